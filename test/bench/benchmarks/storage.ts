import type { Benchmark, Speed } from '../benchmark.ts';
import { answerOf, inChromium } from '../in-chromium.ts';

/** In Chromium, with a profile on the disk, and so by the wall clock. */
export const storage: Benchmark = {
  name: 'storage',
  run: () =>
    inChromium(async function* (page, url) {
      await page.goto(url);
      yield* await answerOf<Speed[]>(page, 'storage.worker.js');
    }),
};
