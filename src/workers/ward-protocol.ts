import type { AlarmId } from '../core/alarms/catalogue.ts';
import type { WaveRun } from '../core/waves/display-waves.ts';
import type { BedView } from '../ward/bed-state.ts';
import type { Invitation } from '../ward/invitation.ts';
import type { Entry, Missed } from '../ward/messages.ts';
import type { BedReport } from '../ward/soundings.ts';
import type { Member, StationView, Webhook } from '../ward/station-view.ts';

export interface BedSetup {
  readonly invitation: Invitation;
  /** This bed's own random id, of at most 64 characters. */
  readonly id: string;
}

/** Where a bed keeps the alarms that no station has had, for its next link. */
export interface Outbox {
  read(): readonly Missed[];
  write(alarms: readonly Missed[]): void;
}

export interface StationSettings {
  /** Shown at the beds, and among the members. */
  readonly name: string;
  readonly webhook: Webhook | null;
}

export interface StationSetup extends StationSettings {
  readonly invitation: Invitation;
  /** This station's own random id, of at most 64 characters. */
  readonly id: string;
  /** What `remember` last gave, or null. */
  readonly memory: string | null;
}

interface LinkEvents {
  /** `view` has changed. */
  change(): void;
  /** The link has moved to this key by itself. Store it: there is no need for a new link. */
  key(key: string): void;
  /** The worker died and is being restarted. In words for the user. */
  fault(notice: string): void;
}

export interface BedEvents extends LinkEvents {
  /** A station has answered the alarm as it is sounding now. */
  acknowledge(id: AlarmId, by: string): void;
  /** `message` is the id of a set message, perhaps one of a later release. */
  say(message: string, by: string): void;
  /** `signal` is fresh and from a holder of the key, but its shape is unchecked. */
  voice(stationId: string, signal: unknown): void;
}

export interface StationEvents extends LinkEvents {
  /** `plan` has changed. `change` follows. */
  plan(): void;
  /** Versioned text to store, and to give to the next link. It holds the plan and the missed alarms, and no patient. */
  remember(memory: string): void;
  /** `t` is the bed's `playback.t`, on the same clock as the runs. */
  waves(bedId: string, runs: readonly WaveRun[], t: number): void;
  /** `signal` is fresh and from a holder of the key, but its shape is unchecked. */
  voice(bedId: string, signal: unknown): void;
}

/** A worker serves one bed or one station, and this is the first thing that it is told. */
export type Start =
  | { readonly type: 'bed'; readonly setup: BedSetup }
  | { readonly type: 'station'; readonly setup: BedSetup & StationSettings; readonly entries: readonly Entry[] };

export type ToBed =
  | { readonly type: 'report' | 'goodbye'; readonly report: BedReport }
  | { readonly type: 'waves'; readonly runs: readonly WaveRun[]; readonly t: number }
  | { readonly type: 'voice'; readonly to: string; readonly json: string };

export type FromBed =
  /** It also asks for a report. */
  | { readonly type: 'view'; readonly view: BedView }
  | { readonly type: 'acknowledge'; readonly key: string; readonly by: string }
  | { readonly type: 'receipt'; readonly keys: readonly string[] }
  | { readonly type: 'say'; readonly message: string; readonly by: string }
  | { readonly type: 'voice'; readonly from: string; readonly signal: unknown }
  | { readonly type: 'key'; readonly key: string };

/** Each is answered once. */
export type Question =
  | { readonly type: 'say'; readonly bedId: string; readonly message: string; readonly by: string }
  | { readonly type: 'hand-over'; readonly key: string; readonly members: readonly Member[] }
  | { readonly type: 'test-webhook' };

export type ToStation =
  | { readonly type: 'configure'; readonly settings: StationSettings }
  | { readonly type: 'entry'; readonly entry: Entry }
  | { readonly type: 'acknowledge'; readonly key: string; readonly by: string }
  | { readonly type: 'watch'; readonly bedId: string | null }
  | { readonly type: 'voice'; readonly to: string; readonly json: string }
  | { readonly type: 'ask'; readonly number: number; readonly question: Question };

export type FromStation =
  /** With the ledger's changes since the last. */
  | { readonly type: 'view'; readonly view: StationView; readonly entries: readonly Entry[] }
  | { readonly type: 'waves'; readonly bedId: string; readonly runs: readonly WaveRun[]; readonly t: number }
  | { readonly type: 'voice'; readonly from: string; readonly signal: unknown }
  | { readonly type: 'key'; readonly key: string }
  | { readonly type: 'answer'; readonly number: number; readonly problem: string | null };
