import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fieldText, spanBetween } from '../../src/ui/reports/shift-span.ts';
import { examine } from '../drill/examine.ts';
import { transceiver } from './fakes/boards.ts';
import { connectByCable } from './fakes/serial.ts';
import { eventually, expectVital, useApp } from './support.ts';

const open = useApp();
const ZONE = 'Europe/London';
const [CLOCKS_FORWARD_MS, CLOCKS_BACK_MS] = [Date.UTC(2090, 2, 26, 1), Date.UTC(2020, 9, 25, 1)];

/** Sets the system clock, as one page or worker sees it. In WebKit, `timeOrigin` moves with it. */
const setClock = (toMs) => `{
  const [Before, byMs] = [Date, ${toMs} - Date.now()];
  globalThis.Date = class extends Before {
    static now() { return Before.now() + byMs; }
    constructor(...parts) { super(...(parts.length > 0 ? parts : [Before.now() + byMs])); }
  };
  Object.defineProperty(performance, 'timeOrigin', { value: performance.timeOrigin + byMs, configurable: true });
  0;
}`;

test('a live, recording, alarming monitor goes on through leaps of the clock and of daylight saving', async (t) => {
  const page = await open(t, { hash: '#/connect' });
  await (await page.context().newCDPSession(page)).send('Emulation.setTimezoneOverride', { timezoneId: ZONE });
  await connectByCable(page, transceiver({ physiology: { heartRatePerMin: 170 } }));
  const alarm = page.locator('pollex-alarm-bar [data-alarm="extreme-tachy"]');
  await alarm.waitFor();
  const workers = page.workers().filter((worker) => /(monitor|recorder)\.worker/.test(worker.url()));
  assert.equal(workers.length, 2);
  const [{ facts: before }] = await examine(page);

  for (const changeMs of [CLOCKS_FORWARD_MS, CLOCKS_BACK_MS]) {
    await Promise.all([page, ...workers].map((realm) => realm.evaluate(setClock(changeMs - 1000))));
    const [{ facts }] = await examine(page);
    await eventually(async () => {
      const [{ durationS, savedMs }] = (await examine(page)).map((each) => each.facts);
      assert.ok(durationS > facts.durationS + 2, 'The recording has stopped growing.');
      assert.ok(savedMs > changeMs && savedMs < changeMs + 3600e3, 'The recorder has not seen the clocks change.');
      const [{ losses }] = await examine(page, [{ fromS: durationS - 2, toS: durationS - 1 }]);
      assert.ok(losses[0].wavesS < 0.1, 'No ECG is being recorded.');
    });
    await expectVital(page, 'hr', 170, 8);
    await alarm.waitFor();
  }

  const [{ facts, marks }, ...others] = await examine(page);
  assert.deepEqual(
    [facts.startMs, marks.filter(({ type }) => type === 'interruption'), others],
    [before.startMs, [], []],
  );
  assert.ok(
    facts.durationS < (await page.evaluate<number>('performance.now()')) / 1000 + 1,
    'The recording has leapt.',
  );
});

test('a shift that ends in the hour that the clocks repeat is reported to its end', () => {
  process.env.TZ = ZONE;
  const extent = { startMs: CLOCKS_BACK_MS - 1800e3, durationS: 3600 };
  const [from, to] = [0, extent.durationS].map((t) => fieldText(t, extent.startMs));
  assert.deepEqual([from, to], ['2020-10-25T01:30', '2020-10-25T01:30']);
  assert.deepEqual(spanBetween(from, to, extent), { fromS: 0, toS: 3600 });
});
