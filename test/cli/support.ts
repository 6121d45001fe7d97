import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleForCheckout } from '../../scripts/command-line.js';
import { type SignalToWrite, writeWfdb } from '../support/write-wfdb.ts';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs one of the project's TypeScript programs to its end. */
export function runScript(script: string, ...args: string[]) {
  return spawnSync(process.execPath, ['--import', 'tsx', script, ...args], { cwd: PROJECT, encoding: 'utf8' });
}

/** Bundled once for each test file, so that one which is run alone tests the source as it is now. */
const POLLEX = join(scratchFolder(), 'pollex.mjs');
await bundleForCheckout(POLLEX);

export const runPollex = (...args: string[]) =>
  spawnSync(process.execPath, [POLLEX, ...args], { cwd: PROJECT, encoding: 'utf8' });
export const startPollex = (...args: string[]) => spawn(process.execPath, [POLLEX, ...args], { cwd: PROJECT });

/** A new folder, removed when the tests end. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'pollex-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes a WFDB record, and gives the path of its header. */
export function saveRecord(folder: string, name: string, signals: readonly SignalToWrite[]): string {
  const { header, data } = writeWfdb(name, signals);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.dat`), data);
  writeFileSync(join(folder, `${name}.hea`), header);
  return join(folder, `${name}.hea`);
}

/** Runs `pollex analyze`, and parses its lines. */
export function analyze(...args) {
  const run = runPollex('analyze', ...args);
  const events = run.stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  return { ...run, events, of: (type) => events.filter((event) => event.type === type) };
}
