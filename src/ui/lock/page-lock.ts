import { gate } from './gate.ts';
import { holdAddress } from './hold-address.ts';
import { StaffList } from './staff-list.ts';
import { StaffLock } from './staff-lock.ts';

const CHECK_EVERY_MS = 1000;

/** Counts a tablet's sleep, which the steady clock may not, and never runs back with the wall clock. */
function elapsedClock(): () => number {
  let [elapsedMs, steadyMs, wallMs] = [0, performance.now(), Date.now()];
  return () => {
    const [steadyNowMs, wallNowMs] = [performance.now(), Date.now()];
    const [steadyStepMs, wallStepMs] = [steadyNowMs - steadyMs, wallNowMs - wallMs];
    elapsedMs += wallStepMs > steadyStepMs + CHECK_EVERY_MS ? wallStepMs : steadyStepMs;
    [steadyMs, wallMs] = [steadyNowMs, wallNowMs];
    return elapsedMs / 1000;
  };
}

/** This page's lock, at work from the moment it is loaded. */
export const pageLock = new StaffLock(new StaffList(() => localStorage), gate, elapsedClock());

setInterval(() => pageLock.check(), CHECK_EVERY_MS);
for (const type of ['pointerdown', 'keydown', 'wheel']) {
  addEventListener(type, () => pageLock.noteUse(), { capture: true, passive: true });
}
holdAddress();
