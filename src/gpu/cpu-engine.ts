import { magnitudeMeter } from '../core/dsp/spectrum.ts';
import { correlation } from '../core/ppg/pulse-template.ts';
import { binCount, rowOf, windowSize, withGaps, type Engine } from './engine.ts';

/** The kernels' twins, made of the arithmetic that the live monitor uses. */
export const cpuEngine: Engine = {
  async spectra({ frames, size }) {
    const [rows, bins] = [frames.length / size, binCount(size)];
    const magnitudesOf = magnitudeMeter(size);
    const output = new Float32Array(rows * bins);
    for (let row = 0; row < rows; row++) output.set(magnitudesOf(rowOf(frames, size, row)), row * bins);
    return withGaps(output, frames, rows);
  },

  async match(job) {
    const { lags, lengths } = job;
    const [template, windows, width] = [new Float64Array(job.template), new Float64Array(job.windows), windowSize(job)];
    const output = new Float32Array(lengths.length * lags);
    lengths.forEach((length, row) => {
      for (let lag = 0; lag < lags; lag++) {
        output[row * lags + lag] = correlation(windows.subarray(row * width + lag), template, length);
      }
    });
    return withGaps(output, job.windows, lengths.length);
  },
};
