import { expose } from 'comlink';
import { spectrumOf } from '../core/dsp/spectrum.ts';
import { findGpu } from '../gpu/gpu-engine.ts';
import type { Race } from '../gpu/race-result.ts';
import { race } from '../gpu/race.ts';
import { raceAgain, recallRace } from './compute-memory.ts';
import { latestSpectrogram } from './spectrogram.ts';

export interface GpuStatus {
  readonly adapter: string;
  readonly software: boolean;
  /** Null until the engines have been timed. */
  readonly race: Race | null;
}

/** Null if the browser offers no GPU. */
async function gpuStatus(): Promise<GpuStatus | null> {
  const gpu = await findGpu();
  return gpu && { adapter: gpu.name, software: gpu.software, race: await recallRace(gpu.name) };
}

/** Times the engines afresh. Workers that start afterwards follow the result. */
async function benchmark(): Promise<GpuStatus | null> {
  const gpu = await findGpu();
  if (!gpu) return null;
  const engine = await gpu.open();
  try {
    return { adapter: gpu.name, software: gpu.software, race: await raceAgain(gpu.name, () => race(engine)) };
  } finally {
    engine.close();
  }
}

const api = { spectrumOf, latestSpectrogram, gpuStatus, benchmark };

export type ComputeApi = typeof api;

expose(api);
