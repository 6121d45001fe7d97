import { Resampler } from '../dsp/resampler.ts';
import { Trace } from '../dsp/trace.ts';
import type { Beat, QrsShape } from '../ecg/beat.ts';
import type { Pulse } from '../ppg/pulse-detector.ts';
import type { Channel } from '../signals.ts';
import type { Step } from '../step.ts';
import { BeatSeries } from './beat-series.ts';
import { Rhythm } from './rhythm.ts';
import { Witness } from './witness.ts';

/** Witnesses trail the present by this long: the wait for the next beat, and for the verdict on it. */
export const WITNESS_DELAY_S = 2;
/** Raw channels are kept at a rate that holds the heart's ripple well enough to cancel it. */
const SMOOTHED = { rateHz: 25, cornerHz: 3, keptS: 6 };
/** With no heart rate to go by, a mean over this long takes out most ripple and leaves the fastest breathing. */
const DEFAULT_PERIOD_S = 0.7;
/** Motion sloshes the blood in the thumb for about this long after it ends. */
const SLOSH_S = 2;
/** A fixed-rate heart sliding past the sample grid makes rhythms of nearly this size. Breathing makes ten times more. */
const LEAST_DEPTH = { qrsShare: 0.008, intervalS: 0.0003, baselineMv: 0.002 };
/** What is read from each complex, as shares of its size. Leads beyond the second only repeat these. */
const QRS_MEASURES: readonly ((shapes: readonly QrsShape[]) => number)[] = [
  (shapes) => Math.log(shapes[0].spanMv),
  (shapes) => shapes[0].upShare,
  (shapes) => Math.log(shapes.at(1)?.spanMv ?? NaN),
];

export interface BreathingChannels {
  /** The first of the leads that the beats come from. */
  readonly lead?: Channel;
  readonly probe?: Channel;
  /** Impedance, a belt, or the envelope of breath sounds. */
  readonly resp?: Channel;
}

export interface Pleth {
  /** Rises in systole. */
  readonly wave: Trace;
  /** The trusted pulses of this step. */
  readonly pulses: readonly Pulse[];
}

/** The baseline, the beat interval and the shape of the QRS complex. */
export class EcgWitnesses {
  readonly rhythm = new Rhythm();
  readonly all: Witness[];
  private readonly smoothed: Resampler;
  private readonly baseline: Witness;
  private readonly interval: BeatSeries;
  private readonly measures: readonly BeatSeries[];

  constructor(
    private readonly lead: Channel,
    startS: number,
  ) {
    const mechanical = { source: 'ECG', polarity: 0, isVascular: false } as const;
    this.smoothed = smoothed(lead, startS);
    this.baseline = new Witness({ leastDepth: LEAST_DEPTH.baselineMv, ...mechanical }, startS);
    this.interval = new BeatSeries(
      { source: 'ECG', polarity: -1, isVascular: true, leastDepth: LEAST_DEPTH.intervalS },
      startS,
    );
    this.measures = QRS_MEASURES.map(() => new BeatSeries({ leastDepth: LEAST_DEPTH.qrsShare, ...mechanical }, startS));
    this.all = [this.baseline, this.interval.witness, ...this.measures.map((measure) => measure.witness)];
  }

  take({ samplesOf, beats }: Step): void {
    this.smoothed.push(samplesOf(this.lead));
    for (const beat of beats) this.add(beat);
  }

  sample(timeS: number): void {
    const isSound = this.rhythm.isBeatingAt(timeS) && !this.rhythm.isUpsetAt(timeS);
    this.baseline.append(isSound ? meanOverBeat(this.smoothed.trace, timeS, this.rhythm.periodS) : NaN);
    this.interval.sample(timeS);
    for (const measure of this.measures) measure.sample(timeS);
  }

  private add(beat: Beat): void {
    const intervalS = beat.intervalS ?? NaN;
    const timing = this.rhythm.add(beat.t, intervalS);
    if (timing === 'usual') this.interval.add(beat.t - intervalS / 2, intervalS);
    if (timing !== 'early') this.measures.forEach((measure, n) => measure.add(beat.t, QRS_MEASURES[n](beat.shapes)));
  }
}

/** The baseline and pulse height, and the pulse interval where no ECG gives a better one. */
export class PlethWitnesses {
  readonly rhythm = new Rhythm();
  readonly all: Witness[];
  private readonly baseline: Witness;
  private readonly height: BeatSeries;
  private readonly interval: BeatSeries;

  constructor(probe: Channel, startS: number) {
    const nature = { source: probe.label, polarity: -1, isVascular: true } as const;
    this.baseline = new Witness(nature, startS);
    this.height = new BeatSeries(nature, startS);
    this.interval = new BeatSeries({ leastDepth: LEAST_DEPTH.intervalS, ...nature }, startS);
    this.all = [this.baseline, this.height.witness, this.interval.witness];
  }

  take(pulses: readonly Pulse[], ecg: EcgWitnesses | null): void {
    for (const pulse of pulses) this.add(pulse, ecg);
  }

  sample(timeS: number, wave: Trace | undefined, { handMoved }: Step, ecg: EcgWitnesses | null): void {
    const isSound =
      this.rhythm.isBeatingAt(timeS) &&
      !this.rhythm.isUpsetAt(timeS) &&
      !ecg?.rhythm.isUpsetAt(timeS) &&
      !handMoved(timeS - SLOSH_S, timeS + WITNESS_DELAY_S);
    this.baseline.append(wave && isSound ? meanOverBeat(wave, timeS, this.rhythm.periodS) : NaN);
    this.height.sample(timeS);
    this.interval.sample(timeS);
  }

  private add(pulse: Pulse, ecg: EcgWitnesses | null): void {
    if (this.rhythm.add(pulse.t, pulse.intervalS) !== 'usual') return;
    this.height.add(pulse.t, pulse.height);
    if (!ecg?.rhythm.isBeatingAt(pulse.t)) this.interval.add(pulse.t - pulse.intervalS / 2, pulse.intervalS);
  }
}

/** A channel that measures breathing itself, less the heart's ripple on it. */
export class RespWitness {
  readonly witness: Witness;
  private readonly smoothed: Resampler;

  constructor(
    private readonly resp: Channel,
    startS: number,
  ) {
    this.smoothed = smoothed(resp, startS);
    this.witness = new Witness({ source: resp.label, polarity: 1, isVascular: false }, startS);
  }

  take({ samplesOf }: Step): void {
    this.smoothed.push(samplesOf(this.resp));
  }

  sample(timeS: number, periodS: number): void {
    this.witness.append(meanOverBeat(this.smoothed.trace, timeS, periodS));
  }
}

function smoothed(channel: Channel, startS: number): Resampler {
  return new Resampler(channel.rateHz, startS, SMOOTHED.cornerHz, new Trace(SMOOTHED.rateHz, startS, SMOOTHED.keptS));
}

/** The mean over exactly one heartbeat around `timeS`, which cancels the beat and all of its harmonics. */
function meanOverBeat(trace: Trace, timeS: number, periodS: number): number {
  const length = (periodS || DEFAULT_PERIOD_S) * trace.rateHz;
  const from = timeS * trace.rateHz - length / 2;
  const to = from + length;
  const first = Math.round(from);
  const last = Math.round(to);
  let sum = (0.5 + first - from) * trace.at(first) + (0.5 + to - last) * trace.at(last);
  for (let index = first + 1; index < last; index++) sum += trace.at(index);
  return sum / length;
}
