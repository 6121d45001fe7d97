import { samplesBefore } from '../signals.ts';
import { RING_MASK, RING_TICKS, TICK_HZ } from './ticks.ts';

/** Holding the last value for this long cannot hide a QRS complex. Anything longer is a gap. */
const MAX_BRIDGE_S = 0.03;
/** A log may hold a 24-bit converter's counts for millivolts. More counts as missing, which keeps every sum finite. */
const MAX_SAMPLE_MV = 2 ** 24;
/** The taps 1, k, k, 1 have a zero at 60 Hz, and this k puts another at 50 Hz. They halve the power at 18 Hz. */
const INNER_TAP = 1 - 2 * Math.cos((2 * Math.PI * 50) / TICK_HZ);
const SMOOTHING_GAIN = 1 / (2 + 2 * INNER_TAP);
/** Curvature over 33 ms either side passes 8-20 Hz, where a QRS complex stands out most from P, T and muscle noise. */
const QRS_SPAN_TICKS = 4;
/** The envelope averages over 75 ms, about one QRS complex. */
const ENVELOPE_HALF_TICKS = 4;
const ENVELOPE_TICKS = 2 * ENVELOPE_HALF_TICKS + 1;
const GAP_MARGIN_TICKS = ENVELOPE_HALF_TICKS + 2;

/** How far the wave stands above the line between its values `span` ticks before and after. */
export function curvature(wave: Float32Array, tick: number, span: number): number {
  return wave[tick & RING_MASK] - 0.5 * (wave[(tick - span) & RING_MASK] + wave[(tick + span) & RING_MASK]);
}

/**
 * One lead's front end: band-pass, rectify and average, after Hamilton and Tompkins (1986). Unlike theirs it resamples
 * first, so that its cost and response hardly depend on the input rate. Every stage is short and symmetric, so nothing
 * rings after a spike, and the rings are written with the delay taken out: one tick is one moment in all of them.
 */
export class LeadFilter {
  /** The smoothed ECG in mV, up to a constant that changes at each gap. */
  readonly wave = new Float32Array(RING_TICKS);
  /** Mean size of the QRS band, in mV. */
  readonly envelope = new Float32Array(RING_TICKS);
  /** The rings are complete before this tick. */
  endTick: number;
  /** Whether the latest samples held any part of a gap. */
  hadGap = false;
  /** Whether they held anything else. */
  hadData = false;

  private readonly resampled = new Float32Array(RING_TICKS);
  private readonly rectified = new Float32Array(RING_TICKS);
  private readonly ticksPerSample: number;
  private readonly maxBridgeSamples: number;
  private nextTick: number;
  /** How much of the next tick is covered so far, and the area under the signal there. */
  private covered: number;
  private area = 0;
  private heldMv = 0;
  private offsetMv = NaN;
  private missingRun = 0;
  /** The latest gap. The time before the first sample is one too. */
  private gapFromTick = -Infinity;
  private gapToTick = Infinity;

  constructor(
    private readonly rateHz: number,
    startS: number,
  ) {
    this.ticksPerSample = TICK_HZ / rateHz;
    this.maxBridgeSamples = MAX_BRIDGE_S * rateHz;
    const start = samplesBefore(startS, rateHz) * this.ticksPerSample;
    this.nextTick = this.endTick = Math.floor(start);
    this.covered = start - this.nextTick;
  }

  push(samples: Float32Array): void {
    const from = this.nextTick;
    this.resample(samples);
    this.filter(from, this.nextTick);
  }

  /** Holds the last value for some ticks more, to bring the end of a record through the filters. */
  flush(ticks: number): void {
    this.push(new Float32Array(Math.ceil(ticks / this.ticksPerSample)).fill(NaN));
  }

  /** Whether the envelope at `tick` may be due to the edge of a gap, as when hum stops dead. */
  touchesGap(tick: number): boolean {
    return tick > this.gapFromTick - GAP_MARGIN_TICKS && tick < this.gapToTick + GAP_MARGIN_TICKS;
  }

  /** The time of a whole or fractional tick. Holding each sample until the next has delayed it by half a sample. */
  timeOf(tick: number): number {
    return tick / TICK_HZ - 0.5 / this.rateHz;
  }

  /** Each tick is the mean of the signal over its span. After a gap the signal resumes where it stood, with no step. */
  private resample(samples: Float32Array): void {
    const { resampled, ticksPerSample, maxBridgeSamples } = this;
    let { nextTick, covered, area, heldMv, offsetMv, missingRun } = this;
    let hadGap = false;
    for (let n = 0; n < samples.length; n++) {
      const sample = samples[n];
      if (Math.abs(sample) < MAX_SAMPLE_MV) {
        if (Number.isNaN(offsetMv)) {
          offsetMv = sample - heldMv;
          this.gapToTick = nextTick;
        }
        heldMv = sample - offsetMv;
        missingRun = 0;
      } else if (++missingRun > maxBridgeSamples) {
        if (!Number.isNaN(offsetMv)) this.gapFromTick = nextTick - missingRun * ticksPerSample;
        this.gapToTick = Infinity;
        hadGap = true;
        offsetMv = NaN;
      }
      area += heldMv * ticksPerSample;
      covered += ticksPerSample;
      if (covered < 1) continue;
      do {
        covered -= 1;
        resampled[nextTick++ & RING_MASK] = area - heldMv * covered;
        area = heldMv * covered;
      } while (covered >= 1);
    }
    this.nextTick = nextTick;
    this.covered = covered;
    this.area = area;
    this.heldMv = heldMv;
    this.offsetMv = offsetMv;
    this.missingRun = missingRun;
    this.hadData = missingRun < samples.length;
    this.hadGap = hadGap;
  }

  private filter(from: number, to: number): void {
    const { resampled, wave, rectified, envelope } = this;
    const rectifiedLag = 1 + QRS_SPAN_TICKS;
    // Summed afresh on each call, so that rounding after a huge spike does not stay.
    let sum = 0;
    for (let back = 1; back <= ENVELOPE_TICKS; back++) sum += rectified[(from - rectifiedLag - back) & RING_MASK];
    let back3 = resampled[(from - 3) & RING_MASK];
    let back2 = resampled[(from - 2) & RING_MASK];
    let back1 = resampled[(from - 1) & RING_MASK];
    for (let tick = from; tick < to; tick++) {
      const newest = resampled[tick & RING_MASK];
      wave[(tick - 1) & RING_MASK] = SMOOTHING_GAIN * (newest + back3 + INNER_TAP * (back1 + back2));
      back3 = back2;
      back2 = back1;
      back1 = newest;
      const centre = tick - rectifiedLag;
      const size = Math.fround(Math.abs(curvature(wave, centre, QRS_SPAN_TICKS)));
      rectified[centre & RING_MASK] = size;
      sum += size - rectified[(centre - ENVELOPE_TICKS) & RING_MASK];
      envelope[(centre - ENVELOPE_HALF_TICKS) & RING_MASK] = sum / ENVELOPE_TICKS;
    }
    this.endTick = to - rectifiedLag - ENVELOPE_HALF_TICKS;
  }
}
