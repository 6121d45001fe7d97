import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { steadyBeats, syntheticEcg } from '../support/synthetic-ecg.ts';
import { lineMmHg } from '../support/synthetic-line.ts';
import { writeWfdb } from '../support/write-wfdb.ts';
import { button, eventually, expectAccessible, file, see, SIZES, TABLET, until, useApp } from './support.ts';

const open = useApp();

/** Three synthetic minutes at 75 a minute. The line steps from 120/70 to 140/80 at a minute, and the pleth does not. */
function icuRecord() {
  const [rateHz, durationS] = [125, 180];
  const wave = (at) => Float32Array.from({ length: rateHz * durationS }, (_, n) => at(n / rateHz));
  const line = wave((t) => (t < 60 ? lineMmHg(t, 120, 70) : lineMmHg(t, 140, 80)));
  const { header, data } = writeWfdb('icu', [
    { label: 'II', rateHz, samples: syntheticEcg({ rateHz, durationS, beatsS: steadyBeats(75, 0.6, durationS) }) },
    { label: 'PLETH', rateHz, unit: 'NU', samples: wave((t) => lineMmHg(t, 2, 1)) },
    { label: 'ABP', rateHz, unit: 'mmHg', samples: line },
  ]);
  return [file('icu.hea', header), file('icu.dat', data)];
}

const cells = async (page, name) =>
  (await page.getByRole('row', { name }).first().getByRole('cell').allInnerTexts()).map((text) => text.trim());

async function expectUsable(page, tag) {
  await expectAccessible(page);
  await page.setViewportSize(SIZES[2]);
  const spills = (element) => element.scrollWidth > element.clientWidth || element.clientWidth > innerWidth;
  await eventually(async () => assert.equal(await page.locator(tag).evaluate(spills), false));
  await page.setViewportSize(TABLET);
}

test('the reports on an imported record', async (t) => {
  const page = await open(t, { hash: '#/recordings', beforeLoad: 'window.print = () => (window.printed = true)' });
  await page.locator('pollex-import [type=file]').setInputFiles(icuRecord());
  const tab = (name) => page.getByRole('tab', { name }).click();

  await t.test("count the alarms with other limits, and leave the monitor's alone", async () => {
    const stored = () => page.evaluate(`localStorage.getItem('pollex.preferences')`);
    const before = await stored();
    await tab('Re-analyse');
    await page.getByLabel('Heart rate high').fill('7');
    await button(page, 'Analyse again').click();
    await see(page, 'Heart rate high must be a number from 60');
    await page.getByLabel('Heart rate high').fill('70');
    await page.getByLabel('Turn reminder').selectOption('Off');
    await button(page, 'Analyse again').click();
    await see(page, 'from 130 /min to 70 /min; Turn reminder changed from 2 h to Off');
    const counts = (await cells(page, /^Heart rate high/)).map((text) => text.split(/\s/)[0]);
    assert.deepEqual(counts, ['0', '0', '1', '+1']);
    assert.equal(await stored(), before);
    await expectUsable(page, 'pollex-reanalysis');
  });

  await t.test('calibrate from the line, and score it beside holding', async () => {
    await tab('Arterial line');
    await button(page, 'Compare').click();
    await see(page, 'n = 6 pairs');
    for (const row of [/^Systolic [−+]/, /^Systolic ?, holding/]) {
      const bias = Number((await cells(page, row))[0].replace('−', '-'));
      assert.ok(Math.abs(bias + 20) < 2, `the bias is ${bias}`);
    }
    await expectUsable(page, 'pollex-agreement');
  });

  await t.test('sum up a chosen span, and print it with nothing of the app', async () => {
    await tab('Shift report');
    await page.getByLabel('From–to').check();
    await page.getByLabel('From, minutes').fill('1');
    await page.getByLabel('To, minutes').fill('2');
    await button(page, 'Show').click();
    await see(page, '0:01:00 to 0:02:00 from the start');
    assert.deepEqual(await cells(page, /^Heart rate, \/min/), ['75', '75', '75', '100 %']);
    await expectUsable(page, 'pollex-shift-report');

    await page.emulateMedia({ media: 'print' });
    await page.evaluate(`dispatchEvent(new Event('beforeprint'))`);
    assert.equal(await page.locator('pollex-app').isVisible(), false);
    assert.match(await page.locator('.paper').innerText(), /not a medical device[^]*Notes/);
    await page.evaluate(`dispatchEvent(new Event('afterprint'))`);
    await page.emulateMedia({ media: 'screen' });
    assert.equal(await page.locator('.paper').count(), 0);
    await button(page, 'Print').click();
    await until(page, 'window.printed');
  });

  await t.test('offer a file in place of printing while monitoring', async () => {
    await page.evaluate(`printed = false; location.hash = '#/demo/stable/' + location.hash.slice(2)`);
    await page.locator('pollex-bedside').getByRole('tab', { name: 'Shift report' }).click();
    await button(page, 'Print').click();
    await see(page, 'Printing freezes the monitor');
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save as a file').click()]);
    assert.match(await readFile(await download.path(), 'utf8'), /^<!doctype html>[^]*Heart rate, \/min/);
    assert.equal(await page.evaluate('printed'), false);
  });
});
