import { build as bundle } from 'esbuild';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';
import { build } from 'vite';
import { addressOf, serveFolder } from '../../../cli/serve.ts';
import { encodeMembership } from '../../../src/storage/ward-format.ts';
import { newKey } from '../../../src/ward/invitation.ts';
import { launchOptions } from '../../support/chromium.js';
import type { Benchmark, Speed } from '../benchmark.ts';

const BEDS = 64;
/** Large enough to show every tile at once, since those out of sight cost little. */
const WALL_SCREEN = { width: 2560, height: 1800 };
const SETTLE_MS = 3000;
const TIMED_S = 15;

/** The CPU time of each task on the main thread of the busiest page, which is the station. */
async function tasksMs(browser: Browser, page: Page): Promise<number[]> {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await page.waitForTimeout(1000 * TIMED_S);
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const threads = traceEvents
    .filter(({ name, args }) => name === 'thread_name' && args.name === 'CrRendererMain')
    .map((main) =>
      traceEvents.filter(({ name, pid, tid }) => name === 'RunTask' && pid === main.pid && tid === main.tid),
    );
  const [tasks] = threads.sort((a, b) => b.length - a.length);
  if (!tasks?.length) throw new Error('The trace holds no task of the page.');
  return tasks.map(({ tdur = 0 }) => tdur / 1000);
}

async function* speeds(browser: Browser, url: string): AsyncIterable<Speed> {
  const invitation = { wardName: 'Benchmark', key: newKey(), broker: null };
  const membership = encodeMembership({ role: 'station', id: 'desk', invitation, caregiver: null, webhook: null });
  const page = await browser.newPage({ viewport: WALL_SCREEN, serviceWorkers: 'block' });
  await page.addInitScript(`localStorage.setItem('pollex.ward.station', ${JSON.stringify(membership)})`);
  await page.goto(`${url}#/station`);
  await page.evaluate(
    `(window.beds = new Worker('beds.js', { type: 'module' })).postMessage(${JSON.stringify({ invitation, beds: BEDS })})`,
  );
  const allHeard = page.getByText(`${BEDS} of ${BEDS} beds`);
  await allHeard.waitFor();
  await page.waitForTimeout(SETTLE_MS);
  const costsMs = await tasksMs(browser, page);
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
export const station: Benchmark = {
  name: 'station',
  async *run() {
    const outDir = await mkdtemp(join(tmpdir(), 'pollex-station-'));
    await build({ logLevel: 'error', build: { outDir, emptyOutDir: true } });
    const entryPoints = ['test/bench/station-beds.worker.ts'];
    await bundle({ entryPoints, bundle: true, format: 'esm', outfile: join(outDir, 'beds.js') });
    const server = await serveFolder(outDir, 0);
    const browser = await chromium.launch(await launchOptions());
    try {
      yield* speeds(browser, addressOf(server));
    } finally {
      await browser.close();
      server.close().closeAllConnections();
      await rm(outDir, { recursive: true });
    }
  },
};
