import type { EngineUsed, Task } from './engine.ts';

/** The engines' results must agree to this share of the peak. */
export const MAX_DIFFERENCE = 1e-4;
/** About what a screen asks for: the columns of a small spectrogram, and ten minutes of pulses. */
export const RACE_ROWS: Readonly<Record<Task, number>> = { spectra: 256, match: 750 };

export interface Heat {
  readonly cpuMs: number;
  /** With upload and readback. */
  readonly gpuMs: number;
  /** The largest between the two results, as a share of the peak. */
  readonly difference: number;
}

export type Race = Readonly<Record<Task, Heat>>;

export function winnerOf({ cpuMs, gpuMs, difference }: Heat): EngineUsed {
  if (!(difference <= MAX_DIFFERENCE)) return { engine: 'cpu', why: 'gpu-differs' };
  return { engine: gpuMs < cpuMs ? 'gpu' : 'cpu', why: 'faster' };
}
