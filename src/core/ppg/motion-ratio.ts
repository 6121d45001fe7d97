import { History } from '../dsp/history.ts';
import type { Trace } from '../dsp/trace.ts';
import type { Step } from '../step.ts';
import { FIT_WINDOW_S, fitBeatTimed, type Estimate } from './beat-timed-fit.ts';
import { PULSE_RATE_HZ } from './probe.ts';
import type { Pulse } from './pulse-detector.ts';
import type { PulseTemplate } from './pulse-template.ts';

/** The window ends this far back, where both the light's slope and the acceleration are complete. */
const MARGIN_S = 0.2;
/** The window, and the longest delay from a beat to its pulse. */
const BEATS_KEPT_S = FIT_WINDOW_S + 4;
/** The pulse's size is known to this share when the hand starts to move, and wanders by the second in a second. */
const SIZE_SD = { atStart: 0.1, perRootS: 0.03 };
/** The size follows about this many clean pulses. */
const SIZE_MEMORY_PULSES = 8;
/** A jerk that passes for a pulse is many times its size, and must not be remembered so. */
const MAX_SIZE_JUMP = 1.5;
/** A measurement this many SDs from the remembered size cannot be reconciled with it. */
const SURPRISE_SDS = 2.5;
/** With no pulse at all the fit would read the motion's own ratio, about 85 %. So the pulse must stand out this far. */
const MIN_SIZE_SDS = 3;
/** As one SD, about 1 point of saturation at 97 % and 2 at 85 %. A looser estimate is not used. */
const MAX_RATIO_SD = 0.045;

export interface TimedRatio {
  readonly t: number;
  readonly ratio: number;
  readonly quality: number;
}

/**
 * The ratio of ratios while single pulses are lost in motion. One mix of the two colours cancels the motion, and what
 * is left of the pulse in it gives the ratio, provided that the pulse's own size is known. That size changes slowly, so
 * it is carried over from before the motion and corrected as evidence comes in.
 */
export class MotionRatio {
  private readonly beats = new History<{ readonly t: number }>(BEATS_KEPT_S);
  private size: (Estimate & { readonly t: number }) | null = null;
  /** From R peak to foot, as last measured. */
  transitS: number | null = null;

  constructor(
    private readonly light: { readonly ir: Trace; readonly red: Trace },
    private readonly template: PulseTemplate,
    private readonly accelerations: readonly Trace[],
  ) {}

  noteBeats(step: Step): void {
    for (const beat of step.beats) this.beats.add(beat);
  }

  notePulse({ t, steepness }: Pulse): void {
    const before = this.size?.value ?? steepness;
    const value = before + (Math.min(steepness, MAX_SIZE_JUMP * before) - before) / SIZE_MEMORY_PULSES;
    this.size = { t, value, sd: SIZE_SD.atStart * value };
  }

  /** Call at most once a second. The result is dated at the middle of its window. */
  estimate(step: Step): TimedRatio | null {
    if (this.transitS === null || !this.size) return null;
    const endS = Math.min(step.beatsSettledS + this.transitS, this.light.ir.end / PULSE_RATE_HZ - MARGIN_S);
    const feetS = this.beats.items.map((beat) => beat.t + (this.transitS ?? 0));
    const fit = fitBeatTimed(
      this.light,
      (timesS) => this.template.slopesOfTrain(feetS, timesS),
      this.accelerations,
      endS,
    );
    if (!fit) return null;

    const wander = (SIZE_SD.perRootS * this.size.value) ** 2 * (step.endS - this.size.t);
    const remembered = { value: this.size.value, sd: Math.sqrt(this.size.sd ** 2 + wander) };
    const { irSize, differenceSize, noiseRatio } = fit;
    const surprise = (irSize.value - remembered.value) / Math.hypot(irSize.sd, remembered.sd);
    // Motion that keeps time with the heart looks like a huge pulse with the motion's own ratio.
    if (surprise > SURPRISE_SDS) return null;
    const size = surprise < -SURPRISE_SDS ? irSize : fused(remembered, irSize);
    // Windows overlap, so each brings only a second of news.
    this.size = { t: step.endS, ...fused(remembered, { ...irSize, sd: irSize.sd * Math.sqrt(FIT_WINDOW_S) }) };

    const excess = differenceSize.value / size.value;
    // Judged at the smallest likely size. Otherwise motion that mimics a large pulse would also look precise.
    const smallest = Math.min(size.value, remembered.value) - size.sd;
    const sd = Math.hypot(differenceSize.sd, (differenceSize.value * size.sd) / smallest) / smallest;
    const pulseIsThere =
      irSize.value > MIN_SIZE_SDS * irSize.sd || differenceSize.value < -MIN_SIZE_SDS * differenceSize.sd;
    if (!(pulseIsThere && sd > 0 && sd <= MAX_RATIO_SD && noiseRatio + excess > 0)) return null;
    return { t: endS - FIT_WINDOW_S / 2, ratio: noiseRatio + excess, quality: 1 - sd / MAX_RATIO_SD };
  }
}

function fused(a: Estimate, b: Estimate): Estimate {
  const gain = a.sd ** 2 / (a.sd ** 2 + b.sd ** 2);
  return { value: a.value + gain * (b.value - a.value), sd: a.sd * Math.sqrt(1 - gain) };
}
