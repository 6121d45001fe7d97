import type { FrameBatch } from '../frames.ts';
import type { Survey } from '../survey.ts';

/** The largest gain that our reader takes. It resolves far below any converter's step. */
const MAX_GAIN_BITS = 49;

export interface StoredSignal {
  readonly samplesPerFrame: number;
  /** A power of two, so that scaling rounds nothing. */
  readonly gain: number;
  firstValue: number;
  /** The sum of its stored values so far, as a signed 16-bit number. */
  checksum: number;
}

/** Format 16 if every sample is a whole number that fits it, and otherwise 32. The lowest value means missing. */
export class DataFile {
  readonly bits: 16 | 32;
  readonly signals: readonly StoredSignal[];

  constructor(surveys: readonly Survey[], samplesPerFrame: readonly number[]) {
    const peaks = surveys.map(({ min, max }) => Math.max(-min, max, 0));
    this.bits = surveys.every(({ whole }, k) => whole && peaks[k] < 2 ** 15) ? 16 : 32;
    this.signals = surveys.map(({ whole }, k) => {
      const spareBits = this.bits - 2 - Math.floor(Math.log2(peaks[k]));
      const gain = 2 ** Math.min(spareBits, whole ? 0 : MAX_GAIN_BITS);
      return { samplesPerFrame: samplesPerFrame[k], gain, firstValue: 0, checksum: 0 };
    });
  }

  /** Call for each batch in turn. */
  encode({ first, count, samples }: FrameBatch): Uint8Array {
    const [width, missing] = [this.bits / 8, -(2 ** (this.bits - 1))];
    const frameSamples = this.signals.reduce((sum, { samplesPerFrame }) => sum + samplesPerFrame, 0);
    const view = new DataView(new ArrayBuffer(count * frameSamples * width));
    let offset = 0;
    for (const [k, signal] of this.signals.entries()) {
      const { samplesPerFrame, gain } = signal;
      for (let n = 0; n < samples[k].length; n++) {
        const value = Number.isFinite(samples[k][n]) ? Math.round(samples[k][n] * gain) : missing;
        const at = width * (Math.floor(n / samplesPerFrame) * frameSamples + offset + (n % samplesPerFrame));
        if (width === 2) view.setInt16(at, value, true);
        else view.setInt32(at, value, true);
        if (first === 0 && n === 0) signal.firstValue = value;
        signal.checksum = ((signal.checksum + value) << 16) >> 16;
      }
      offset += samplesPerFrame;
    }
    return new Uint8Array(view.buffer);
  }
}
