import type { Channel, SampleBlock } from '../../core/signals.ts';
import { Resolution } from './resolution.ts';
import type { TimeMap } from './time-map.ts';

/** A frame's stamp may miss the end of the last by this much and still follow it: stamps are coarse, and rates are off. */
const SLACK = { samples: 0.6, stampS: 0.001, shareOfRun: 0.05 };
/** Just after damage, anything that could be a whole sample is taken for a gap. */
const WARY_SLACK_SAMPLES = 0.5;
/** The jitter of stamps is averaged over about this long. */
const STAMP_SMOOTHING_S = 0.1;
/** A slower channel is held from sample to sample: waiting for the next would keep the whole Monitor waiting. */
const MIN_INTERPOLATED_HZ = 10;
/** Of a sample. Absorbs rounding, so that samples already on the grid pass through untouched. */
const ON_GRID = 1e-4;

/** Carries one channel from its device's clock to the host's, where sample `n` is at `n / rateHz`. Gaps stay gaps. */
export class ChannelStream {
  /** Frames have been lost or damaged since the last run. */
  wary = false;
  /** Null before the first run, and after a cut. */
  private map: TimeMap | null = null;
  private expectedS = NaN;
  private lastRunS = 0;
  /** The last sample's smoothed time on the device's clock. */
  private lastS = NaN;
  private last = NaN;
  private beforeLast = NaN;
  private nextIndex = 0;
  private out: number[] = [];
  private readonly blocks: SampleBlock[] = [];
  private readonly resolution = new Resolution();
  /** A sample has had to be made up between two others. */
  private isResampling = false;
  private joinedSamples = 0;
  private joinedS = 0;

  constructor(public channel: Channel) {}

  /** Samples to a second of the device's clock. Null until two runs have joined. */
  get deviceRateHz(): number | null {
    return this.joinedS > 0 ? this.joinedSamples / this.joinedS : null;
  }

  /** The next run will not be joined to the last. */
  cut(): void {
    this.map = null;
  }

  place(deviceS: number, samples: readonly number[], map: TimeMap): void {
    const { rateHz } = this.channel;
    const runS = samples.length / rateHz;
    let endS = deviceS + runS - 1 / rateHz;
    if (map === this.map && this.follows(deviceS)) {
      const countedS = this.lastS + runS;
      endS = countedS + (endS - countedS) * Math.min(1, runS / STAMP_SMOOTHING_S);
      this.joinedSamples += samples.length;
      this.joinedS += endS - this.lastS;
    } else {
      this.begin(deviceS, map);
    }
    const periodS = (endS - this.lastS) / samples.length;
    if (rateHz < MIN_INTERPOLATED_HZ) this.hold(samples, periodS, map);
    else this.interpolate(samples, periodS, map);
    this.map = map;
    this.wary = false;
    this.expectedS = deviceS + runS;
    this.lastRunS = runS;
    this.lastS = endS;
  }

  take(): SampleBlock[] {
    this.closeBlock();
    return this.blocks.splice(0);
  }

  private follows(deviceS: number): boolean {
    const periodS = 1 / this.channel.rateHz;
    const slackS = this.wary
      ? WARY_SLACK_SAMPLES * periodS
      : SLACK.samples * periodS + SLACK.stampS + SLACK.shareOfRun * this.lastRunS;
    return Math.abs(deviceS - this.expectedS) <= slackS;
  }

  /** At least one sample is left out, so that even a break which took no time shows. */
  private begin(deviceS: number, map: TimeMap): void {
    const { rateHz } = this.channel;
    this.closeBlock();
    const earliest = Number.isNaN(this.lastS) ? 0 : this.nextIndex + 1;
    this.nextIndex = Math.max(earliest, Math.ceil(map.hostAt(deviceS) * rateHz - ON_GRID));
    this.lastS = deviceS - 1 / rateHz;
    this.last = this.beforeLast = NaN;
  }

  private hold(samples: readonly number[], periodS: number, map: TimeMap): void {
    samples.forEach((sample, i) => {
      const until = map.hostAt(this.lastS + (i + 2) * periodS) * this.channel.rateHz - ON_GRID;
      for (; this.nextIndex < until; this.nextIndex++) this.out.push(sample);
    });
  }

  /** A `place` is a time on the host's grid, in samples. */
  private interpolate(samples: readonly number[], periodS: number, map: TimeMap): void {
    const { out, lastS, resolution } = this;
    const { rateHz } = this.channel;
    let { beforeLast, last, nextIndex } = this;
    let lastPlace = map.hostAt(lastS) * rateHz;
    for (let i = 0; i < samples.length; i++) {
      const sample = samples[i];
      resolution.note(sample - last);
      const place = map.hostAt(lastS + (i + 1) * periodS) * rateHz;
      for (; nextIndex <= place + ON_GRID; nextIndex++) {
        const after = i + 1 < samples.length ? samples[i + 1] : NaN;
        const share = (nextIndex - lastPlace) / (place - lastPlace);
        const isOnGrid = place - nextIndex < ON_GRID;
        const value = isOnGrid ? sample : between(beforeLast, last, sample, after, share);
        this.isResampling ||= !isOnGrid;
        out.push(this.isResampling ? resolution.round(value) : value);
      }
      beforeLast = last;
      last = sample;
      lastPlace = place;
    }
    this.beforeLast = beforeLast;
    this.last = last;
    this.nextIndex = nextIndex;
  }

  private closeBlock(): void {
    const { channel, out, nextIndex } = this;
    if (out.length === 0) return;
    this.blocks.push({ channel, startS: (nextIndex - out.length) / channel.rateHz, samples: new Float32Array(out) });
    this.out = [];
  }
}

/**
 * The value `share` of the way from `b` to `c`, on the cubic through all four: a straight line would clip an R wave by
 * an amount that changes as the clocks slide. Without `a` or `d` the order drops, so no sample waits for the next frame.
 */
function between(a: number, b: number, c: number, d: number, share: number): number {
  const [bendAtB, bendAtC] = [a - 2 * b + c, b - 2 * c + d];
  const first = Number.isNaN(bendAtB) ? bendAtC || 0 : bendAtB;
  const second = Number.isNaN(bendAtC) ? first : bendAtC;
  return b + share * (c - b) - (share * (1 - share) * ((2 - share) * first + (1 + share) * second)) / 6;
}
