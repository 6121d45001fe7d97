import type { AlarmEvent, AlarmHeldEvent } from '../core/alarms/catalogue.ts';
import type { Mark } from '../core/chart.ts';
import type { MonitorEvent } from '../core/events.ts';
import type { Report } from '../core/reports.ts';
import type { Channel, SampleBlock } from '../core/signals.ts';
import type { Checkpoint } from '../storage/checkpoint-format.ts';
import type { NewRecording, RecordingFacts } from '../storage/library/library.ts';

/** A stretch of monitoring, on the source's time. Recording can begin at any one, since each says what then stood. */
export interface Stretch {
  readonly fromS: number;
  readonly toS: number;
  readonly channels: readonly Channel[];
  readonly standing: readonly (AlarmEvent | AlarmHeldEvent)[];
  readonly blocks: readonly SampleBlock[];
  readonly reports: readonly Report[];
  readonly events: readonly MonitorEvent[];
}

/** `offsetS` is the source's time at the recording's 0, in whole seconds. */
export type RecordingRequest = { readonly offsetS: number } & (
  { readonly id: string } | { readonly create: NewRecording }
);

export interface RecorderReport {
  /** What keeps the recording from being saved, in words for the user. */
  readonly problem: string | null;
  /** The library's, since the last report. */
  readonly notices: readonly string[];
}

/** One worker writes one recording. Every time is the source's. */
export interface RecorderApi {
  /** Gives the recording's id, and then calls `report` a few times a second. Rejects with a message for the user. */
  open(request: RecordingRequest, report: (report: RecorderReport) => void): Promise<string>;
  /** `Stretch`es come through this port from now on. */
  listen(port: MessagePort): void;
  /** Resolves once it has been saved. */
  mark(mark: Mark): Promise<void>;
  keep(checkpoint: Checkpoint): void;
  close(): Promise<void>;
}

/** A patient whose monitoring was cut off. */
export interface Resumable {
  readonly facts: RecordingFacts;
  readonly checkpoint: Checkpoint;
  /** The source's time now, in whole seconds. */
  readonly nowS: number;
  /** How long nothing has been recorded. Null if the system clock has gone back, so that nobody can tell. */
  readonly gapS: number | null;
}

export interface ResumeApi {
  /** The newest first. `pending` says that some recording is still open in a tab, which may yet let go of it. */
  find(): Promise<{ resumable: Resumable[]; pending: boolean; notices: readonly string[] }>;
  /** Oldest first, on the recording's time. */
  log(id: string): Promise<Extract<Mark, { type: 'log' }>[]>;
  /** Closes the recording, which is kept and not offered again. */
  decline(id: string): Promise<void>;
}
