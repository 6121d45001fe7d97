import type { Recording } from '../../core/recording.ts';
import type { ExportedFile, ExportOptions, Writer } from './writer.ts';
import { withoutPatient } from './without-patient.ts';

export type { ExportedFile, ExportOptions };
export type ExportFormat = 'edf' | 'wfdb' | 'waves-csv' | 'vitals-csv' | 'fhir' | 'pollex';

const WRITERS: Readonly<Record<ExportFormat, () => Promise<Writer>>> = {
  edf: async () => oneFile('.edf', (await import('./edf/write-edf.ts')).writeEdf),
  wfdb: async () => (await import('./wfdb/write-wfdb.ts')).writeWfdb,
  'waves-csv': async () => oneFile('.csv', (await import('./csv/write-waves.ts')).writeWaves),
  'vitals-csv': async () => oneFile('-vitals.csv', (await import('./csv/write-vitals.ts')).writeVitals),
  fhir: async () => oneFile('.json', (await import('./fhir/write-fhir.ts')).writeFhir),
  pollex: async () => oneFile('.pollex', (await import('../formats/pollex/write-archive.ts')).writeArchive),
};

/** A table is read as a device's log by its headings. These formats are not. */
const WITHOUT_LOGGED_NUMBERS: readonly ExportFormat[] = ['edf', 'wfdb'];

/**
 * The files of an export. Consume them in order, each to its end. They are named after `stem`, which some formats also
 * hold, so it must name nobody if patient details are left out.
 */
export async function exportFiles(
  recording: Recording,
  format: ExportFormat,
  stem: string,
  options: ExportOptions,
): Promise<ExportedFile[]> {
  if (recording.reports && !recording.chart && WITHOUT_LOGGED_NUMBERS.includes(format)) {
    options.warn?.("The logged device's own numbers are written as plain signals, and will not show as vital signs.");
  }
  const write = await WRITERS[format]();
  return write(options.patientDetails ? recording : withoutPatient(recording), stem, options);
}

function oneFile(
  ending: string,
  write: (recording: Recording, options: ExportOptions) => AsyncIterable<Uint8Array>,
): Writer {
  return async (recording, stem, options) => [{ name: stem + ending, bytes: write(recording, options) }];
}
