import type { Batch } from './batch-runner.ts';
import { MAX_WINDOW_SIZE, windowSize, type MatchJob } from './engine.ts';

/** One workgroup takes one pulse and the template into its own memory, and its threads share out the lags. */
export const MATCH_WGSL = /* wgsl */ `
const THREADS = 16u;

struct Shape { width: u32, lags: u32 }

@group(0) @binding(0) var<uniform> shape: Shape;
@group(0) @binding(1) var<storage, read> wholeTemplate: array<f32>;
@group(0) @binding(2) var<storage, read> windows: array<f32>;
@group(0) @binding(3) var<storage, read> lengths: array<u32>;
@group(0) @binding(4) var<storage, read_write> correlations: array<f32>;

var<workgroup> pulse: array<f32, ${MAX_WINDOW_SIZE}>;
var<workgroup> model: array<f32, ${MAX_WINDOW_SIZE}>;

// Each side is taken from its first value, so that a flat one is exactly zero.
fn pairAt(lag: u32, i: u32) -> vec2f {
  return vec2f(pulse[lag + i] - pulse[lag], model[i] - model[0]);
}

// In two passes: the one-pass formula cancels badly in 32 bits.
fn correlation(lag: u32, count: u32) -> f32 {
  var sum = vec2f(0.0);
  for (var i = 0u; i < count; i++) { sum += pairAt(lag, i); }
  let mean = sum / f32(count);
  var energy = vec2f(0.0);
  var product = 0.0;
  for (var i = 0u; i < count; i++) {
    let pair = pairAt(lag, i) - mean;
    energy += pair * pair;
    product += pair.x * pair.y;
  }
  if (any(energy == vec2f(0.0))) { return 0.0; }
  return saturate(product * inverseSqrt(energy.x) * inverseSqrt(energy.y));
}

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let count = lengths[group.x];
  for (var i = thread; i < shape.width; i += THREADS) { pulse[i] = windows[group.x * shape.width + i]; }
  for (var i = thread; i < count; i += THREADS) { model[i] = wholeTemplate[i]; }
  workgroupBarrier();

  for (var lag = thread; lag < shape.lags; lag += THREADS) {
    correlations[group.x * shape.lags + lag] = correlation(lag, count);
  }
}`;

export function matchBatch(job: MatchJob): Batch {
  const { template, lags, windows, lengths } = job;
  const width = windowSize(job);
  if (width > MAX_WINDOW_SIZE) {
    throw new RangeError(`A window of ${width} samples is over the limit of ${MAX_WINDOW_SIZE}.`);
  }
  return { rows: lengths.length, shape: [width, lags], table: template, inputs: [windows, lengths], outputWidth: lags };
}
