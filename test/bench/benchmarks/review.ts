import type { Page } from 'playwright-core';
import { median } from '../../../src/core/dsp/statistics.ts';
import type { Benchmark, Speed } from '../benchmark.ts';
import { answerOf, inChromium } from '../in-chromium.ts';

const OPENINGS = 5;
/** Halvings from a day to 1.3 s. */
const ZOOMS = 16;
const TREND_LANES = 8;
const JUMPS = 9;
/** As between two presses of a key. The pulses of the span before may still be being matched. */
const PAUSE_MS = 250;

async function redrawsMs(page: Page, key: string, presses: number): Promise<number[]> {
  const timesMs = [];
  for (let press = 0; press < presses; press++) {
    await page.waitForTimeout(PAUSE_MS);
    timesMs.push(await page.evaluate<number>(`redrawMs('${key}')`));
  }
  return timesMs;
}

async function* speeds(page: Page, url: string): AsyncIterable<Speed> {
  await page.addInitScript({ path: 'test/bench/review-in-page.js' });
  await page.goto(url);
  const id = await answerOf<string>(page, 'review-day.worker.js');
  const openingsMs = [];
  for (let run = 0; run < OPENINGS; run++) {
    await page.goto('about:blank');
    await page.goto(`${url}#/recordings/${id}`);
    openingsMs.push(await page.evaluate<number>('openedMs()'));
  }
  const lanes = await page.locator('pollex-review-plot').count();
  if (lanes < TREND_LANES) throw new Error(`The day has only ${lanes} trends, which would flatter the figures.`);
  const unit = 'ms';
  yield { label: 'loading the page and drawing a synthetic day', value: median(openingsMs), unit, limit: 1000 };
  const zoomsMs = [...(await redrawsMs(page, '+', ZOOMS)), ...(await redrawsMs(page, '-', ZOOMS))];
  yield { label: 'a zoom between the day and one beat, median', value: median(zoomsMs), unit, limit: 100 };
  yield { label: 'the slowest of those zooms', value: Math.max(...zoomsMs), unit, limit: 100 };
  const jumpsMs = await redrawsMs(page, 'n', JUMPS);
  yield { label: 'a jump to 30 s of waves not read before', value: median(jumpsMs), unit, limit: 100 };
  await page.getByRole('button', { name: 'Other channels' }).click();
  yield { label: 'the same with every channel on show', value: median(await redrawsMs(page, 'n', JUMPS)), unit };
}

/** The built app in Chromium, with a profile on the disk, from a key press to the painted frame by the wall clock. */
export const review: Benchmark = { name: 'review', run: () => inChromium(speeds) };
