import type { AlarmEvent, AlarmHeldEvent, Priority } from './alarms/catalogue.ts';
import type { CuffEvent } from './cuff/cuff-events.ts';
import type { BeatEvent, ReadingEvent } from './events.ts';
import type { Activity, Posture } from './motion/body-state.ts';
import type { PatientDetails } from './patient.ts';
import type { Reason, VitalName } from './readings.ts';
import type { Report } from './reports.ts';
import type { MonitorSettings } from './settings.ts';

/** `reported`: a device's own figure. `held`: measured earlier, and still on show. */
export const CAVEATS = ['uncalibrated', 'colours-swapped', 'reported', 'held'] as const;
export type Caveat = (typeof CAVEATS)[number];

/** What was on screen at one whole second: each number to its `VITAL_DECIMALS`, or the reason that there was none. */
export interface VitalsRow {
  readonly t: number;
  readonly values: Readonly<Record<VitalName, number | Reason>>;
  /** What was said beside each number that had anything said. Absent if none had. */
  readonly caveats?: Readonly<Partial<Record<VitalName, readonly Caveat[]>>>;
  readonly posture: Posture | 'unknown' | null;
  readonly activity: Activity | null;
  /** What the temperature is of. */
  readonly temperatureSite: 'skin' | 'body';
  readonly calibration: 'none' | 'valid' | 'due';
}

/** Who the patient is. It is never used in analysis, and an export can leave it out. */
export interface PatientIdentity {
  readonly name?: string;
  /** The hospital's number for them. */
  readonly id?: string;
}

/** Something that happened once. `t` is in seconds from the start of the recording. */
export type Mark =
  | AlarmEvent
  | AlarmHeldEvent
  | CuffEvent
  | ReadingEvent
  | { readonly type: 'cuff-discarded'; readonly t: number; readonly startS: number }
  /** In force from `t`. */
  | { readonly type: 'settings'; readonly t: number; readonly settings: MonitorSettings }
  | {
      readonly type: 'patient';
      readonly t: number;
      readonly details: PatientDetails;
      readonly identity: PatientIdentity;
    }
  /** A line of the alarm log, such as an acknowledgement. */
  | { readonly type: 'log'; readonly t: number; readonly text: string; readonly priority: Priority | null }
  /** Written by a user. A later note with the same `id` replaces it, and one with no text takes it back. */
  | { readonly type: 'note'; readonly t: number; readonly id: string; readonly text: string }
  /** Nothing was recorded from `t` to `untilS`. Alarms that were on at `t` are unknown from there. */
  | { readonly type: 'interruption'; readonly t: number; readonly untilS: number };

/** Lowest, mean and highest in each bin. NaN where there was no number. */
export interface TrendSeries {
  readonly min: Float32Array;
  readonly mean: Float32Array;
  readonly max: Float32Array;
}

/** Bin `k` begins at `startS + k * binS`. A state is the commonest in its bin, but a fall or a convulsion always shows. */
export interface Trend {
  readonly startS: number;
  readonly binS: number;
  readonly vitals: Readonly<Record<VitalName, TrendSeries>>;
  readonly posture: readonly VitalsRow['posture'][];
  readonly activity: readonly VitalsRow['activity'][];
  readonly calibration: readonly (VitalsRow['calibration'] | null)[];
}

/** What the monitor made of a recording, and what its users added. Spans run from `fromS` up to but not including `toS`. */
export interface Chart {
  /** In order of time, with each note as it now stands. */
  marks(): Promise<Mark[]>;
  /** Seconds that were not recorded have no row. */
  rows(fromS: number, toS: number): Promise<VitalsRow[]>;
  beats(fromS: number, toS: number): Promise<BeatEvent['t'][]>;
  /** What devices said other than samples, which analysing again needs. */
  reports(fromS: number, toS: number): Promise<Report[]>;
  /** In at most `maxBins` bins, none shorter than a second. It is quick however long the span. */
  trend(fromS: number, toS: number, maxBins: number): Promise<Trend>;
}
