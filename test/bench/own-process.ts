import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { scratchFolder } from '../cli/support.ts';

export interface Cost {
  /** Of all threads, from the start of Node to its end. */
  readonly cpuS: number;
  /** Resident memory, Node's own included. */
  readonly peakMb: number;
  readonly stdout: string;
}

const REPORTER = new URL('./report-cost.js', import.meta.url).href;

/** Runs Node with these arguments to its end. */
export function costOf(...args: string[]): Cost {
  const { status, output } = spawnSync(process.execPath, ['--import', REPORTER, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const [, stdout, stderr, report] = output;
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`);
  return { ...JSON.parse(report), stdout };
}

/** A TypeScript program as one script, so that compiling it is no part of its cost. */
export function bundled(program: string): string {
  const outfile = join(scratchFolder(), `${basename(program, '.ts')}.mjs`);
  const banner = { js: "const require = (await import('node:module')).createRequire(import.meta.url);" };
  buildSync({ entryPoints: [program], bundle: true, platform: 'node', format: 'esm', banner, outfile });
  return outfile;
}
