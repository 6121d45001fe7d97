import type { AlarmEvent, AlarmHeldEvent } from './alarms/catalogue.ts';
import type { BreathWaveEvent } from './breathing/breathing-analyser.ts';
import type { CuffEvent, CuffProgressEvent } from './cuff/cuff-events.ts';
import type { BodyState } from './motion/body-state.ts';
import type { RoutineEvent } from './motion/routines.ts';
import type { CalibrationStatus } from './pressure/calibration-status.ts';
import type { ReferenceReading } from './pressure/reference-reading.ts';
import type { Vitals } from './readings.ts';
import type { ReportedVital } from './reports.ts';

/** `t` is the R peak itself, in seconds, and not the moment when it was noticed. */
export interface BeatEvent {
  readonly type: 'beat';
  readonly t: number;
}

/** A pulse of the pleth that is fit to be measured. It is for the pulse tone, so an unattended Monitor sends none. */
interface PulseEvent {
  readonly type: 'pulse';
  readonly t: number;
}

/** Sent at every whole second. */
export interface VitalsEvent {
  readonly type: 'vitals';
  readonly t: number;
  readonly vitals: Vitals;
  /** The devices' own figures. One is among `vitals` too, marked `reported`, if we have no signal to compute it from. */
  readonly reported: readonly ReportedVital[];
  /** Null without accelerometers. */
  readonly body: BodyState | null;
  readonly calibration: CalibrationStatus | null;
}

/** What became of an entered reading. It goes unused if no transit time could be measured within a minute of it. */
export interface ReadingEvent {
  readonly type: 'reading';
  readonly t: number;
  readonly reading: ReferenceReading;
  readonly used: boolean;
}

export type MonitorEvent =
  | BeatEvent
  | PulseEvent
  | VitalsEvent
  | ReadingEvent
  | CuffEvent
  | CuffProgressEvent
  | BreathWaveEvent
  | AlarmEvent
  | AlarmHeldEvent
  | RoutineEvent;
