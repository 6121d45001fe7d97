import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { ExportFormat } from '../../../src/storage/exports/export.ts';
import { scratchFolder } from '../../cli/support.ts';
import { type Benchmark, HOURS } from '../benchmark.ts';
import { bundled, costOf } from '../own-process.ts';

const LIMIT_MB = 300;
/** The ending of the file that opens each format again, where one does. */
const FORMATS: Readonly<Record<ExportFormat, string | null>> = {
  pollex: '.pollex',
  edf: '.edf',
  wfdb: '.hea',
  'waves-csv': '.csv',
  'vitals-csv': null,
  fhir: null,
};

/** Each job has a process of its own, whose peak resident memory includes Node itself. */
export const files: Benchmark = {
  name: 'files',
  long: true,
  async *run() {
    const job = bundled('test/bench/file-job.ts');
    for (const [format, ending] of Object.entries(FORMATS)) {
      const folder = scratchFolder();
      const memoryOf = (label: string, ...args: string[]) => {
        const { peakMb, cpuS } = costOf(job, ...args);
        const sizeMb = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size / 1e6, 0);
        const facts = `${sizeMb.toFixed(1)} MB in ${cpuS.toFixed(0)} s`;
        return { label: `${label}, ${HOURS} h, ${facts}`, value: peakMb, unit: 'MB at peak', limit: LIMIT_MB };
      };
      yield memoryOf(`export ${format}`, 'export', folder, format, String(HOURS));
      if (ending) yield memoryOf(`import and analyse ${format}`, 'import', join(folder, `day${ending}`));
      rmSync(folder, { recursive: true });
    }
  },
};
