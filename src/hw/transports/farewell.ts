import type { Driver } from '../driver.ts';
import { interview, privateSession } from './interview.ts';
import type { Line } from './line.ts';

/** Time for a device to answer one request, even on a busy computer. */
const HUSH_MS = 1500;

/** Releases any cuff at once and from the page, because the worker may be dead or the page about to go. */
export function vent(driver: Driver, line: Line): void {
  let greeted = false;
  const session = privateSession(driver, line, { write: (endpoint, bytes) => greeted && line.write(endpoint, bytes) });
  greeted = true;
  session.command?.({ type: 'vent' });
  session.ownCuff?.('stop');
}

/** A device that was asked to speak is asked to stop. A new session must first hear from it, to know which port to tell. */
export async function hush(driver: Driver, line: Line): Promise<void> {
  if (line.kind.transport !== 'serial' || !driver.serial?.silentUntilAsked) return;
  await interview(line, { speaker: driver, limitMs: HUSH_MS, answer: () => null });
}
