import type { Clock } from './freshness.ts';

/** Less is the two clocks' jitter. */
const LEAST_SLEEP_S = 2;

/**
 * The steady clock may stand still while a device sleeps, so this one adds what the wall clock has gained on it, up to
 * `longestSleepS` at a time. The wall clock can so make things older, and never fresher.
 */
export function wakingClock(
  longestSleepS: number,
  steadyS: Clock = () => performance.now() / 1000,
  wallS: Clock = () => Date.now() / 1000,
): Clock {
  let sleptS = 0;
  let lastGapS = wallS() - steadyS();
  return () => {
    const nowS = steadyS();
    const gapS = wallS() - nowS;
    if (gapS - lastGapS > LEAST_SLEEP_S) sleptS += Math.min(gapS - lastGapS, longestSleepS);
    lastGapS = gapS;
    return nowS + sleptS;
  };
}
