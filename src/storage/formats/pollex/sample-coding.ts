import { BitReader, BitWriter } from './bit-stream.ts';
import { readIntegers, writeIntegers } from './integer-coding.ts';

/** Unbroken samples of one channel, from number `first` on. */
export interface Run {
  readonly first: number;
  readonly samples: Float32Array;
}

/** A converter's values: `offset + rung * step`, rounded to 32 bits. */
interface Ladder {
  readonly offset: number;
  readonly step: number;
  /** The rungs, rising, where that sum misses the value, and by how many places in the order of floats. */
  readonly missedRungs: readonly number[];
  readonly misses: readonly number[];
}

/** With more, a rung is no shorter to write than the float itself. */
const MAX_RUNGS = 2 ** 28;
/** Missed rungs for each sample. With more, the values did not come from a converter. */
const MAX_MISSED_SHARE = 0.5;

/** Bit-exact for any floats. Runs are in order and do not overlap. Missing samples are left out, and cost nothing. */
export function encodeRuns(runs: readonly Run[]): Uint8Array {
  const present = presentRuns(runs);
  const out = new BitWriter();
  out.count(present.length);
  const values = new Float32Array(present.reduce((sum, { samples }) => sum + samples.length, 0));
  let [end, at] = [0, 0];
  for (const { first, samples } of present) {
    out.count(first - end);
    out.count(samples.length);
    values.set(samples, at);
    end = first + samples.length;
    at += samples.length;
  }
  writeNegativeZeros(out, values);
  writeValues(out, values);
  return out.finish();
}

export function decodeRuns(bytes: Uint8Array, maxSamples: number): Run[] {
  const input = new BitReader(bytes);
  let [end, total] = [0, 0];
  const places = Array.from({ length: input.count(bytes.length) }, () => {
    const [first, length] = [end + input.count(), input.count(maxSamples - total)];
    end = first + length;
    total += length;
    return { first, from: total - length, to: total };
  });
  const negativeZeros = readIntegers(input, input.count(total));
  const values = readValues(input, total);
  for (const n of negativeZeros) values[n] = -0;
  return places.map(({ first, from, to }) => ({ first, samples: values.subarray(from, to) }));
}

/** Cut at each missing sample, and joined where one run follows another. */
function presentRuns(runs: readonly Run[]): Run[] {
  const all = new Float32Array(runs.reduce((sum, { samples }) => sum + samples.length, 0));
  const places: { first: number; from: number }[] = [];
  let [length, expected] = [0, -1];
  for (const { first, samples } of runs) {
    for (let n = 0; n < samples.length; n++) {
      if (Number.isNaN(samples[n])) continue;
      if (first + n !== expected) places.push({ first: first + n, from: length });
      all[length++] = samples[n];
      expected = first + n + 1;
    }
  }
  return places.map(({ first, from }, k) => ({ first, samples: all.subarray(from, places[k + 1]?.from ?? length) }));
}

/** A table's "-0.000" would share a rung with zero, so these are listed, and then made plain zeros. */
function writeNegativeZeros(out: BitWriter, values: Float32Array): void {
  const places: number[] = [];
  for (let n = 0; n < values.length; n++) if (Object.is(values[n], -0)) places.push(n);
  for (const n of places) values[n] = 0;
  out.count(places.length);
  writeIntegers(out, Int32Array.from(places));
}

function writeValues(out: BitWriter, values: Float32Array): void {
  const ladder = ladderOf(values);
  out.bits(ladder ? 1 : 0, 1);
  if (!ladder) return writeIntegers(out, new Int32Array(values.buffer).map(inOrder));
  const { offset, step, missedRungs, misses } = ladder;
  out.float(offset);
  out.float(step);
  out.count(misses.length);
  writeIntegers(out, Int32Array.from(missedRungs));
  writeIntegers(out, Int32Array.from(misses));
  const rungs = new Int32Array(values.length);
  for (let n = 0; n < values.length; n++) rungs[n] = Math.round((values[n] - offset) / step);
  writeIntegers(out, rungs);
}

function readValues(input: BitReader, count: number): Float32Array {
  if (input.bits(1) === 0) return new Float32Array(readIntegers(input, count).map(inOrder).buffer);
  const [offset, step, missCount] = [input.float(), input.float(), input.count(count)];
  const [missedRungs, misses] = [readIntegers(input, missCount), readIntegers(input, missCount)];
  const exact = new Map<number, number>();
  missedRungs.forEach((rung, k) => exact.set(rung, floatAt(placeOf(offset + rung * step) + misses[k])));
  const rungs = readIntegers(input, count);
  const values = new Float32Array(count);
  for (let n = 0; n < count; n++) values[n] = exact.get(rungs[n]) ?? offset + rungs[n] * step;
  return values;
}

/** Null unless each distinct value has a rung of its own, which is what makes the coding exact. */
function ladderOf(values: Float32Array): Ladder | null {
  const levels = distinct(values);
  const [offset, step] = [levels[0], stepOf(levels)];
  if (!((levels[levels.length - 1] - offset) / step < MAX_RUNGS) || !Number.isFinite(step)) return null;
  const [missedRungs, misses]: number[][] = [[], []];
  let below = -1;
  for (const level of levels) {
    const rung = Math.round((level - offset) / step);
    if (rung === below) return null;
    below = rung;
    const miss = (placeOf(level) - placeOf(offset + rung * step)) | 0;
    if (miss === 0) continue;
    missedRungs.push(rung);
    misses.push(miss);
  }
  return misses.length > MAX_MISSED_SHARE * values.length ? null : { offset, step, missedRungs, misses };
}

function distinct(values: Float32Array): Float32Array {
  const sorted = values.slice().sort();
  let length = 0;
  for (let n = 0; n < sorted.length; n++) {
    if (n === 0 || sorted[n] !== sorted[length - 1]) sorted[length++] = sorted[n];
  }
  return sorted.subarray(0, length);
}

/** The least gap is one step, but rounded. It is refined over the levels around it, the nearest first. */
function stepOf(levels: Float32Array): number {
  if (levels.length < 2) return 1;
  let low = 0;
  for (let n = 1; n + 1 < levels.length; n++) if (levels[n + 1] - levels[n] < levels[low + 1] - levels[low]) low = n;
  let high = low + 1;
  let step = levels[high] - levels[low];
  for (let rungs = 1; low > 0 || high + 1 < levels.length; step = (levels[high] - levels[low]) / rungs) {
    const [gapBelow, gapAbove] = [levels[low] - levels[low - 1], levels[high + 1] - levels[high]];
    const goesUp = low === 0 || gapAbove <= gapBelow;
    rungs += Math.round((goesUp ? gapAbove : gapBelow) / step);
    if (goesUp) high++;
    else low--;
  }
  return step;
}

/** Turns a float's bits into an integer that rises as the float does, and back again. */
function inOrder(bits: number): number {
  return bits ^ ((bits >> 31) >>> 1);
}

const FLOAT = new Float32Array(1);
const BITS = new Int32Array(FLOAT.buffer);

function placeOf(value: number): number {
  FLOAT[0] = value;
  return inOrder(BITS[0]);
}

function floatAt(place: number): number {
  BITS[0] = inOrder(place | 0);
  return FLOAT[0];
}
