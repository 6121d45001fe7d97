import type { LedDrive } from '../../core/led-control/led-drive.ts';
import type { Channel } from '../../core/signals.ts';
import type { Identity } from '../driver.ts';
import type { LinkKind } from '../link.ts';

/** Since the device was first connected. */
export interface LinkCounts {
  readonly goodFrames: number;
  readonly lostFrames: number;
  readonly corruptFrames: number;
  readonly noiseBytes: number;
  /** Times that the port itself lost bytes. */
  readonly overruns: number;
  readonly clockJumps: number;
  readonly reconnections: number;
}

export interface ChannelStatus {
  /** Its `rateHz` is the nominal rate. */
  readonly channel: Channel;
  /** Against the host's clock. Null until enough has arrived to tell. */
  readonly measuredHz: number | null;
  /** False while its module is unplugged or its link is down. */
  readonly present: boolean;
}

export interface NamedValue {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  readonly t: number;
}

export interface DeviceStatus {
  readonly link: string;
  /** Unique among the patient's devices: the `device` of its channels and reports. */
  readonly name: string;
  readonly driver: string;
  readonly kind: LinkKind;
  /** `asleep` is a spot device between readings. `failed` is a driver that threw, and a warning says how. */
  readonly state: 'up' | 'lost' | 'asleep' | 'failed';
  readonly identity: Identity;
  readonly battery: { readonly percent: number; readonly charging?: boolean } | null;
  /** Null unless we drive its LEDs. */
  readonly leds: LedDrive | null;
  readonly baseStation: string | null;
  /** The latest of each name. */
  readonly named: readonly NamedValue[];
  readonly warnings: readonly string[];
  /** What went wrong with its latest measurement. A repeat is worded anew. */
  readonly notice: string | null;
  /** A cuff that runs its own cycle. `mmHg` is null between cycles, when one that `obeys` no start or stop is not known of. */
  readonly ownCuff: { readonly mmHg: number | null; readonly obeys: boolean } | null;
  readonly channels: readonly ChannelStatus[];
  readonly counts: LinkCounts;
  readonly bytesPerS: number;
}

export interface FrameEntry {
  readonly t: number;
  readonly kind: 'frame' | 'corrupt' | 'noise' | 'write';
  /** What a good frame says. Otherwise empty. */
  readonly text: string;
  /** Cut short if there were very many: `length` says how many. */
  readonly bytes: Uint8Array;
  readonly length: number;
}

/** Samples as the driver gave them, at the nominal rate and on the device's own clock. */
export interface RawRun {
  readonly channelId: string;
  readonly deviceS: number;
  readonly samples: Float32Array;
}

/** What one link has carried since the last inspection. If that is too much, the newest is kept. */
export interface Inspection {
  readonly link: string;
  readonly runs: readonly RawRun[];
  readonly frames: readonly FrameEntry[];
}
