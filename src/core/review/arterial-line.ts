import { Biquad } from '../dsp/biquad.ts';
import { mean, median, quantile } from '../dsp/statistics.ts';
import type { Progress } from '../progress.ts';
import type { Recording } from '../recording.ts';
import { samplesBefore, type Channel } from '../signals.ts';
import { piecesOf, type Span } from './spans.ts';

/** About two breaths, so that their swing evens out. */
export const EPOCH_S = 10;
const READ_S = 12 * EPOCH_S;
/** A pulse has little above this, and a catheter's whip has much. */
const SMOOTHING_HZ = 15;
const MAX_MISSING_SHARE = 0.1;
/** A flush opens the line to a bag at 300 mmHg. Many monitors clip well below that, so a flat top counts too. */
const FLUSH_MMHG = 270;
const FLAT_TOP = { aboveMmHg: 150, withinMmHg: 2, lastingS: 0.4 };
/** Zeroing opens it to the air, and drawing blood sucks on it. */
const OPEN_MMHG = 10;
/** A pulse begins on rising through the upper share of the epoch's range, and cannot again until under the lower. */
const PULSE_SHARES = { lower: 0.35, upper: 0.6 };
/** From 240 down to 24 a minute. */
const BEAT_S = { min: 0.25, max: 2.5 };
const MIN_BEATS = 3;
/** Less is ripple on a flat line. */
const MIN_PULSE_MMHG = 5;
/** Less is far more often a line that was damped from the start than a patient's own pulse. */
const NARROWEST_PULSE_MMHG = 15;
/** An artery's upstroke, at its steepest, would cover the pulse in about a tenth of a second. */
const MAX_RISE_S = 0.2;
/** A clot or a bubble shrinks the pulse and slows its rise, but keeps the mean. A failing circulation does not keep it. */
const DAMPING = { pulseShare: 0.7, riseRatio: 1.3, meanChange: 0.15 };
/** Five minutes of clean line say what is usual. */
const USUAL_EPOCHS = 30;

export const PRESSURE_NAMES = ['sys', 'dia', 'map'] as const;
export type PressureName = (typeof PRESSURE_NAMES)[number];
/** In mmHg. */
export type Pressures = Readonly<Record<PressureName, number>>;

export type LineFault = 'missing' | 'flush' | 'zeroing' | 'damped' | 'no-pulses';

export interface LineEpoch extends Span {
  /** The medians of its beats, or why it cannot be trusted. */
  readonly line: Pressures | LineFault;
}

interface Pulse extends Pressures {
  readonly riseS: number;
}

/** Judges each whole epoch of a line from its own samples and those before, never from later ones. */
export async function readLine(recording: Recording, channel: Channel, progress: Progress): Promise<LineEpoch[]> {
  const { rateHz, id } = channel;
  const whole = { fromS: 0, toS: EPOCH_S * Math.floor(recording.durationS / EPOCH_S) };
  const judge = new LineJudge(rateHz);
  const epochs: LineEpoch[] = [];
  for (const span of piecesOf(whole, READ_S)) {
    const block = (await recording.read(span.fromS, span.toS)).find((each) => each.channel.id === id);
    for (const epoch of piecesOf(span, EPOCH_S)) {
      const [from, to] = [epoch.fromS, epoch.toS].map((t) => samplesBefore(t - (block?.startS ?? 0), rateHz));
      epochs.push({ ...epoch, line: judge.next(block?.samples.subarray(from, to) ?? []) });
    }
    progress(span.toS / whole.toS);
  }
  return epochs;
}

class LineJudge {
  private usual: Pulse[] = [];

  constructor(private readonly rateHz: number) {}

  next(samples: Iterable<number>): Pressures | LineFault {
    const pulse = typicalPulse([...samples].filter(Number.isFinite), this.rateHz);
    if (typeof pulse === 'string') return pulse;
    if (isDamped(pulse, medianPulse(this.usual))) return 'damped';
    this.usual = [...this.usual, pulse].slice(-USUAL_EPOCHS);
    const { sys, dia, map } = pulse;
    return { sys, dia, map };
  }
}

function typicalPulse(samples: readonly number[], rateHz: number): Pulse | LineFault {
  if (samples.length < (1 - MAX_MISSING_SHARE) * EPOCH_S * rateHz) return 'missing';
  const filter = Biquad.lowPass(SMOOTHING_HZ, rateHz);
  filter.settleAt(samples[0]);
  const wave = samples.map((sample) => filter.next(sample));
  if (isFlushed(wave, rateHz)) return 'flush';
  if (wave.some((mmHg) => mmHg < OPEN_MMHG)) return 'zeroing';
  const pulses = pulsesIn(wave, rateHz);
  const pulse = medianPulse(pulses);
  return pulses.length >= MIN_BEATS && pulse.sys - pulse.dia >= MIN_PULSE_MMHG ? pulse : 'no-pulses';
}

function isFlushed(wave: readonly number[], rateHz: number): boolean {
  let level = 0;
  return wave.some((mmHg, index) => {
    if (Math.abs(mmHg - wave[level]) > FLAT_TOP.withinMmHg) level = index;
    return mmHg > FLUSH_MMHG || (mmHg > FLAT_TOP.aboveMmHg && index - level >= FLAT_TOP.lastingS * rateHz);
  });
}

/** Each runs from one upstroke to the next, and so holds one peak, one trough and one whole cycle. */
function pulsesIn(wave: readonly number[], rateHz: number): Pulse[] {
  const [low, high] = [quantile(wave, 0.05), quantile(wave, 0.95)];
  const upstrokes: number[] = [];
  let armed = false;
  wave.forEach((mmHg, index) => {
    const share = (mmHg - low) / (high - low);
    if (armed && share > PULSE_SHARES.upper) upstrokes.push(index);
    armed = share < PULSE_SHARES.lower || (armed && share <= PULSE_SHARES.upper);
  });
  return upstrokes
    .slice(1)
    .map((end, before) => wave.slice(upstrokes[before], end))
    .filter(({ length }) => length >= BEAT_S.min * rateHz && length <= BEAT_S.max * rateHz)
    .map((beat) => {
      const [sys, dia] = [Math.max(...beat), Math.min(...beat)];
      const steepest = rateHz * Math.max(...beat.slice(1).map((mmHg, before) => mmHg - beat[before]));
      return { sys, dia, map: mean(beat), riseS: (sys - dia) / steepest };
    });
}

function medianPulse(pulses: readonly Pulse[]): Pulse {
  const of = (name: keyof Pulse): number => median(pulses.map((pulse) => pulse[name]));
  return { sys: of('sys'), dia: of('dia'), map: of('map'), riseS: of('riseS') };
}

function isDamped(pulse: Pulse, usual: Pulse): boolean {
  if (pulse.sys - pulse.dia < NARROWEST_PULSE_MMHG || pulse.riseS > MAX_RISE_S) return true;
  return (
    pulse.sys - pulse.dia < DAMPING.pulseShare * (usual.sys - usual.dia) &&
    pulse.riseS > DAMPING.riseRatio * usual.riseS &&
    Math.abs(pulse.map / usual.map - 1) < DAMPING.meanChange
  );
}
