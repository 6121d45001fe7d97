import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { transceiver } from '../e2e/fakes/boards.ts';
import { fakeSerial } from '../e2e/fakes/serial.ts';
import { button, eventually, goTo, startServer } from '../e2e/support.ts';
import { corruptIndexedDb, launch } from './browser.ts';
import { examine } from './examine.ts';

export const MAX_LOSS_S = 2;
/** Longer than the loss allowed, so that a spell of which nothing was saved must fail. */
const SPELL_S = 3;
const GOLDEN_RATIO = 0.618034;

const MONITORING = `document.querySelector('pollex-app').monitoring`;
const RESUME = 'Same patient: resume';

/** How far the screen's sweep has got. */
const screenS = (page): Promise<number> => page.evaluate(`${MONITORING}.playback.t`);

/** Monitors a simulated transceiver on a cable, and is killed. Gives the span that the screen showed. */
async function spell({ page, kill }, number: number) {
  const serial = await fakeSerial(page);
  await serial.plug('a', transceiver());
  await serial.choose('a');
  await page.getByRole('heading', { level: 1, name: 'Pollex transceiver' }).waitFor();
  await goTo(page, 'Monitor');
  await button(page, 'Recording').waitFor();
  await eventually(async () => assert.ok(await page.evaluate(`${MONITORING}.picture.lastBeatS`), 'No beat yet.'));
  const fromS = await screenS(page);
  // Spreads the kills over every phase of saving.
  await sleep(1000 * (SPELL_S + ((number * GOLDEN_RATIO) % 1)));
  const toS = await screenS(page);
  await kill();
  return { fromS, toS };
}

/** Kills the browser `kills` times in one patient's recording, and corrupts IndexedDB half-way. `stop` makes the next kill the last. */
export async function drill(kills: number, onKill?: (number: number) => void, stop?: AbortSignal) {
  const [server, profile] = await Promise.all([startServer(), mkdtemp(join(tmpdir(), 'pollex-drill-'))]);
  const corruptedAfter = Math.ceil(kills / 2);
  const spans = [];
  let browser;
  try {
    browser = await launch(profile);
    await browser.page.goto(`${server.url}#/connect`);
    for (let number = 1; ; number++) {
      spans.push(await spell(browser, number));
      onKill?.(number);
      if (number === corruptedAfter) corruptIndexedDb(profile);
      browser = await launch(profile);
      const { page } = browser;
      await page.goto(server.url);
      await button(page, RESUME).waitFor();
      if (number === corruptedAfter) await page.getByText(/restored/i).waitFor();
      if (number === kills || stop?.aborted) break;
      await button(page, RESUME).click();
    }
    const recordings = await examine(browser.page, spans);
    assert.equal(recordings.length, 1, 'Every spell belongs in one recording.');
    const [{ marks, losses }] = recordings;
    assert.equal(
      marks.filter(({ type }) => type === 'interruption').length,
      spans.length - 1,
      'Each break must be marked.',
    );
    return { losses, corruptedAfter };
  } finally {
    await browser?.kill();
    await server.stop();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

export const isTooMuch = ({ wavesS, rows }) => wavesS > MAX_LOSS_S || rows > MAX_LOSS_S;
