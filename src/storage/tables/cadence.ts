import { median, quantile } from '../../core/dsp/statistics.ts';

/** How the rows of a table follow one another. */
export interface Cadence {
  /** From one row to the next, on average. */
  readonly stepS: number;
  /** The usual step from one time stamp to a different one. Longer than `stepS` where rows share a stamp. */
  readonly stampS: number;
  /** A longer step than this means that rows are missing. */
  readonly gapS: number;
  /** The roundest rate that the stamps allow. */
  readonly rateHz: number;
  /** Nearly every step is the same, so the stamps were worked out and not read from a clock. */
  readonly isEven: boolean;
}

/** Half-way to the step that one lost row leaves. */
export const GAP_STEPS = 1.5;
/** Stamps are taken as exact unless more than these shares of their steps are far too short, or too long. */
const EXACT = { shortSteps: 0.45, shortShare: 0.01, longShare: 0.2 };
/** Stamps that are made on arrival come in bursts, and the pause between bursts is no gap. */
const JITTERY = { usualShare: 0.98, gapSteps: 2 };
/** Steps are even if this share of them is within this much of the usual one. */
const EVEN = { share: 0.9, tolerance: 0.02 };
/** A rate this near a round one is taken for it. Rows are then resampled, so time stays true. */
const ROUND_RATE = { even: 2e-6, rough: 5e-4 };
/** Under a slower rate, most runs of this many strides span the same rows, to within one. */
const TURNS = { run: 20, evenShare: 0.9, wholeWithin: 0.015 };

/** Null if time never moves on. */
export function cadenceOf(timesS: readonly number[]): Cadence | null {
  const steps = timesS.slice(1).map((timeS, n) => timeS - timesS[n]);
  const forward = steps.filter((step) => step > 0).sort((a, b) => a - b);
  if (forward.length === 0) return null;
  const usualS = forward[(forward.length - 1) >> 1];
  const shareOf = (test: (step: number) => boolean): number => steps.filter(test).length / steps.length;
  const isExact =
    shareOf((step) => step >= 0 && step < EXACT.shortSteps * usualS) <= EXACT.shortShare &&
    shareOf((step) => step > GAP_STEPS * usualS) <= EXACT.longShare;
  const stampS = isExact ? usualS : forward[Math.floor(JITTERY.usualShare * (forward.length - 1))];
  const gapS = stampS * (isExact ? GAP_STEPS : JITTERY.gapSteps);
  const stepS = meanStepS(steps, gapS);
  const isEven = shareOf((step) => Math.abs(step / usualS - 1) <= EVEN.tolerance) >= EVEN.share;
  const roundingS = quantile(forward, 0.9) - forward[0];
  const tolerance = isEven ? ROUND_RATE.even + (2 * roundingS) / (stepS * steps.length) : ROUND_RATE.rough;
  const rateHz = roundRateHz(1 / stepS, Math.min(tolerance, ROUND_RATE.rough));
  return stepS > 0 ? { stepS, stampS, gapS, rateHz, isEven } : null;
}

/** The rate with the fewest digits that cannot be told from this one. */
export function roundRateHz(rateHz: number, tolerance = ROUND_RATE.rough): number {
  const near = [1, 2, 3, 4, 5, 6, 7].map((digits) => Number(rateHz.toPrecision(digits)));
  const period = Math.round(1 / rateHz);
  return [1 / period, ...near].find((each) => Math.abs(each / rateHz - 1) <= tolerance) ?? rateHz;
}

/** Every how many rows a column has a value, given the rows that do. A stretch of missing values does not count. */
export function strideOf(filledRows: readonly number[]): number {
  const steps = filledRows.slice(1).map((row, n) => row - filledRows[n]);
  if (steps.length === 0) return 1;
  // Where one rate is no multiple of the other, two neighbouring strides take turns.
  const longest = Math.max(quantile(steps, 0.02) + 1, 1.2 * median(steps));
  const usual = steps.filter((step) => step <= longest);
  const stride = usual.reduce((sum, step) => sum + step, 0) / usual.length;
  return takesTurns(steps, stride) ? stride : Math.round(median(steps));
}

/** Values lost at random also leave strides of two lengths, but not as evenly spread as a slower rate does. */
function takesTurns(steps: readonly number[], stride: number): boolean {
  const { run, evenShare, wholeWithin } = TURNS;
  const runs = Math.floor(steps.length / run);
  const spans = Array.from({ length: runs }, (_, k) => steps.slice(run * k, run * (k + 1)).reduce((a, b) => a + b));
  const isNearlyWhole = Math.abs(stride - Math.round(stride)) < wholeWithin;
  return !isNearlyWhole && spans.filter((span) => Math.abs(span - run * stride) < 1).length >= evenShare * runs;
}

/** Only whole stamps count: the first after a gap may have lost some of its rows, and so may the last. */
function meanStepS(steps: readonly number[], gapS: number): number {
  const [whole, all] = [0, 0].map(() => ({ rows: 0, spanS: 0 }));
  let [rows, isFirst] = [0, true];
  for (const step of steps) {
    rows++;
    if (step === 0) continue;
    const isGap = Math.abs(step) > gapS;
    for (const sum of isGap ? [] : isFirst ? [all] : [all, whole]) {
      sum.rows += rows;
      sum.spanS += step;
    }
    [rows, isFirst] = [0, isGap];
  }
  const sum = whole.rows > 0 ? whole : all;
  return sum.spanS / sum.rows;
}
