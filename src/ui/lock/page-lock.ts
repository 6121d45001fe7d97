import { wakingClock } from '../../ward/waking-clock.ts';
import { gate } from './gate.ts';
import { holdAddress } from './hold-address.ts';
import { StaffList } from './staff-list.ts';
import { StaffLock } from './staff-lock.ts';

const CHECK_EVERY_MS = 1000;

/** This page's lock, at work from the moment it is loaded. */
export const pageLock = new StaffLock(new StaffList(() => localStorage), gate, wakingClock(Infinity));

setInterval(() => pageLock.check(), CHECK_EVERY_MS);
for (const type of ['pointerdown', 'keydown', 'wheel']) {
  addEventListener(type, () => pageLock.noteUse(), { capture: true, passive: true });
}
holdAddress();
