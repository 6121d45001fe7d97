import type { Page } from 'playwright-core';
import { encodeMembership } from '../../../src/ui/ward/membership-format.ts';
import { newKey } from '../../../src/ward/invitation.ts';
import type { Benchmark, Speed } from '../benchmark.ts';
import { inChromium, tasksDuring } from '../in-chromium.ts';

const BEDS = 64;
/** Large enough to show every tile at once, since those out of sight cost little. */
const WALL_SCREEN = { width: 2560, height: 1800 };
const SETTLE_MS = 3000;
const TIMED_S = 15;

async function* speeds(page: Page, url: string): AsyncIterable<Speed> {
  const invitation = { wardName: 'Benchmark', key: newKey(), broker: null };
  const membership = encodeMembership({ role: 'station', id: 'desk', invitation, caregiver: null, webhook: null });
  await page.addInitScript(`localStorage.setItem('pollex.ward.station', ${JSON.stringify(membership)})`);
  await page.goto(`${url}#/station`);
  await page.evaluate(
    `(window.beds = new Worker('station-beds.worker.js', { type: 'module' })).postMessage(${JSON.stringify({ invitation, beds: BEDS })})`,
  );
  const allHeard = page.getByText(`${BEDS} of ${BEDS} beds`);
  await allHeard.waitFor();
  await page.waitForTimeout(SETTLE_MS);
  const costsMs = (await tasksDuring(page, () => page.waitForTimeout(1000 * TIMED_S))).map(({ cpuMs }) => cpuMs);
  if (!(await allHeard.isVisible())) throw new Error('Some beds fell silent, which would flatter the figures.');
  const totalMs = costsMs.reduce((sum, ms) => sum + ms, 0);
  yield {
    label: `main thread with ${BEDS} synthetic beds in sight`,
    value: totalMs / TIMED_S,
    unit: 'ms a second',
    limit: 200,
  };
  yield { label: 'its longest task', value: Math.max(...costsMs), unit: 'ms', limit: 100 };
}

/** The built app in Chromium, as the station of a ward whose beds are in a worker. */
export const station: Benchmark = { name: 'station', run: () => inChromium(speeds, WALL_SCREEN) };
