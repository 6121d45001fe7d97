import type { WaveRun } from '../core/waves/display-waves.ts';
import type { BedAlarmId } from '../ward/bed-state.ts';
import type { Invitation } from '../ward/invitation.ts';
import type { Webhook } from '../ward/station-view.ts';

export interface BedSetup {
  readonly invitation: Invitation;
  /** This bed's own random id, of at most 64 characters. */
  readonly id: string;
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

export interface LinkEvents {
  /** `view` has changed. */
  change(): void;
  /** The link has moved to this key by itself. Store it: there is no need for a new link. */
  key(key: string): void;
  /** The worker died and is being restarted. In words for the user. */
  fault(notice: string): void;
}

export interface BedEvents extends LinkEvents {
  /** A station has answered the alarm as it is sounding now. */
  acknowledge(id: BedAlarmId, by: string): void;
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
