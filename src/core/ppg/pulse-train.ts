import { History } from '../dsp/history.ts';
import { mean, median } from '../dsp/statistics.ts';
import { withheld, type Reading, type Reason } from '../readings.ts';
import type { Pulse } from './pulse-detector.ts';
import { CLEAN_CORRELATION } from './pulse-template.ts';

/** The rate covers this long, and at least this many pulses. */
const RATE_WINDOW_S = 6;
const RATE_MIN_PULSES = 5;
/** A whole run at 20 a minute. */
const KEPT_S = 24;
/**
 * Noise throws up a clean-looking pulse now and then, so pulses are believed only in runs. Patients' runs have a median
 * quality over 0.97 nearly always. Motion can pass 0.9, but does not keep time as well.
 */
const RUN_LENGTH = { min: 4, full: 8 };
const MIN_RUN_QUALITY = { anyRhythm: 0.96, steadyRhythm: 0.88 };
/** In a steady rhythm, the median interval differs from the one before by less than this share. */
const STEADY_CHANGE = 0.06;
/** Pulses that are suddenly this much taller are far more often motion than blood, and must be nearly perfect. */
const LEAP = { factor: 2, withinS: 120, minQuality: 0.985 };
const MIN_INTERVALS = 3;
/** A pulse this much worse than the best near it may be motion between two real ones, and would double the rate. */
const QUALITY_SLACK = 0.08;
/** Motion between two pulses leaves an interval under this share of the longest. So do early beats, but they are clean. */
const SPLIT_SHARE = 0.7;
/** An interval this much longer than most hides a pulse that was too weak to find. */
const MISSED_PULSE_FACTOR = 1.75;
/** Ragged ripples below this share of the last good pulse are the sensor's noise: the pulse itself has gone. */
const RIPPLE_SHARE = 0.2;
/** Longer than an interval at 20 a minute, plus the time that it takes to find a pulse. */
const NO_PULSE_AFTER_S = 4;
/** A rate is held through a disturbance for no longer than this. */
const RATE_HOLD_S = 10;

type KeptPulse = Pick<Pulse, 't' | 'height' | 'quality' | 'intervalS'>;

/** The recent pulses as a whole: whether they can be believed, and their rate. */
export class PulseTrain {
  private readonly pulses = new History<KeptPulse>(KEPT_S);
  private rate: { readonly t: number; readonly perMinute: number; readonly quality: number } | null = null;

  private trustedHeight = 0;
  /** Stands from a disturbance until the pulses that follow it can speak for themselves. */
  private lastExcuse: { readonly reason: Reason; readonly t: number } | null = null;
  private lastStirS: number;
  /** The intervals of the ripples since the last pulse, which belong to the next one's. */
  private skippedS = 0;

  constructor(
    private readonly source: string,
    private readonly minHeight: number,
    startS: number,
  ) {
    this.lastStirS = startS;
  }

  /** True if the pulse is clean and one of a run of clean ones, and so fit to be measured. */
  add(pulse: Pulse): boolean {
    const intervalS = this.skippedS + pulse.intervalS;
    const isRipple = !(pulse.height > this.minHeight);
    this.skippedS = isRipple ? intervalS : 0;
    if (isRipple) return false;
    const followsExcuse = (this.lastExcuse?.t ?? -Infinity) > pulse.t - intervalS;
    const { t, height, quality } = pulse;
    this.pulses.add({ t, height, quality, intervalS: followsExcuse ? NaN : intervalS });
    const trusted = isClean(pulse) && this.runIsClean(pulse);
    if (trusted || pulse.height > RIPPLE_SHARE * this.trustedHeight) this.lastStirS = pulse.t;
    if (!trusted) return false;
    this.trustedHeight = pulse.height;
    this.updateRate(pulse.t);
    return true;
  }

  /** Pulses cannot be judged just now, so their absence means nothing. */
  excuse(reason: 'motion' | 'cuff-up', nowS: number): void {
    this.lastExcuse = { reason, t: nowS };
    this.lastStirS = nowS;
  }

  restart(nowS: number): void {
    this.pulses.clear();
    this.rate = null;
    this.lastStirS = nowS;
  }

  /** Why nothing has been measured lately. */
  trouble(nowS: number): Reason {
    if (this.lastExcuse && nowS - this.lastExcuse.t <= NO_PULSE_AFTER_S) return this.lastExcuse.reason;
    if (nowS - this.lastStirS > NO_PULSE_AFTER_S) return 'no-pulse';
    const run = this.pulses.items.slice(-RUN_LENGTH.full);
    return run.length < RUN_LENGTH.min || run.every(isClean) ? 'learning' : 'noisy';
  }

  pulseRate(nowS: number): Reading {
    const trouble = this.trouble(nowS);
    if (!this.rate || trouble === 'no-pulse' || nowS - this.rate.t > RATE_HOLD_S) return withheld(trouble);
    return { value: this.rate.perMinute, source: this.source, quality: this.rate.quality, ageS: nowS - this.rate.t };
  }

  private runIsClean(latest: Pulse): boolean {
    const run = this.pulses.items.slice(-RUN_LENGTH.full);
    if (run.length < RUN_LENGTH.min) return false;
    const quality = median(run.map((pulse) => pulse.quality));
    const hasLeapt =
      latest.height > LEAP.factor * this.trustedHeight && latest.t - (this.rate?.t ?? -Infinity) < LEAP.withinS;
    if (hasLeapt) return Math.min(quality, latest.quality) >= LEAP.minQuality;
    if (quality >= MIN_RUN_QUALITY.anyRhythm) return true;
    if (run.length < RUN_LENGTH.full || quality < MIN_RUN_QUALITY.steadyRhythm) return false;
    return median(run.slice(1).map((pulse, i) => Math.abs(pulse.intervalS / run[i].intervalS - 1))) < STEADY_CHANGE;
  }

  private updateRate(t: number): void {
    const count = Math.max(RATE_MIN_PULSES, this.pulses.since(t - RATE_WINDOW_S).length);
    const recent = this.pulses.items.slice(-count);
    const minQuality = Math.max(...recent.map((pulse) => pulse.quality)) - QUALITY_SLACK;
    const counts = (pulse: KeptPulse): boolean => pulse.quality >= minQuality;
    const intervalsS = recent
      .filter((pulse, i) => i > 0 && counts(pulse) && counts(recent[i - 1]) && pulse.intervalS < NO_PULSE_AFTER_S)
      .map((pulse) => pulse.intervalS);
    if (intervalsS.length < Math.max(MIN_INTERVALS, recent.length / 2)) return;
    const longestS = MISSED_PULSE_FACTOR * median(intervalsS);
    const quality = mean(recent.map((pulse) => pulse.quality));
    const isUneven = Math.min(...intervalsS) < SPLIT_SHARE * Math.max(...intervalsS);
    if (isUneven && quality < MIN_RUN_QUALITY.anyRhythm) return;
    this.rate = { t, perMinute: 60 / mean(intervalsS.filter((intervalS) => intervalS < longestS)), quality };
  }
}

function isClean(pulse: KeptPulse): boolean {
  return pulse.quality >= CLEAN_CORRELATION;
}
