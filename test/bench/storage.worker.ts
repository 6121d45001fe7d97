import { median } from '../../src/core/dsp/statistics.ts';
import { openLibrary } from '../../src/storage/library/open-library.ts';
import { simulatedStretch, STORED_DAY_S, storeDay } from '../support/stored-day.ts';
import type { Speed } from './benchmark.ts';

const RUNS = 9;
const SAVES_PER_S = 2;
const LIVE_S = 120;

async function timedMs(work: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

async function medianMs(work: (run: number) => Promise<unknown>, runs = RUNS): Promise<number> {
  const timesMs = [];
  for (let run = 0; run < runs; run++) timesMs.push(await timedMs(() => work(run)));
  return median(timesMs);
}

async function* speeds(): AsyncIterable<Speed> {
  const library = await openLibrary();
  let id: string;
  const fillMs = await timedMs(async () => (id = await storeDay(library)));
  const recording = await library.open(id);
  const samples = STORED_DAY_S * recording.channels.reduce((sum, { rateHz }) => sum + rateHz, 0);
  const [{ storedBytes }] = await library.list();
  yield { label: 'storing a synthetic day of all channels', value: fillMs / 1000, unit: 's' };
  yield { label: 'each copy', value: storedBytes / 2e6, unit: 'MB' };
  yield { label: 'each sample in each copy, chart included', value: (4 * storedBytes) / samples, unit: 'bits' };
  yield { label: 'as plain floats, each copy would be', value: (4 * samples) / 1e6, unit: 'MB' };
  const { usage } = await navigator.storage.estimate();
  yield { label: "both copies, by the browser's count", value: usage / 1e6, unit: 'MB', limit: 400 };

  const openMs = await medianMs(async () => {
    const { chart } = await (await openLibrary()).open(id);
    await Promise.all([chart.marks(), chart.trend(0, STORED_DAY_S, 1200)]);
  });
  yield { label: "opening it, with its marks and the day's trend", value: openMs, unit: 'ms', limit: 1000 };
  const trendMs = await medianMs((run) => recording.chart.trend(run, STORED_DAY_S, 1200));
  yield { label: "the day's trend again", value: trendMs, unit: 'ms', limit: 40 };
  const readMs = await medianMs((run) => recording.read(9000 * run + 55, 9000 * run + 65));
  yield { label: '10 s of all channels, from two chunks not read before', value: readMs, unit: 'ms', limit: 40 };
  yield { label: 'a live save to both copies', value: await liveSaveMs(), unit: 'ms' };

  await new Promise((resolve) => (indexedDB.deleteDatabase('pollex-library').onsuccess = resolve));
  const listMs = await timedMs(async () => (await openLibrary()).list());
  yield { label: 'listing it after the database is erased', value: listMs, unit: 'ms' };
  yield { label: 'restoring it', value: (await timedMs(() => library.open(id))) / 1000, unit: 's' };
}

async function liveSaveMs(): Promise<number> {
  const { blocks } = await simulatedStretch(LIVE_S);
  const writer = await (await openLibrary()).create({ title: 'Live', origin: 'demo', synthetic: true, startMs: null });
  const saveMs = await medianMs((run) => {
    const halves = blocks.map(({ channel, samples }) => {
      const [from, to] = [run, run + 1].map((n) => Math.ceil((n * channel.rateHz) / SAVES_PER_S));
      return { channel, startS: from / channel.rateHz, samples: samples.subarray(from, to) };
    });
    writer.add({ blocks: halves });
    return writer.save();
  }, LIVE_S * SAVES_PER_S);
  await writer.close();
  return saveMs;
}

const results = [];
for await (const speed of speeds()) results.push(speed);
postMessage(results);
