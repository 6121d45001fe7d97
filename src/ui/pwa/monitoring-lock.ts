/** Every tab that is monitoring shares this lock, so whoever gets it alone knows that none is. */
const LOCK_NAME = 'pollex-monitoring';

export function holdMonitoringLock(until: AbortSignal): void {
  // An insecure page has no locks, and no service worker to hold back either.
  if (!('locks' in navigator)) return;
  const ended = new Promise((resolve) => until.addEventListener('abort', resolve));
  void navigator.locks.request(LOCK_NAME, { mode: 'shared' }, () => ended);
}

export async function isAnyTabMonitoring(): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  return held.some(({ name, mode }) => name === LOCK_NAME && mode === 'shared');
}

/** Long enough to cost nothing, short enough that an update lands before the next patient. */
const RETRY_MS = 1000;

/** Asks again and again instead of queueing, because a queued request would keep new monitors from their share. */
export async function whenNoTabIsMonitoring(act: () => void): Promise<void> {
  const attempt = (lock: Lock | null): boolean => {
    if (lock) act();
    return lock !== null;
  };
  while (!(await navigator.locks.request(LOCK_NAME, { ifAvailable: true }, attempt))) {
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}
