import type { RawRun } from '../../hw/hub/status.ts';

/** Several beats to look at, and an eighth of a hertz between the lines of a spectrum. */
export const TRACE_S = 8;
export const SPECTROGRAM_S = 30;
/** The spectrogram's span, and its longest window. */
const KEPT_S = SPECTROGRAM_S + 16;

/** The last few seconds of one channel, untouched, and placed by the device's own clock. */
export class RawTrace {
  /** Oldest first. NaN is a sample that is missing. */
  readonly kept: Float32Array;
  /** The last `TRACE_S` of them. */
  readonly samples: Float32Array;
  /** How many of them lie since the first that was seen. */
  private filled = 0;
  private nextS: number | null = null;

  constructor(readonly rateHz: number) {
    const lengthOf = (spanS: number): number => Math.max(2, Math.ceil(spanS * rateHz));
    this.kept = new Float32Array(lengthOf(KEPT_S)).fill(NaN);
    this.samples = this.kept.subarray(-lengthOf(TRACE_S));
  }

  get seen(): Float32Array {
    return this.samples.subarray(this.samples.length - this.filled);
  }

  /** Null while every sample is missing. */
  get range(): readonly [min: number, max: number] | null {
    let [min, max] = [Infinity, -Infinity];
    for (const sample of this.samples) {
      if (sample < min) min = sample;
      if (sample > max) max = sample;
    }
    return min <= max ? [min, max] : null;
  }

  /** Where the clock runs backwards the line is broken, so that nothing is joined across the jump. */
  add({ deviceS, samples }: RawRun): void {
    const skipped = Math.round((deviceS - (this.nextS ?? deviceS)) * this.rateHz);
    if (skipped !== 0) this.append(new Float32Array(Math.min(Math.max(1, skipped), this.kept.length)).fill(NaN));
    this.append(samples.subarray(-this.kept.length));
    this.nextS = deviceS + samples.length / this.rateHz;
  }

  private append(newest: Float32Array): void {
    const { kept, samples } = this;
    kept.copyWithin(0, newest.length).set(newest, kept.length - newest.length);
    this.filled = Math.min(samples.length, this.filled + newest.length);
  }
}
