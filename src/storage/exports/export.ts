import type { Progress } from '../../core/progress.ts';
import type { ReferenceReading } from '../../core/pressure/reference-reading.ts';
import type { Recording } from '../../core/recording.ts';

export type ExportFormat = 'edf' | 'wfdb' | 'waves-csv' | 'vitals-csv' | 'fhir' | 'pollex';

export interface ExportOptions {
  /** False leaves out the patient's name, number and details, the title, and all free text. */
  readonly patientDetails: boolean;
  /** Covers the whole export, and goes on while the files are consumed. */
  readonly progress?: Progress;
  /** Told, in words for the user, what the format could not keep. It too goes on while the files are consumed. */
  readonly warn?: (warning: string) => void;
  /** Reference pressures to analyse with, for a recording that has no chart. */
  readonly readings?: readonly ReferenceReading[];
}

export interface ExportedFile {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

/** The files of an export, named after `stem`. Consume them in order, each to its end. */
export async function exportFiles(
  recording: Recording,
  format: ExportFormat,
  stem: string,
  options: ExportOptions,
): Promise<ExportedFile[]> {
  throw new Error(`${recording.name} cannot be written as ${stem} in ${format}: ${Object.keys(options).join()}`);
}
