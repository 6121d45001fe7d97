import type { AlarmId, Priority } from '../core/alarms/catalogue.ts';
import type { PatientIdentity } from '../core/chart.ts';
import type { Activity, Posture } from '../core/motion/body-state.ts';
import type { Measured, VitalName, Withheld } from '../core/readings.ts';
import type { LineState } from './line.ts';

/** A `Reading` is one of these. The reason `unknown` stands for any reason or caveat of a later release. */
export type WardReading =
  | Pick<Measured, 'value' | 'caveat' | 'reported'>
  | { readonly value: null; readonly reason: Withheld['reason'] | 'unknown' };
export type WardVitals = Readonly<Record<VitalName, WardReading>>;

/** What a station shows of a bed, apart from its alarms. */
export interface BedFacts {
  readonly label: string;
  readonly patient: PatientIdentity;
  /** Anything but `live` must be said beside the numbers. */
  readonly source: 'live' | 'simulated' | 'replayed';
  /** `paused` is also a replay that is seeking or has ended. */
  readonly status: 'monitoring' | 'paused' | 'restarting';
  /** Null when there are none for this moment. */
  readonly vitals: WardVitals | null;
  readonly posture: Posture | 'unknown' | null;
  readonly activity: Activity | null;
  readonly batteryPercent: number | null;
  readonly baseStation: string | null;
  /** What is left of an audio pause, or 0. */
  readonly audioPauseS: number;
}

/** A `ShownAlarm` is one of these. Times are on the page's steady clock, `performance.now() / 1000`. */
export interface BedAlarm {
  readonly id: AlarmId;
  readonly priority: Priority;
  /** It changes when the alarm is raised anew. */
  readonly sinceS: number;
  /** The condition is over, and the alarm is latched. */
  readonly ended: boolean;
  readonly acknowledgedS: number | null;
  readonly acknowledgedBy?: string | null;
}

export interface BedState extends BedFacts {
  readonly alarms: readonly BedAlarm[];
}

/** What a bed knows of the ward. */
export interface BedView {
  /** `up` only while a station provably hears this bed. `connecting` lasts for the first few seconds at most. */
  readonly link: 'connecting' | 'up' | 'lost';
  /** Why a link is lost: if this is `up`, the broker is there and no station answers. */
  readonly line: LineState;
  /** The names of the stations that hear this bed. */
  readonly stations: readonly string[];
  /** A station hears another tab or device that claims to be this bed. */
  readonly doubled: boolean;
  /** This is a demo or a replay, and stations pass it over because they have a real patient as this bed. */
  readonly overruled: boolean;
  /** A station is showing this bed's waves. */
  readonly watched: boolean;
  /** Stations show the same beside this bed when they offer it a new key. Empty at first. */
  readonly code: string;
}

export const UNLINKED: BedView = {
  link: 'connecting',
  line: 'connecting',
  stations: [],
  doubled: false,
  overruled: false,
  watched: false,
  code: '',
};
