import type { PatientIdentity } from '../core/chart.ts';
import type { CuffState } from '../core/cuff-control/cuff-state.ts';
import type { MonitorEvent } from '../core/events.ts';
import type { LedDrive } from '../core/led-control/led-drive.ts';
import type { RoutineCommand } from '../core/motion/routines.ts';
import type { PatientDetails } from '../core/patient.ts';
import type { ReferenceReading } from '../core/pressure/reference-reading.ts';
import type { MonitorSettings } from '../core/settings.ts';
import type { Channel } from '../core/signals.ts';
import type { MonitorSnapshot } from '../core/snapshot.ts';
import type { WaveRun } from '../core/waves/display-waves.ts';
import type { DeviceStatus, Inspection } from '../hw/hub/status.ts';
import type { LinkEvent, LinkWrite } from '../hw/link.ts';
import type { DeviceConditions } from '../hw/simulator/firmware.ts';
import type { Physiology } from '../hw/simulator/physiology.ts';
import type { TableMapping } from '../storage/tables/mapping.ts';

export type SourceRequest =
  /** One that is taken up again begins at `startS`, with no warm-up and no readings of its own. */
  | { readonly kind: 'demo'; readonly name: string; readonly startS?: number }
  /** A recording in the library, by its id. */
  | { readonly kind: 'replay'; readonly stored: string; readonly startS?: number }
  /** A recording, a capture, or a device's raw bytes. */
  | { readonly kind: 'replay'; readonly files: readonly File[]; readonly table?: TableMapping }
  /**
   * Time is the page's `performance.now() / 1000`, less `originS`. A restarted worker is given the same
   * origin, and an `opened` event for each link that is up.
   */
  | { readonly kind: 'live'; readonly originS: number };

export interface SourceInfo {
  readonly kind: SourceRequest['kind'];
  readonly title: string;
  /** At the start, which for a live source is none. `Update.channels` follows them from there. */
  readonly channels: readonly Channel[];
  /** Null for a source that has no end, and so cannot seek. */
  readonly durationS: number | null;
  readonly warnings: readonly string[];
  /** The details that a demo's patient comes with, which are in force until a `patient` command. Otherwise null. */
  readonly patient: PatientDetails | null;
  /** Only a stored recording says these. */
  readonly identity?: PatientIdentity;
  readonly synthetic?: boolean;
}

export const MAX_SPEED = 60;
/** As much wave as the widest screen shows. */
export const WAVE_HISTORY_S = 40;

/** After a longer break nothing that was learned of a live patient still holds, and the silence is slow to analyse. */
export const MAX_LIVE_GAP_S = 600;

export interface Playback {
  /** While `seeking`, events are history being caught up on, and not the present. */
  readonly state: 'seeking' | 'playing' | 'paused' | 'ended';
  /** A demo may set its own for a while, even above `MAX_SPEED`. */
  readonly speed: number;
  /** Holds through a seek. */
  readonly paused: boolean;
  /** The samples' time, or where a seek is going. From real devices, it is as far as the waves have arrived. */
  readonly t: number;
}

/** Sent many times a second in every state, so that silence can only mean a fault. */
export interface Update {
  readonly playback: Playback;
  /** A fresh Monitor has started: earlier events and waves no longer apply. */
  readonly fresh: boolean;
  readonly events: readonly MonitorEvent[];
  readonly waves: readonly WaveRun[];
  /** Null when the source has no cuff that we can drive. A recording's cuff shows only in the events. */
  readonly cuff: CuffState | null;
  /** Null when the source has no LEDs that we can drive. */
  readonly leds: LedDrive | null;
  /** A demo's present settings, for the controls that steer it and nothing else. Null for any other source. */
  readonly steered: Physiology | null;
  /** Likewise, for its transceiver. */
  readonly steeredDevice: DeviceConditions | null;
  /** The present channels, when they have changed and with every `fresh`. Otherwise null. */
  readonly channels: readonly Channel[] | null;
  /** Every device, a few times a second, and null in between. A demo and a capture have one, and a recording none. */
  readonly devices: readonly DeviceStatus[] | null;
  /** Changes in what the user must be told of the devices' own measurements. One that no longer `stands` is taken down. */
  readonly notices: readonly { readonly text: string; readonly stands: boolean }[];
  /** Null unless an `inspect` command has asked for it. */
  readonly inspection: Inspection | null;
  /** With each `vitals` event, and null in between. */
  readonly snapshot: MonitorSnapshot | null;
}

export type Command =
  | { readonly type: 'pause'; readonly paused: boolean }
  | { readonly type: 'speed'; readonly speed: number }
  | { readonly type: 'seek'; readonly t: number }
  | { readonly type: 'reading'; readonly reading: ReferenceReading }
  /** Without `automaticCuff`, only `cuff-start` begins a cycle. It is on until this says otherwise. */
  | { readonly type: 'settings'; readonly settings: MonitorSettings; readonly automaticCuff: boolean }
  | { readonly type: 'patient'; readonly details: PatientDetails }
  /** Only before the first step: what an earlier Monitor had learned of this patient by `t`. */
  | { readonly type: 'restore'; readonly snapshot: MonitorSnapshot; readonly t: number }
  /** A fresh Monitor from now: calibration, template, readings and details all go, and the cuff vents. */
  | { readonly type: 'new-patient' }
  /** A full inflation, as soon as the arm has rested. */
  | { readonly type: 'cuff-start' }
  | { readonly type: 'cuff-stop' }
  /** Takes back the result of the cycle that began at `startS`. It holds through seeks. */
  | { readonly type: 'cuff-discard'; readonly startS: number }
  /** For a device whose cuff runs its own cycle. `cuff-stop` and `new-patient` stop these too. */
  | { readonly type: 'own-cuff'; readonly link: string; readonly action: 'start' | 'stop' }
  /** One link at a time. Null ends it. */
  | { readonly type: 'inspect'; readonly link: string | null }
  /** Demos only. The demo's script goes on. */
  | { readonly type: 'steer-device'; readonly change: Partial<DeviceConditions> }
  | { readonly type: 'routine'; readonly command: RoutineCommand }
  /** Demos only. Numbers ramp over `overS`, and the rest switches at once. What is left of the demo's script is dropped. */
  | { readonly type: 'steer'; readonly change: Partial<Physiology>; readonly overS: number };

/** One worker serves one source: `open`, then `run`. */
export interface MonitorWorkerApi {
  /** Rejects with a message for the user. `progress` is told of a file that takes long to unpack or index. */
  open(request: SourceRequest, progress: (done: number) => void): Promise<SourceInfo>;
  /**
   * Obeys `first`, and then runs until the worker is ended. It settles only by failing.
   * The cuff inflates only while `listener` goes on resolving. `write` is given a live source's bytes as they arise.
   * `pageClockS` is the page's steady clock now.
   */
  run(
    first: readonly Command[],
    listener: (update: Update) => Promise<void>,
    write: (write: LinkWrite) => void,
    pageClockS: number,
  ): Promise<never>;
  obey(command: Command): void;
  /** Each `Stretch` goes to this port from now on, or nowhere. */
  record(port: MessagePort | null): void;
  /** For a live source, at any time after `open` has been called. */
  feed(event: LinkEvent): Promise<void>;
  /** The last stretch of a link, as a file to save. Null if there is no such link. */
  capture(link: string): Promise<File | null>;
}
