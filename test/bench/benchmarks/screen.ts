import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { median, quantile } from '../../../src/core/dsp/statistics.ts';
import { SMOOTHING_S } from '../../../src/ui/waves/sweep-clock.ts';
import { transceiver } from '../../e2e/fakes/boards.ts';
import { connectByCable } from '../../e2e/fakes/serial.ts';
import { button, expectVital, goTo, see } from '../../e2e/support.ts';
import { type Benchmark, HOURS, type Speed } from '../benchmark.ts';
import { inChromium, type Task, tasksDuring } from '../in-chromium.ts';
import { longRecord } from '../long-record.ts';

/** Twenty-five times a second, as over a cable. */
const SEND_MS = 40;
/** For the scales to settle and the compiler to finish. */
const SETTLE_MS = 15_000;
const TIMED_MS = 20_000;
/** The web's own definition of a long task. */
const LONG_TASK_MS = 50;
/**
 * A square pulse in place of the ECG. Its period falls on every phase of the link, the worker and the screen, and is
 * long enough that a late marker cannot pass for the next.
 */
const MARKER = { everyS: 1.812, forS: 0.04, sizeMv: 1 };
/** An import leaves the page little of a busy machine. */
const PATIENCE_MS = 120_000;
const LONGEST_IMPORT_MS = 1_200_000;
const POLL_MS = 250;
const unit = 'ms';

/** A transceiver that sends on a quicker beat than the tests' boards, and can tell the page that a marker has begun. */
async function connect(page: Page) {
  const board = transceiver();
  const link = { sending: false, marking: false, markerBegan: false };
  await connectByCable(page, { ...board, read: () => (link.sending ? new Uint8Array() : board.read()) });

  const advanceTo = board.patient.advanceTo.bind(board.patient);
  board.patient.advanceTo = (timeS) =>
    advanceTo(timeS).map((block) => {
      const { channel, startS, samples } = block;
      if (!link.marking || channel.role !== 'ecg') return block;
      const phases = Array.from(
        samples,
        (_, n) => Math.round(startS * channel.rateHz + n) % Math.round(MARKER.everyS * channel.rateHz),
      );
      link.markerBegan ||= phases.includes(0);
      return {
        ...block,
        samples: Float32Array.from(phases, (n) => (n < MARKER.forS * channel.rateHz ? MARKER.sizeMv : 0)),
      };
    });

  link.sending = true;
  const sender = setInterval(() => {
    const base64 = Buffer.from(board.read()).toString('base64');
    const note = link.markerBegan ? 'markers.arrivedMs.push(performance.now());' : '';
    link.markerBegan = false;
    page.evaluate(`${note} fakeSerial.arrive('a', '${base64}')`).catch(() => clearInterval(sender));
  }, SEND_MS);
  return link;
}

/** Each frame, with every task since the frame before it. */
function frameCostsMs(tasks: readonly Task[]): number[] {
  const costsMs = [0];
  for (const { cpuMs, isFrame } of tasks) {
    costsMs[costsMs.length - 1] += cpuMs;
    if (isFrame) costsMs.push(0);
  }
  if (costsMs.length < 3) throw new Error('The page drew no frames.');
  return costsMs.slice(1, -1);
}

async function* frameSpeeds(page: Page): AsyncIterable<Speed> {
  await sleep(SETTLE_MS);
  const costsMs = frameCostsMs(await tasksDuring(page, () => sleep(TIMED_MS)));
  yield { label: 'a live synthetic patient, recorded', value: (1000 * costsMs.length) / TIMED_MS, unit: 'frames/s' };
  yield { label: 'main thread for a frame, median', value: median(costsMs), unit };
  yield { label: 'the 95th percentile', value: quantile(costsMs, 0.95), unit, limit: 4 };
}

async function* importSpeeds(page: Page, files: string[]): AsyncIterable<Speed> {
  await goTo(page, 'Recordings');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Import').click()]);
  const startMs = performance.now();
  const tasks = await tasksDuring(page, async () => {
    await chooser.setFiles(files);
    await see(page, /Importing: /);
    await goTo(page, 'Monitor');
    while (page.workers().some((worker) => worker.url().includes('library.worker'))) {
      if (performance.now() - startMs > LONGEST_IMPORT_MS) throw new Error('The import did not end.');
      await sleep(POLL_MS);
    }
  });
  const importS = (performance.now() - startMs) / 1000;
  await goTo(page, 'Recordings');
  await page.locator('.own pollex-recording-row', { hasText: 'long' }).waitFor();
  await goTo(page, 'Monitor');
  yield { label: `importing ${HOURS} h of 16 channels meanwhile, by the clock`, value: importS, unit: 's' };
  const longestMs = tasks.reduce((most, { cpuMs }) => Math.max(most, cpuMs), 0);
  yield { label: "the main thread's longest task in that time", value: longestMs, unit, limit: LONG_TASK_MS };
}

async function* delaySpeeds(page: Page): AsyncIterable<Speed> {
  await sleep(SETTLE_MS);
  await page
    .locator('.ecg canvas')
    .first()
    .evaluate((canvas) => globalThis.watchMarkers(canvas));
  const fromMs = await page.evaluate<number>('performance.now()');
  await sleep(2 * TIMED_MS);
  const { arrivedMs, shownMs } = await page.evaluate<Record<string, number[]>>('markers');
  // The last two may still be on their way.
  const timed = arrivedMs.filter((atMs) => atMs > fromMs).slice(0, -2);
  const beyondMs = timed.map((atMs) => shownMs.find((ms) => ms > atMs) - atMs - 1000 * SMOOTHING_S);
  if (!beyondMs.every(Number.isFinite) || timed.length === 0) throw new Error('Some markers were never drawn.');
  const label = `from a sample's arrival to its pixel, beyond the buffer of ${1000 * SMOOTHING_S} ms, median`;
  yield { label, value: median(beyondMs), unit };
  yield { label: `the slowest of those ${timed.length}`, value: Math.max(...beyondMs), unit, limit: 100 };
}

/** The built app on a tablet's screen, with a transceiver on a fake serial port. The port's work counts as the page's. */
export const screen: Benchmark = {
  name: 'screen',
  long: true,
  run: () =>
    inChromium(async function* (page, url) {
      const files = longRecord(HOURS);
      page.setDefaultTimeout(PATIENCE_MS);
      await page.addInitScript({ path: 'test/bench/screen-in-page.js' });
      await page.goto(`${url}#/connect`);
      const link = await connect(page);
      await expectVital(page, 'hr', 76, 5);
      yield* frameSpeeds(page);
      link.marking = true;
      yield* delaySpeeds(page);
      link.marking = false;
      yield* importSpeeds(page, files);
    }),
};
