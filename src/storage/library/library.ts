import type { Mark, PatientIdentity, VitalsRow } from '../../core/chart.ts';
import type { Annotation, ChartedRecording } from '../../core/recording.ts';
import type { Report } from '../../core/reports.ts';
import type { Channel, SampleBlock } from '../../core/signals.ts';

export interface NewRecording {
  /** One that no recording has. The library makes one up otherwise. */
  readonly id?: string;
  readonly title: string;
  readonly origin: 'live' | 'demo' | 'file';
  readonly synthetic: boolean;
  /** When its time 0 was, in milliseconds since 1970. Null for a file that does not say. */
  readonly startMs: number | null;
}

export interface RecordingFacts extends NewRecording {
  readonly id: string;
  /** When it was last added to, in milliseconds since 1970. */
  readonly savedMs: number;
  readonly durationS: number;
  /** Both copies together. */
  readonly storedBytes: number;
  /** From its latest `patient` mark. */
  readonly identity: PatientIdentity;
  readonly alarmCount: number;
  /** `writing`: some tab has it open now. `interrupted`: none has, and it was never closed. */
  readonly state: 'writing' | 'interrupted' | 'closed';
}

/** What has happened since the last addition. Times are the recording's, and a channel may first appear in any block. */
export interface Addition {
  /** The channels from now on, when they have changed. */
  readonly channels?: readonly Channel[];
  readonly blocks?: readonly SampleBlock[];
  readonly rows?: readonly VitalsRow[];
  readonly beatsS?: readonly number[];
  readonly marks?: readonly Mark[];
  readonly reports?: readonly Report[];
  /** Those that came with an imported file. */
  readonly annotations?: readonly Annotation[];
  /** What resuming needs, as plain data. It replaces the one before. */
  readonly checkpoint?: unknown;
}

export interface PastCheckpoint {
  /** A time at which it was the latest. */
  readonly t: number;
  readonly checkpoint: unknown;
}

/** While it is open, no other writer of the same recording can be, in any tab. */
export interface RecordingWriter {
  readonly id: string;
  /** Takes it into memory. */
  add(addition: Addition): void;
  /** Resolves once all that was added would outlive a crash. After a rejection, such as for a full disk, it may be tried again. */
  save(): Promise<void>;
  /** Saves, and marks the recording as closed. */
  close(): Promise<void>;
}

/** The recordings that this browser keeps. For use in a dedicated worker. */
export interface Library {
  /** What was found lost or damaged on opening, and what was restored, in words for the user. */
  readonly notices: readonly string[];
  /** The newest first. */
  list(): Promise<RecordingFacts[]>;
  /** As it stands now, even while it is being written. */
  open(id: string): Promise<ChartedRecording>;
  create(recording: NewRecording): Promise<RecordingWriter>;
  /** To resume it, or to add a note. Rejects if it is being written. */
  reopen(id: string): Promise<RecordingWriter>;
  /** The last that was saved, or undefined. */
  checkpoint(id: string): Promise<unknown>;
  /** The one that stood shortly before `timeS`, or null. */
  checkpointBefore(id: string, timeS: number): Promise<PastCheckpoint | null>;
  /** Rejects if it is being written. */
  delete(id: string): Promise<void>;
}
