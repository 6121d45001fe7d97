import type { Estimate } from '../cuff/estimate.ts';
import { History } from '../dsp/history.ts';
import { mean, median, standardDeviation } from '../dsp/statistics.ts';

/** The weight of a column of blood. */
export const BLOOD_MMHG_PER_CM = 0.78;
/** Covers one hold of the arm, and the wait for a beat's transit time. */
const KEPT_S = 30;
const MIN_TRANSITS = 5;
/** Pressure wanders by itself between the holds, by about this much in transit time. */
const WANDER_MS = 1.5;
/** The arm's length is a guess, and its vessels answer a change of height with a change of tone. */
const METHOD_RELATIVE_SD = 0.2;
const MAX_RELATIVE_SD = 0.4;
/** No artery is flatter, in mmHg per ms. */
export const FLATTEST_SLOPE = -0.2;

/** Transit time with the arm held at one height. */
export interface ArmHold {
  readonly heightCm: number;
  readonly pttMs: Estimate;
}

/** In mmHg of mean pressure per ms. */
export interface TimedSlope extends Estimate {
  readonly t: number;
}

/** Where the arm's height meets transit time. A raised arm has less pressure in it, so its pulse travels slower. */
export class ArmPressure {
  private readonly heights = new History<{ readonly t: number; readonly heightCm: number | null }>(KEPT_S);
  private readonly transits = new History<{ readonly t: number; readonly pttMs: number; readonly heightCm: number }>(
    KEPT_S,
  );
  /** From the latest raising of the arm. */
  slope: TimedSlope | null = null;

  /** The arm's mean height in the second up to `t`, or null if the sensors cannot tell. */
  noteHeight(t: number, heightCm: number | null): void {
    this.heights.add({ t, heightCm });
  }

  /** Gives the arm's height at that beat. */
  noteTransit(t: number, pttMs: number): number | null {
    const heightCm = (this.heights.since(t).at(0) ?? this.heights.last)?.heightCm ?? null;
    if (heightCm !== null) this.transits.add({ t, pttMs, heightCm });
    return heightCm;
  }

  holdSince(fromS: number): ArmHold | null {
    const transits = this.transits.since(fromS);
    if (transits.length < MIN_TRANSITS) return null;
    const pttsMs = transits.map(({ pttMs }) => pttMs);
    return {
      heightCm: median(transits.map(({ heightCm }) => heightCm)),
      pttMs: { value: mean(pttsMs), sd: standardDeviation(pttsMs) / Math.sqrt(pttsMs.length) },
    };
  }

  /** Null, and nothing is learned, unless transit time clearly followed the arm. */
  learnSlope(t: number, before: ArmHold, raised: ArmHold, after: ArmHold): Estimate | null {
    const liftCm = raised.heightCm - (before.heightCm + after.heightCm) / 2;
    const slowingMs = raised.pttMs.value - (before.pttMs.value + after.pttMs.value) / 2;
    const value = (-BLOOD_MMHG_PER_CM * liftCm) / slowingMs;
    const unexplainedMs =
      after.pttMs.value - before.pttMs.value - (slowingMs * (after.heightCm - before.heightCm)) / liftCm;
    const errorMs = Math.hypot(raised.pttMs.sd, before.pttMs.sd / 2, after.pttMs.sd / 2, unexplainedMs / 2, WANDER_MS);
    const relativeSd = Math.hypot(errorMs / slowingMs, METHOD_RELATIVE_SD);
    if (!(value <= FLATTEST_SLOPE && relativeSd <= MAX_RELATIVE_SD)) return null;
    this.slope = { t, value, sd: -value * relativeSd };
    return this.slope;
  }
}
