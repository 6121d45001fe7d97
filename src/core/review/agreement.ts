import { mean, standardDeviation } from '../dsp/statistics.ts';
import type { LineEpoch, LineFault, PressureName, Pressures } from './arterial-line.ts';
import type { Calibration } from './calibrations.ts';

/** So soon after a calibration the monitor only repeats it, which predicts nothing. */
export const SETTLING_S = 60;
/** 95 % of a normal distribution lies within this many standard deviations. */
const LIMIT_SDS = 1.96;

export interface PairedEpoch extends LineEpoch {
  /** Null if it was withheld for most of the epoch. */
  readonly ours: Pressures | null;
}

/** Why an epoch is not scored. */
export type Exclusion = LineFault | 'uncalibrated' | 'settling' | 'withheld';

export interface Pair {
  readonly line: Pressures;
  readonly ours: Pressures;
  /** The last calibration: the baseline to beat. */
  readonly held: Pressures;
}

/** Of differences from the line, in mmHg. */
export interface BlandAltman {
  readonly bias: number;
  readonly sd: number;
  readonly lower: number;
  readonly upper: number;
  readonly rms: number;
}

export interface Agreement {
  readonly epochs: readonly PairedEpoch[];
  readonly calibrations: readonly Calibration[];
  /** Holding is scored on the same epochs as the monitor, so that withholding the hard ones gains nothing over it. */
  readonly pairs: readonly Pair[];
  readonly excludedS: Readonly<Partial<Record<Exclusion, number>>>;
  /** Of the epochs that could have been scored, from 0 to 1. NaN if there were none. */
  readonly shownShare: number;
}

export function agreementOf(epochs: readonly PairedEpoch[], calibrations: readonly Calibration[]): Agreement {
  const pairs: Pair[] = [];
  const excludedS: Partial<Record<Exclusion, number>> = {};
  let withheld = 0;
  for (const epoch of epochs) {
    const pair = pairOf(epoch, calibrations);
    if (typeof pair === 'string') excludedS[pair] = (excludedS[pair] ?? 0) + epoch.toS - epoch.fromS;
    else pairs.push(pair);
    if (pair === 'withheld') withheld++;
  }
  return { epochs, calibrations, pairs, excludedS, shownShare: pairs.length / (pairs.length + withheld) };
}

function pairOf({ fromS, toS, line, ours }: PairedEpoch, calibrations: readonly Calibration[]): Pair | Exclusion {
  if (typeof line === 'string') return line;
  const held = calibrations.findLast(({ t }) => t < toS);
  if (!held) return 'uncalibrated';
  if (fromS < held.t + SETTLING_S) return 'settling';
  return ours ? { line, ours, held } : 'withheld';
}

/** Bland and Altman (1986), with the sample's standard deviation. It needs two pairs. */
export function blandAltman(pairs: readonly Pair[], method: 'ours' | 'held', name: PressureName): BlandAltman {
  const errors = pairs.map((pair) => pair[method][name] - pair.line[name]);
  const bias = mean(errors);
  const spread = standardDeviation(errors);
  const sd = spread * Math.sqrt(errors.length / (errors.length - 1));
  return { bias, sd, lower: bias - LIMIT_SDS * sd, upper: bias + LIMIT_SDS * sd, rms: Math.hypot(bias, spread) };
}
