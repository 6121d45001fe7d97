import type { ReferenceReading } from '../core/pressure/reference-reading.ts';
import type { Channel } from '../core/signals.ts';
import type { MonitorSnapshot } from '../core/snapshot.ts';
import type { Delivery } from '../hw/hub/delivery.ts';
import type { Hub } from '../hw/hub/hub.ts';
import type { FastForward } from '../hw/simulator/demos.ts';
import type { SimulatedFirmware } from '../hw/simulator/firmware.ts';
import type { SimulatedPatient } from '../hw/simulator/simulated-patient.ts';
import type { CuffLoop } from './cuff-loop.ts';
import type { SourceInfo } from './protocol.ts';

/** What the monitor had learned by `t`, from every reading until then. A run can begin there. */
export interface Shortcut {
  readonly t: number;
  readonly snapshot: MonitorSnapshot;
}

/** Samples that are made, read or collected on demand. */
export interface Source {
  readonly info: SourceInfo;
  /** Where its time begins, if not at 0. */
  readonly startS?: number;
  /** Everything before this time is run at once, before the first number is shown. */
  readonly warmUpS?: number;
  readonly readings?: readonly ReferenceReading[];
  /** More readings come among its reports. */
  readonly reportsReadings?: boolean;
  readonly discardedCuffsS?: readonly number[];
  readonly shortcut?: Shortcut;
  /** If the samples come as bytes from devices, whether real, simulated or captured. */
  readonly hub?: Hub;
  /** If those devices take commands. */
  readonly cuff?: CuffLoop;
  /** If the samples come from a simulated patient. Nothing of it may reach the Monitor. */
  readonly simulation?: Pick<SimulatedPatient, 'truth' | 'takeOver' | 'follow'>;
  readonly firmware?: Pick<SimulatedFirmware, 'conditions' | 'steer'>;
  readonly fastForward?: FastForward;
  /** The present, if the samples come in their own time and cannot be paused, hurried or sought. */
  readonly liveClockS?: () => number;
  /** A fresh Monitor will read from `startS`. Returns the channels there. */
  begin(startS: number): readonly Channel[];
  read(fromS: number, toS: number): Promise<Delivery>;
}
