import type { Batch } from './batch-runner.ts';
import { binCount, MAX_FRAME_SIZE, type SpectraJob } from './engine.ts';

/** One workgroup transforms one frame in place: radix-2 Cooley-Tukey, decimated in time. */
export const SPECTRA_WGSL = /* wgsl */ `
const THREADS = 64u;

struct Shape { size: u32, bins: u32 }

@group(0) @binding(0) var<uniform> shape: Shape;
@group(0) @binding(1) var<storage, read> twiddles: array<vec2f>;
@group(0) @binding(2) var<storage, read> frames: array<f32>;
@group(0) @binding(3) var<storage, read_write> magnitudes: array<f32>;

var<workgroup> points: array<vec2f, ${MAX_FRAME_SIZE}>;

fn times(a: vec2f, b: vec2f) -> vec2f {
  return vec2f(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let unusedBits = 32u - firstTrailingBit(shape.size);
  for (var n = thread; n < shape.size; n += THREADS) {
    points[reverseBits(n) >> unusedBits] = vec2f(frames[group.x * shape.size + n], 0.0);
  }
  workgroupBarrier();

  let butterflies = shape.size / 2u;
  for (var span = 1u; span < shape.size; span *= 2u) {
    let twiddleStep = butterflies / span;
    for (var butterfly = thread; butterfly < butterflies; butterfly += THREADS) {
      let k = butterfly & (span - 1u);
      let top = 2u * butterfly - k;
      let even = points[top];
      let odd = times(points[top + span], twiddles[k * twiddleStep]);
      points[top] = even + odd;
      points[top + span] = even - odd;
    }
    workgroupBarrier();
  }

  for (var bin = thread; bin < shape.bins; bin += THREADS) {
    magnitudes[group.x * shape.bins + bin] = length(points[bin]);
  }
}`;

export function spectraBatch({ frames, size }: SpectraJob): Batch {
  if (size > MAX_FRAME_SIZE) throw new RangeError(`A frame of ${size} samples is over the limit of ${MAX_FRAME_SIZE}.`);
  const bins = binCount(size);
  return {
    rows: frames.length / size,
    shape: [size, bins],
    table: twiddles(size),
    inputs: [frames],
    outputWidth: bins,
  };
}

/** Worked out here, since WGSL lets its own sine and cosine be wrong by 2^-11. */
function twiddles(size: number): Float32Array {
  const table = new Float32Array(size);
  for (let k = 0; k < size / 2; k++) {
    const angle = (-2 * Math.PI * k) / size;
    table[2 * k] = Math.cos(angle);
    table[2 * k + 1] = Math.sin(angle);
  }
  return table;
}
