import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import type { ReferenceReading } from '../src/core/pressure/reference-reading.ts';
import { exportFiles, type ExportFormat } from '../src/storage/exports/export.ts';
import { endingOf, stemOf } from '../src/storage/formats/file-names.ts';
import type { TableMapping } from '../src/storage/tables/mapping.ts';
import { CommandError, messageOf, UsageError } from './errors.ts';
import { inputPathsOf } from './input-paths.ts';
import { openFile } from './open-file.ts';
import { pathsFor, requireHarmless } from './output-paths.ts';
import { printMessage } from './output.ts';
import { clearProgressLine, progressLine } from './progress-line.ts';
import { parseReading, warningsOfLate } from './reading-option.ts';
import { saveFiles } from './save-files.ts';
import { TABLE_OPTIONS, tableMappingOf } from './table-options.ts';

const FORMATS: ReadonlyMap<string, ExportFormat> = new Map([
  ['.edf', 'edf'],
  ['.hea', 'wfdb'],
  ['.csv', 'waves-csv'],
  ['.json', 'fhir'],
  ['.pollex', 'pollex'],
]);
const OPTIONS = {
  vitals: { type: 'boolean' },
  'no-patient-details': { type: 'boolean' },
  calibrate: { type: 'string', multiple: true },
  start: { type: 'string' },
  ...TABLE_OPTIONS,
} as const;
const START = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[-+]\d\d:\d\d)?$/;

interface Conversion {
  readonly input: string;
  readonly output: string;
  readonly format: ExportFormat;
  readonly patientDetails: boolean;
  readonly readings: readonly ReferenceReading[];
  readonly startMs: number | undefined;
  readonly table: TableMapping;
}

export async function convert(args: string[]): Promise<void> {
  const conversion = parseConversion(args);
  try {
    await run(conversion);
  } catch (error) {
    clearProgressLine();
    if (error instanceof CommandError) throw error;
    printMessage(`${conversion.input}: ${messageOf(error)}`);
    process.exitCode = 1;
  }
}

async function run({ input, output, format, patientDetails, readings, startMs, table }: Conversion): Promise<void> {
  const say = (message: string): void => {
    clearProgressLine();
    printMessage(message);
  };
  const warn = (warning: string): void => say(`${output}: warning: ${warning}`);
  const opened = await openFile(input, { table, progress: progressLine('Reading') });
  for (const warning of [...opened.warnings, ...warningsOfLate(readings, opened.durationS)]) {
    say(`${input}: warning: ${warning}`);
  }
  const recording = { ...opened, startMs: startMs ?? opened.startMs };
  const options = { patientDetails, readings, warn, progress: progressLine('Writing') };
  const stem = stemOf(basename(output));
  const files = await exportFiles(recording, format, stem, options);
  const names = files.map(({ name }) => name);
  const paths = pathsFor(names, output);
  requireHarmless(paths, output, await inputPathsOf(input));
  await saveFiles(files.map(({ bytes }, k) => ({ path: paths[k], bytes })));
  if (format === 'wfdb' && stemOf(names[0]) !== stem) {
    warn(`WFDB allows no such name. Other programs may need its files to be called ${stemOf(names[0])}.`);
  }
  say(`Wrote ${paths.join(', ')}.`);
}

function parseConversion(args: string[]): Conversion {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (positionals.length !== 2) throw new UsageError('convert needs two files, such as record.hea and record.edf.');
  const [input, output] = positionals;
  const format = formatOf(output, values.vitals ?? false);
  const readings = (values.calibrate ?? []).map(parseReading);
  if (readings.length > 0 && format !== 'vitals-csv' && format !== 'fhir') {
    throw new UsageError('--calibrate changes only vital signs. Write a .json file, or a .csv file with --vitals.');
  }
  const startMs = values.start === undefined ? undefined : parseStart(values.start);
  const patientDetails = !values['no-patient-details'];
  return { input, output, format, patientDetails, readings, startMs, table: tableMappingOf(values) };
}

function formatOf(output: string, wantsVitals: boolean): ExportFormat {
  const format = FORMATS.get(endingOf(basename(output)));
  if (!format) throw new UsageError(`${output} must end in one of ${[...FORMATS.keys()].join(', ')}.`);
  if (!wantsVitals || format === 'fhir') return format;
  if (format === 'waves-csv') return 'vitals-csv';
  throw new UsageError(`--vitals writes a table, so ${output} must end in .csv.`);
}

function parseStart(text: string): number {
  const date = START.exec(text)?.[1];
  const startMs = Date.parse(text);
  // Date would take 30 February for a day in March.
  if (date && Number.isFinite(startMs) && new Date(date).toISOString().startsWith(date)) return startMs;
  throw new UsageError(`--start ${text}: expected a date and time such as 2025-03-01T08:00:00Z.`);
}
