import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { median } from '../../src/core/dsp/statistics.ts';

export interface Speed {
  readonly label: string;
  readonly value: number;
  readonly unit: string;
  /** The least that is acceptable. A speed without one is only reported. */
  readonly target?: number;
  /** The most that is acceptable. */
  readonly limit?: number;
}

/** Printed as one line of JSON, for scripts. */
export interface Summary {
  readonly json: object;
}

export interface Benchmark {
  readonly name: string;
  /** It takes minutes, and so runs only when named. */
  readonly long?: true;
  /** Always measures synthetic input, and the records in `folder` too if one is given. */
  run(folder?: string): AsyncIterable<Speed | Summary>;
}

/** The length of a day's recording. A shorter one serves for trying a benchmark out. */
export const HOURS = Number(process.env.POLLEX_BENCH_HOURS ?? 24);

const TIMED_RUNS = 5;

/**
 * The median cost of some work, after one run that lets the compiler settle. It counts the CPU time of all threads,
 * so other programs disturb it little and a second core cannot flatter it.
 */
export async function cpuSeconds(work: () => unknown): Promise<number> {
  await work();
  const costsS: number[] = [];
  for (let run = 0; run < TIMED_RUNS; run++) {
    const before = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(before);
    costsS.push((user + system) / 1e6);
  }
  return median(costsS);
}

export async function headersIn(folder: string): Promise<string[]> {
  const headers = (await readdir(folder)).filter((name) => /\.hea$/i.test(name));
  if (headers.length === 0) throw new Error(`${folder} holds no .hea files.`);
  return headers.map((name) => join(folder, name));
}
