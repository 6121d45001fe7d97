import { unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { button, choose, eventually, expectAccessible, expectVital, file, goTo, record } from './support.ts';
import { savedForOffline, see, startServer, until, useApp } from './support.ts';

const open = useApp();
const { header, data } = record();
const DAY_MS = 86_400_000;
const MARKUP = 'Zoë <img src=x onerror=alert(1)>';

const rows = (page) => page.locator('.own pollex-recording-row');
const link = (page, name) => page.getByRole('link', { name, exact: true });
const expectRows = (page, count) => eventually(async () => assert.equal(await rows(page).count(), count));
const reviewing = (page) => page.getByRole('tab', { name: 'Export' }).waitFor();

/** A flat ECG at 125 Hz, whose header may promise more samples than there are. */
function flat(name, samples, promised = samples) {
  const text = `${name} 1 125 ${promised}\n${name}.dat 80 200 8 0 0 0 0 II\n`;
  return [file(`${name}.hea`, text), file(`${name}.dat`, new Uint8Array(samples).fill(128))];
}

async function importFiles(page, ...files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Import').click()]);
  await chooser.setFiles(files);
}

async function exported(page, format) {
  await page.getByRole('tab', { name: 'Export' }).click();
  await page.getByRole('radio', { name: format }).check();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export').click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

test('a record is imported, exported, imported again from its archive, found and deleted', async (t) => {
  const page = await open(t, { beforeLoad: 'globalThis.showSaveFilePicker = undefined' });
  await link(page, 'Recordings').click();
  await importFiles(page, header);
  await see(page, 'bed7.dat is missing');
  await importFiles(page, data);
  await reviewing(page);

  const vitals = await exported(page, 'Vitals CSV');
  assert.equal(vitals.name, 'recording-vitals.csv');
  const lines = String(vitals.bytes).trim().split('\n');
  assert.equal(lines.length, 1 + 600);
  assert.match(lines[100], /,75(\.0)?,/);
  assert.match(lines[500], /,100(\.0)?,/);
  await expectAccessible(page);
  const wfdb = await exported(page, 'WFDB');
  assert.match(String(Buffer.from(unzipSync(wfdb.bytes)['recording.hea'])), /PLETH/);
  await page.getByRole('switch', { name: 'Include patient details' }).check();
  const archive = await exported(page, 'Pollex archive');
  assert.equal(archive.name, 'bed7.pollex');

  await link(page, 'Back').click();
  await importFiles(page, file(archive.name, archive.bytes));
  await reviewing(page);
  assert.equal(String((await exported(page, 'Vitals CSV')).bytes), String(vitals.bytes));

  await link(page, 'Back').click();
  await expectRows(page, 2);
  await page.getByLabel('Search recordings').fill('bed8');
  await see(page, 'No recording of yours matches');
  await page.getByLabel('Search recordings').fill('BED7');
  await button(page, 'Delete bed7').first().click();
  await expectAccessible(page);
  await button(page, 'Keep').click();
  await button(page, 'Delete bed7').first().click();
  await button(page, 'Delete').click();
  await expectRows(page, 1);
});

test('an import that is cancelled, or whose page is closed, leaves nothing', async (t) => {
  const page = await open(t, { hash: '#/recordings' });
  // Far more than can be analysed before the test acts.
  const day = flat('day', 125 * 86_400);
  await importFiles(page, ...day);
  await see(page, /Importing: 1\d %/);
  await button(page, 'Cancel').click();
  await see(page, 'Import cancelled');
  await see(page, 'No recordings yet');

  await importFiles(page, ...day);
  await see(page, /Importing: 1\d %/);
  page.once('dialog', (dialog) => dialog.accept());
  await page.reload();
  await see(page, 'The import of day was cut short');
  await see(page, 'No recordings yet');
});

test('a replayed table is reviewed in one step, and its name stays text', async (t) => {
  const page = await open(t);
  const table = ['time (s),II (mV)', ...Array.from({ length: 5000 }, (_, n) => `${n / 250},${n % 200 < 4 ? 1 : 0}`)];
  await choose(page, file(`${MARKUP}.csv`, table.join('\n')));
  await link(page, 'Review').click();
  await reviewing(page);
  await page.locator('pollex-vitals-strip').waitFor({ state: 'detached' });
  await goTo(page, 'Recordings');
  await page.getByLabel('Search recordings').fill('zoe');
  await rows(page).getByText(MARKUP).waitFor();
  assert.equal(await page.locator('img').count(), 0);
  assert.ok(await page.locator('pollex-alarm-bar').isVisible(), 'the alarm bar stays in sight');

  await rows(page)
    .getByRole('button', { name: /^Delete/ })
    .click();
  await button(page, 'Delete').click();
  await expectRows(page, 0);
  await goTo(page, 'Monitor');
  await link(page, 'Review').click();
  await reviewing(page);
});

test('an export streams to the file that was chosen, and leaves none if it is cancelled', async (t) => {
  const beforeLoad = `globalThis.showSaveFilePicker = async ({ suggestedName }) => {
    const target = await (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
    return new Promise((resolve) => (globalThis.closePicker = () => resolve(target)));
  }`;
  const page = await open(t, { hash: '#/recordings', beforeLoad });
  const saved = `navigator.storage.getDirectory().then((root) => root.getFileHandle('recording.edf'))
    .then(async (handle) => (await handle.getFile()).slice(0, 256).text(), (error) => error.name)`;
  async function exportEdf(whilePicking?) {
    await button(page, 'Export').click();
    await until(page, 'globalThis.closePicker');
    await whilePicking?.();
    await page.evaluate('closePicker(); closePicker = null');
  }
  await importFiles(page, ...flat('cut', 1000, 1250));
  await see(page, /Imported with warnings.*cut\.dat/);
  await page.getByRole('tab', { name: 'Export' }).click();
  await page.getByRole('radio', { name: 'EDF+' }).check();
  await exportEdf(() => button(page, 'Cancel').click());
  await see(page, 'Export cancelled');
  assert.equal(await page.evaluate(saved), 'NotFoundError');
  await exportEdf();
  await see(page, 'Exported recording.edf');
  assert.match(await page.evaluate(saved), /EDF\+C/);
});

test('the retention rule says what would go, and deletes nothing after a leap of the clock', async (t) => {
  const page = await open(t, { hash: '#/recordings' });
  await importFiles(page, ...flat('old', 1250));
  await reviewing(page);
  const importedMs = Date.now();
  async function reopenOn(day, hash) {
    await page.clock.setFixedTime(importedMs + day * DAY_MS);
    await page.evaluate(`location.hash = '${hash}'`);
    await page.reload();
  }
  const rule = page.getByLabel('Delete recordings');
  await reopenOn(10, '#/settings');
  await rule.selectOption('After 7 days');
  await see(page, /1 recording .* would go now/);
  await button(page, 'Not now').click();
  await see(page, 'Recordings stay until you delete them');
  await rule.selectOption('After 14 days');
  await see(page, 'No recording is that old yet');

  await reopenOn(400, '#/');
  await see(page, 'old recordings were not deleted');
  await reopenOn(12, '#/recordings');
  await expectRows(page, 1);
  await eventually(async () => {
    assert.equal(await page.evaluate(`localStorage['pollex.retention-applied']`), String(importedMs + 12 * DAY_MS));
  });
  await reopenOn(15, '#/recordings');
  await see(page, 'No recordings yet');
});

test('a demo recording is reviewed and replayed offline on the first visit', async (t) => {
  const server = await startServer();
  t.after(server.stop);
  const page = await open(t, { url: server.url });
  await savedForOffline(page);
  await server.stop();
  await page.reload();
  await link(page, 'Recordings').click();
  await page.getByRole('link', { name: /^A fall\s+Synthetic/ }).click();
  await reviewing(page);
  await page.getByRole('button', { name: /^Replay/ }).click();
  await page.getByLabel('Position').fill('50');
  await expectVital(page, 'hr', 82, 6);
});
