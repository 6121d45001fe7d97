import type { Progress } from '../core/progress.ts';
import type { MonitorSettings } from '../core/settings.ts';
import type { ExportFormat } from '../storage/exports/export.ts';
import type { RecordingFacts } from '../storage/library/library.ts';
import type { SourceRequest } from './protocol.ts';

/** What the user chose or dropped, and how to read it if it is a table. */
export type ChosenFiles = Omit<Extract<SourceRequest, { files: unknown }>, 'kind'>;

export interface Overview {
  /** The newest first, with the demo recordings that have been made. */
  readonly recordings: readonly RecordingFacts[];
  readonly notices: readonly string[];
}

export interface Imported {
  readonly id: string;
  readonly warnings: readonly string[];
}

export interface ExportRequest {
  readonly id: string;
  readonly format: ExportFormat;
  readonly patientDetails: boolean;
}

export interface Exported {
  /** To be downloaded. Null if it went to a file of the user's choosing. */
  readonly download: Blob | null;
  readonly name: string;
  readonly sizeBytes: number;
  readonly warnings: readonly string[];
}

/** Calls reject with a message for the user. A worker does one import or export, since `cancel` is for good. */
export interface LibraryApi {
  overview(): Promise<Overview>;
  delete(id: string): Promise<void>;
  /** Leaves nothing behind unless it resolves. */
  importFiles(chosen: ChosenFiles, settings: MonitorSettings, progress: Progress): Promise<Imported>;
  exportName(request: ExportRequest): Promise<string>;
  exportTo(target: FileSystemFileHandle | null, request: ExportRequest, progress: Progress): Promise<Exported>;
  /** The import or export in hand takes back what it has written, and rejects with an `AbortError`. */
  cancel(): void;
}
