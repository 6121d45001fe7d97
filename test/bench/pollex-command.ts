import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleForRelease } from '../../scripts/command-line.js';
import { scratchFolder } from '../cli/support.ts';
import { type Cost, costOf } from './own-process.ts';

export interface AnalysisCost extends Omit<Cost, 'stdout'> {
  readonly recordedS: number;
}

/** `pollex analyze` as it is released, from the start of Node to its last line. */
export async function releasedAnalyze(): Promise<(headers: readonly string[]) => AnalysisCost> {
  const folder = scratchFolder();
  await bundleForRelease(join(folder, 'bin'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return (headers) => {
    const { stdout, ...cost } = costOf(join(folder, 'bin', 'pollex.js'), 'analyze', ...headers);
    // Counted from the output, a line for each second, so that an analysis that stops early gains nothing.
    const recordedS = stdout.split('"type":"vitals"').length - 1;
    if (recordedS === 0) throw new Error('The analysis gave no vital signs.');
    return { ...cost, recordedS };
  };
}
