import type { WaveRun } from '../core/waves/display-waves.ts';
import type { BedState, BedView } from '../ward/bed-state.ts';
import type { Member, StationView } from '../ward/station-view.ts';
import type { PlanEdit, WardPlan } from '../ward/ward-plan.ts';
import type { BedEvents, BedSetup, StationEvents, StationSettings, StationSetup } from './ward-protocol.ts';

export declare class BedLink {
  view: BedView;
  /** `state` is called every second, and at each `changed`. */
  constructor(setup: BedSetup, state: () => BedState);
  on<K extends keyof BedEvents>(type: K, listener: BedEvents[K], signal?: AbortSignal): void;
  /** Call it whenever the alarms may have changed. It sends nothing unless they have. */
  changed(): void;
  /** Call it with every update, the breathing wave included. It does nothing unless `view.watched`. `t` is `playback.t`. */
  sendWaves(runs: readonly WaveRun[], t: number): void;
  /** Any JSON value of up to 16 kB. It arrives in order, and once or not at all. */
  sendVoice(stationId: string, signal: unknown): void;
  /** Says goodbye, so that stations show "stopped at the bed", and then ends the worker. */
  stop(): void;
  /** Ends without a word, so that stations raise the alarm. */
  close(): void;
}

export declare class StationLink {
  view: StationView;
  plan: WardPlan;
  constructor(setup: StationSetup);
  on<K extends keyof StationEvents>(type: K, listener: StationEvents[K], signal?: AbortSignal): void;
  configure(settings: StationSettings): void;
  /** `key` is a `WardAlarm`'s. */
  acknowledge(key: string, by: string): void;
  /** `key` is a `MissedAlarm`'s. It goes from every station. */
  markSeen(key: string): void;
  /** `plan` shows it at once. Throws, in words for the user, if it is out of range or the plan is full. */
  edit(edit: PlanEdit): void;
  /** One bed's waves, or none. */
  watch(bedId: string | null): void;
  /** Whether the bed confirmed the set message within a few seconds. */
  say(bedId: string, message: string, by: string): Promise<boolean>;
  /** Any JSON value of up to 16 kB. It arrives in order, and once or not at all. */
  sendVoice(bedId: string, signal: unknown): void;
  /** Hands `key` (from `newKey()`) to these of `view.members`, or to none, and then moves to it and tells `key`. */
  replaceKey(key: string, members: readonly Member[]): Promise<void>;
  /** What went wrong with a test call, or null. */
  testWebhook(): Promise<string | null>;
  close(): void;
}
