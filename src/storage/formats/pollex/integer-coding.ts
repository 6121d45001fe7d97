import { clamp } from '../../../core/dsp/statistics.ts';
import { type BitReader, type BitWriter, damaged } from './bit-stream.ts';

// Linear prediction and Rice codes, as in FLAC (RFC 9639). Departures: it is first differences that are predicted, so
// that a large steady level costs no precision, and all sums wrap at 32 bits, so that any integers can be coded.

/** Enough to average out white noise, which differencing alone would double. */
const ORDER = 8;
/** A shorter series would not repay its coefficients. */
const MIN_PREDICTED = 256;
const COEFFICIENT = { bits: 16, one: 4096, bias: 0x8000 };
/** Residuals that share a Rice parameter: about the length of a QRS complex. */
const PARTITION = 64;
const PARAMETER_BITS = 6;
const ALL_ZERO = 32;
/** In place of a quotient this large or larger, the residual is written whole. */
const ESCAPE = 23;
/** Noise seldom passes this many times the mean size of a step. */
const CLIP_MEAN_STEPS = 4;

export function writeIntegers(out: BitWriter, values: Int32Array): void {
  const steps = new Int32Array(ORDER + values.length);
  for (let n = 1; n < values.length; n++) steps[ORDER + n] = values[n] - values[n - 1];
  const coefficients = values.length >= MIN_PREDICTED ? fit(steps) : new Float64Array(ORDER);
  out.signed(values[0] ?? 0);
  if (values.length >= MIN_PREDICTED) for (const c of coefficients) out.bits(c + COEFFICIENT.bias, COEFFICIENT.bits);
  const folded = new Uint32Array(values.length);
  for (let n = 0; n < values.length; n++) {
    const residual = (steps[ORDER + n] - predict(steps, n, coefficients)) | 0;
    folded[n] = (residual << 1) ^ (residual >> 31);
  }
  for (let from = 0; from < folded.length; from += PARTITION) writeRice(out, folded.subarray(from, from + PARTITION));
}

export function readIntegers(input: BitReader, count: number): Int32Array {
  if ((count / PARTITION) * PARAMETER_BITS > input.bitsLeft) throw damaged();
  let value = input.signed() | 0;
  const coefficients = new Float64Array(ORDER);
  if (count >= MIN_PREDICTED) {
    for (let lag = 0; lag < ORDER; lag++) coefficients[lag] = input.bits(COEFFICIENT.bits) - COEFFICIENT.bias;
  }
  const [steps, values] = [new Int32Array(ORDER + count), new Int32Array(count)];
  for (let n = 0, parameter = 0; n < count; n++) {
    if (n % PARTITION === 0) parameter = input.bits(PARAMETER_BITS);
    const folded = readRice(input, parameter);
    steps[ORDER + n] = ((folded >>> 1) ^ -(folded & 1)) + predict(steps, n, coefficients);
    values[n] = value = (value + steps[ORDER + n]) | 0;
  }
  return values;
}

/** Every product and sum is a whole number below 2^53, so each machine gets the same result. */
function predict(steps: Int32Array, n: number, coefficients: Float64Array): number {
  let sum = COEFFICIENT.one / 2;
  for (let lag = 0; lag < ORDER; lag++) sum += coefficients[lag] * steps[n + ORDER - 1 - lag];
  return Math.floor(sum / COEFFICIENT.one);
}

/** Levinson-Durbin. Steps are clipped first, or a few R waves would decide how the quiet between them is predicted. */
function fit(steps: Int32Array): Float64Array {
  let sizes = 0;
  for (let n = 0; n < steps.length; n++) sizes += Math.abs(steps[n]);
  const limit = (CLIP_MEAN_STEPS * sizes) / steps.length;
  const clipped = new Float64Array(steps);
  for (let n = 0; n < clipped.length; n++) clipped[n] = clamp(clipped[n], -limit, limit);
  const correlation = Array.from({ length: ORDER + 1 }, (_, lag) => {
    let sum = 0;
    for (let n = ORDER; n < clipped.length; n++) sum += clipped[n] * clipped[n - lag];
    return sum;
  });
  let weights = new Float64Array(ORDER);
  for (let order = 0, error = correlation[0]; order < ORDER && error > 0; order++) {
    const before = weights;
    let unexplained = correlation[order + 1];
    for (let lag = 0; lag < order; lag++) unexplained -= before[lag] * correlation[order - lag];
    const reflection = unexplained / error;
    weights = before.map((weight, lag) => (lag < order ? weight - reflection * before[order - 1 - lag] : 0));
    weights[order] = reflection;
    error *= 1 - reflection ** 2;
  }
  return weights.map((w) => clamp(Math.round(w * COEFFICIENT.one) || 0, -COEFFICIENT.bias, COEFFICIENT.bias - 1));
}

function writeRice(out: BitWriter, folded: Uint32Array): void {
  let sum = 0;
  for (let n = 0; n < folded.length; n++) sum += folded[n];
  if (sum === 0) return out.bits(ALL_ZERO, PARAMETER_BITS);
  const parameter = Math.max(0, 31 - Math.clz32(sum / folded.length));
  out.bits(parameter, PARAMETER_BITS);
  for (let n = 0; n < folded.length; n++) {
    const quotient = Math.min(folded[n] >>> parameter, ESCAPE);
    out.bits(1, quotient + 1);
    if (quotient === ESCAPE) out.bits(folded[n], 32);
    else out.bits(folded[n] & ~(-1 << parameter), parameter);
  }
}

function readRice(input: BitReader, parameter: number): number {
  if (parameter >= ALL_ZERO) return 0;
  const quotient = input.unary();
  return quotient === ESCAPE ? input.bits(32) | 0 : (quotient << parameter) | input.bits(parameter);
}
