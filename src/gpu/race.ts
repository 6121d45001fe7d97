import { Random } from '../core/dsp/random.ts';
import { MATCH_REACH, TEMPLATE_LEAD, TEMPLATE_TAIL } from '../core/ppg/pulse-template.ts';
import { cpuEngine } from './cpu-engine.ts';
import { MAX_FRAME_SIZE, type Engine } from './engine.ts';
import { RACE_ROWS, type Heat, type Race } from './race-result.ts';

/** The best run counts, since other work can only add to a time. */
const TIMED_RUNS = 3;

/** Times both engines on the same noise. */
export async function race(gpu: Engine): Promise<Race> {
  const random = new Random(1);
  const noise = (length: number): Float32Array => new Float32Array(length).map(() => random.uniform() - 0.5);
  const [length, lags] = [TEMPLATE_LEAD + TEMPLATE_TAIL, 2 * MATCH_REACH + 1];
  const frames = { size: MAX_FRAME_SIZE, frames: noise(RACE_ROWS.spectra * MAX_FRAME_SIZE) };
  const pulses = {
    template: noise(length),
    lags,
    windows: noise(RACE_ROWS.match * (length + lags - 1)),
    lengths: new Uint32Array(RACE_ROWS.match).fill(length),
  };
  return {
    spectra: await heat(gpu, (engine) => engine.spectra(frames)),
    match: await heat(gpu, (engine) => engine.match(pulses)),
  };
}

/** As a share of the peak of `expected`. It is infinite if a value is missing on one side only. */
export function largestDifference(expected: Float32Array, actual: Float32Array): number {
  let [peak, largest] = [0, 0];
  for (let i = 0; i < expected.length; i++) {
    if (Number.isNaN(expected[i]) !== Number.isNaN(actual[i])) return Infinity;
    if (Number.isNaN(expected[i])) continue;
    peak = Math.max(peak, Math.abs(expected[i]));
    largest = Math.max(largest, Math.abs(expected[i] - actual[i]));
  }
  return largest === 0 ? 0 : largest / peak;
}

async function heat(gpu: Engine, work: (engine: Engine) => Promise<Float32Array>): Promise<Heat> {
  // These runs are also the warm-up.
  const difference = largestDifference(await work(cpuEngine), await work(gpu));
  const timeMs = async (engine: Engine): Promise<number> => {
    const startMs = performance.now();
    await work(engine);
    return performance.now() - startMs;
  };
  let [cpuMs, gpuMs] = [Infinity, Infinity];
  for (let run = 0; run < TIMED_RUNS; run++) {
    cpuMs = Math.min(cpuMs, await timeMs(cpuEngine));
    gpuMs = Math.min(gpuMs, await timeMs(gpu));
  }
  return { cpuMs, gpuMs, difference };
}
