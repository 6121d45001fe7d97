/** A frame of this many complex points fills the 16 KiB of workgroup memory that every WebGPU device has. */
export const MAX_FRAME_SIZE = 2048;
/** The longest stretch of signal that one template can be slid along. */
export const MAX_WINDOW_SIZE = 256;

export interface SpectraJob {
  /** A power of two, up to `MAX_FRAME_SIZE`. */
  readonly size: number;
  /** End to end, `size` samples each. */
  readonly frames: Float32Array;
}

export interface MatchJob {
  readonly template: Float32Array;
  readonly lags: number;
  /** One for each pulse, end to end, `windowSize` samples each. */
  readonly windows: Float32Array;
  /** For each pulse, how much of the template to compare, from its start. */
  readonly lengths: Uint32Array;
}

/** Batch arithmetic. Each row of input gives a row of output, which is all NaN if a sample of the input is missing. */
export interface Engine {
  /** The magnitudes of each frame's Fourier transform, in `binCount` bins. */
  spectra(job: SpectraJob): Promise<Float32Array>;
  /** Pearson's r between the template and each window at each lag. It is 0 if negative, or if either side is flat. */
  match(job: MatchJob): Promise<Float32Array>;
}

export type Task = keyof Engine;

/** Which engine gave a result, and why that one. */
export interface EngineUsed {
  readonly engine: 'cpu' | 'gpu';
  readonly why: 'faster' | 'starting' | 'no-gpu' | 'gpu-failed' | 'gpu-differs';
}

export const binCount = (size: number): number => size / 2 + 1;

export const windowSize = ({ template, lags }: MatchJob): number => template.length + lags - 1;

export function rowOf(rows: Float32Array, width: number, index: number): Float32Array {
  return rows.subarray(index * width, (index + 1) * width);
}

/** Blanks each row of `output` whose row of `input` has a gap. WGSL leaves arithmetic on NaN undefined. */
export function withGaps(output: Float32Array, input: Float32Array, rows: number): Float32Array {
  const [inputWidth, outputWidth] = [input.length / rows, output.length / rows];
  for (let row = 0; row < rows; row++) {
    if (hasGap(rowOf(input, inputWidth, row))) rowOf(output, outputWidth, row).fill(NaN);
  }
  return output;
}

export function hasGap(samples: Float32Array): boolean {
  for (let n = 0; n < samples.length; n++) if (!Number.isFinite(samples[n])) return true;
  return false;
}
