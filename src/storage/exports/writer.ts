import type { ReferenceReading } from '../../core/pressure/reference-reading.ts';
import type { Progress } from '../../core/progress.ts';
import type { Recording } from '../../core/recording.ts';

export interface ExportOptions {
  /** False leaves out the patient's name, number and details, the title, and all free text. */
  readonly patientDetails: boolean;
  /** Covers the whole export, and goes on while the files are consumed. */
  readonly progress?: Progress;
  /** Told, in words for the user, what the format could not keep. It too goes on while the files are consumed. */
  readonly warn?: (warning: string) => void;
  /** Reference pressures for the formats that hold vital signs, which are then worked out afresh. */
  readonly readings?: readonly ReferenceReading[];
}

export interface ExportedFile {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

export type Writer = (recording: Recording, stem: string, options: ExportOptions) => Promise<ExportedFile[]>;

/** The same words in every format. */
export const SYNTHETIC_NOTICE = 'Synthetic data: not from a person';

/** The progress of a part of a job, which runs from one share of the whole to another. */
export function part(progress: Progress | undefined, from: number, to: number): Progress {
  return (done) => progress?.(from + done * (to - from));
}
