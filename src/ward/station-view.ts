import type { AlarmId, Priority } from '../core/alarms/catalogue.ts';
import type { BedFacts } from './bed-state.ts';
import type { LineState } from './line.ts';

/** `unknown` is an alarm of a later release. */
export type HeardAlarmId = AlarmId | 'unknown';
/** Raised by the station: a bed is not heard; two tabs claim one bed; this station is cut off from the ward. */
export type StationAlarmId = 'bed-silent' | 'bed-doubled' | 'ward-lost';

export interface WardAlarm {
  /** Names one sounding of one alarm. A reminder, or a rise in priority, has a new key. */
  readonly key: string;
  /** Null for `ward-lost`. */
  readonly bedId: string | null;
  readonly id: HeardAlarmId | StationAlarmId;
  readonly priority: Priority;
  /** 0 once it is acknowledged. */
  readonly unansweredS: number;
  /** The condition is over, and the alarm is latched. */
  readonly ended: boolean;
  /** It was on when the bed was last heard, and nothing is known of it since. */
  readonly stale: boolean;
  /** Only ever what the bed has confirmed. `by` is null if no name was given. */
  readonly acknowledged: { readonly by: string | null; readonly agoS: number } | null;
  /** This station's acknowledgement, which the bed has not confirmed. It goes on being sent, even once `failed`. */
  readonly answer: 'pending' | 'failed' | null;
  /** From 0. It rises each time that more people are called. */
  readonly stage: number;
  /** The ids of the caregivers who have been called so far, the latest last. */
  readonly called: readonly string[] | 'everyone';
  /** It wants sound, at the stations of those who are `called`. */
  readonly sounding: boolean;
}

/** It came and went while its bed was cut off. */
export interface MissedAlarm {
  readonly key: string;
  readonly bedId: string;
  readonly bedLabel: string;
  readonly source: BedFacts['source'];
  readonly id: HeardAlarmId;
  readonly priority: Priority;
  /** Since it began. Null unless it came straight from the bed, since this station was loaded. */
  readonly agoS: number | null;
  readonly lastedS: number;
}

export interface WardBed {
  readonly id: string;
  readonly label: string;
  /**
   * `waiting`: not heard just now, and not yet to blame, as when this station is cut off. `stopped`: on purpose, at
   * the bed. `doubled`: two tabs claim it, so the alarms of both are shown and the numbers of neither.
   */
  readonly link: 'live' | 'waiting' | 'silent' | 'stopped' | 'doubled';
  /** Null unless `live`, so that nothing stale can be shown. */
  readonly facts: BedFacts | null;
  /** Whom and where to look for when it is not `live`. Null if it has not been heard since this station was loaded. */
  readonly lastKnown: Pick<BedFacts, 'patient' | 'source' | 'baseStation'> | null;
  /** Those that wait for an answer first, and then the most urgent. */
  readonly alarms: readonly WardAlarm[];
  /** The names of the stations that hear it. */
  readonly stations: readonly string[];
}

/** A bed or another station that is connected now, and so can be handed a new key. */
export interface Member {
  readonly id: string;
  readonly role: 'bed' | 'station';
  readonly name: string;
  /** Its own screen shows the same, unless someone is posing as it. */
  readonly code: string;
  readonly publicKey: string;
}

export interface Webhook {
  readonly url: string;
  /** Whether the patient's name and number are sent. */
  readonly includePatient: boolean;
}

export interface StationView {
  /** `connecting` lasts for the first few seconds at most. */
  readonly link: 'connecting' | 'up' | 'lost';
  readonly line: LineState;
  /** The most urgent first, and otherwise by label. */
  readonly beds: readonly WardBed[];
  /** Every bed's, and `ward-lost`. Those that wait for an answer first, and then the most urgent. */
  readonly alarms: readonly WardAlarm[];
  /** They stay until someone has seen them. */
  readonly missed: readonly MissedAlarm[];
  readonly members: readonly Member[];
  /** This station's own `Member.code`. */
  readonly code: string;
  /** What went wrong with the webhook, in words for the user, until a later call succeeds. */
  readonly webhookFailure: string | null;
}

export const EMPTY_VIEW: StationView = {
  link: 'connecting',
  line: 'connecting',
  beds: [],
  alarms: [],
  missed: [],
  members: [],
  code: '',
  webhookFailure: null,
};
