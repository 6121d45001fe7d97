import type { Mounting } from './motion/routines.ts';
import type { SavedCalibration } from './pressure/calibration.ts';
import type { Channel } from './signals.ts';

/** What was learned through certain sensors, and holds for no others. */
interface Learned<What> {
  readonly sensors: string;
  readonly learned: What;
}

/** What a Monitor cannot learn again by watching. Plain data, whose times are the Monitor's own. */
export interface MonitorSnapshot {
  readonly calibration: Learned<SavedCalibration> | null;
  readonly mounting: Learned<Mounting> | null;
}

export const EMPTY_SNAPSHOT: MonitorSnapshot = { calibration: null, mounting: null };

/** Names sensors in a way that outlasts a connection. Ids and clocks depend on the order of connecting. */
export function sensorsKey(channels: readonly Channel[]): string {
  return channels.map(({ device = '', label, role, rateHz }) => [device, label, role, rateHz].join('/')).join(' + ');
}
