import type { Trace } from '../dsp/trace.ts';
import { dot, laggedDot, removePart } from '../dsp/vectors.ts';
import { PULSE_RATE_HZ } from './probe.ts';
import { slopeAt } from './upstroke.ts';

/** As long as the ordinary SpO2 average. */
export const FIT_WINDOW_S = 10;
/** The slope holds nothing above 10 Hz, so every fourth sample is enough. */
const STRIDE = 4;
const LENGTH = (FIT_WINDOW_S * PULSE_RATE_HZ) / STRIDE;
/** Blood follows the hand a little late. Copies of the acceleration this far back let the fit find how late. */
const LAGS_S = [-0.04, 0.04, 0.12, 0.2];
/** Motion is not white noise: it stays related to itself for about half a second, which widens every error. */
const NOISE_MEMORY = 12;
/** Motion has about this many independent values in the window, and each noise reference uses one up. */
const INDEPENDENT_VALUES = 60;

export interface Estimate {
  readonly value: number;
  readonly sd: number;
}

export interface BeatTimedFit {
  /** The infrared pulse's size, in multiples of the expected pulse. */
  readonly irSize: Estimate;
  /** Red over infrared in what is not pulse. About 1, since veins and a shifting probe dim both alike. */
  readonly noiseRatio: number;
  /** The pulse's size in red less `noiseRatio` times infrared, in which the motion cancels. */
  readonly differenceSize: Estimate;
}

/**
 * ECG-timed averaging, as least squares: how much of the pulses that the ECG predicts is in each colour, once all that
 * the accelerometer explains has been taken out. Null if the window has a gap or no beat.
 */
export function fitBeatTimed(
  light: { readonly ir: Trace; readonly red: Trace },
  expectedSlopesAt: (timesS: Float64Array) => Float64Array,
  accelerations: readonly Trace[],
  endS: number,
): BeatTimedFit | null {
  const first = Math.floor(endS * PULSE_RATE_HZ) - LENGTH * STRIDE;
  const [ir, red] = [lightSlopes(light.ir, first), lightSlopes(light.red, first)];
  const timesS = new Float64Array(LENGTH);
  for (let n = 0; n < LENGTH; n++) timesS[n] = (first + n * STRIDE) / PULSE_RATE_HZ;
  const pulses = expectedSlopesAt(timesS);
  const references: Float64Array[] = [new Float64Array(LENGTH).fill(1)];
  for (const trace of accelerations) for (const lagS of LAGS_S) references.push(lagged(trace, timesS, lagS));
  const series = [...references, ir, red, pulses];
  for (let n = 0; n < references.length; n++) {
    const energy = dot(series[n], series[n]);
    for (let later = n + 1; later < series.length; later++) removePart(series[later], series[n], energy);
  }

  const irSize = removePart(ir, pulses);
  const redSize = removePart(red, pulses);
  const noiseRatio = removePart(red, ir);
  const inflation = INDEPENDENT_VALUES / (INDEPENDENT_VALUES - references.length);
  const sdGiven = (noise: Float64Array): number => inflation * sizeError(pulses, noise);
  const fit = {
    irSize: { value: irSize, sd: sdGiven(ir) },
    noiseRatio,
    differenceSize: { value: redSize - noiseRatio * irSize, sd: sdGiven(red) },
  };
  return Number.isFinite(fit.irSize.sd + fit.differenceSize.sd) ? fit : null;
}

function lightSlopes(light: Trace, first: number): Float64Array {
  const slopes = new Float64Array(LENGTH);
  for (let n = 0; n < LENGTH; n++) slopes[n] = -slopeAt(light, first + n * STRIDE) / light.at(first + n * STRIDE);
  return slopes;
}

function lagged(acceleration: Trace, timesS: Float64Array, lagS: number): Float64Array {
  const values = new Float64Array(LENGTH);
  for (let n = 0; n < LENGTH; n++) values[n] = acceleration.between((timesS[n] - lagS) * acceleration.rateHz) || 0;
  return values;
}

/** The standard error of the size of `pulses` in coloured noise (Newey and West's taper). */
function sizeError(pulses: Float64Array, noise: Float64Array): number {
  let variance = 0;
  for (let lag = 0; lag < NOISE_MEMORY; lag++) {
    const weight = lag === 0 ? 1 : 2 * (1 - lag / NOISE_MEMORY);
    variance += (weight * laggedDot(pulses, lag) * laggedDot(noise, lag)) / LENGTH;
  }
  return Math.sqrt(variance) / dot(pulses, pulses);
}
