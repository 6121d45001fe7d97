import assert from 'node:assert/strict';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { chromium } from 'playwright-core';
import { launchOptions } from '../support/chromium.js';
import {
  button,
  choose,
  eventually,
  expectAccessible,
  expectVital,
  file,
  goTo,
  savedForOffline,
  see,
  seek,
  SIZES,
  startServer,
  useApp,
  watchForErrors,
  vital,
} from './support.ts';

const open = useApp();
const count = async (page, name) =>
  Number((await page.locator(`[data-count="${name}"]`).innerText()).replaceAll(',', ''));

async function inspect(page) {
  await goTo(page, 'Devices');
  await page.getByRole('link', { name: 'Inspect' }).click();
  await see(page, 'SIM-0001');
  return page;
}

const inspectDemo = async (t) => inspect(await open(t, { hash: '#/demo/stable' }));

/** The page that Print label hands to the printer, as a camera's picture. */
async function photographLabel(t, path) {
  const page = await inspectDemo(t);
  await button(page, 'Label').click();
  await expectAccessible(page);
  await button(page, 'Print label').click();
  const printed = await page.frameLocator('iframe').locator('body').innerHTML();
  const paper = await page.context().newPage();
  await paper.setViewportSize({ width: 640, height: 480 });
  await paper.setContent(`<div style="margin: 170px; rotate: 12deg; scale: 1.5; filter: blur(0.4px)">${printed}</div>`);
  await paper.screenshot({ path, type: 'jpeg' });
  await page.goto('about:blank');
}

test("the inspector shows a demo's link, channels, spectrum and frames, at every size", async (t) => {
  const page = await inspectDemo(t);
  await see(page, /^(249\.9|250\.0)\d\d Hz$/);
  await see(page, /−0\.\d+ to [01]\.\d+ mV/);
  assert.ok((await count(page, 'goodFrames')) > 1000);
  assert.deepEqual([await count(page, 'lostFrames'), await count(page, 'corruptFrames')], [0, 0]);
  await see(page, /Peak at [\d.]+ Hz: .* mV/);
  await page.getByLabel('Channel for the spectrum').selectOption({ label: 'IR' });
  await see(page, /Peak at [\d.]+ Hz: .* counts/);

  await page.getByLabel('Filter frames').fill('ambient');
  await see(page, /RED, IR, AMBIENT/);
  await button(page, 'Pause log').click();
  const entries = page.locator('.entry');
  const [held, framesThen] = [await entries.allTextContents(), await count(page, 'goodFrames')];
  assert.ok(held.length > 0 && held.every((text) => /AMBIENT[^]*( [0-9a-f]{2}){20}/.test(text)));
  await eventually(async () => assert.ok((await count(page, 'goodFrames')) > framesThen + 50));
  assert.deepEqual(await entries.allTextContents(), held);
  await button(page, 'Damaged').click();
  await see(page, 'No such frames');
  await button(page, 'All').click();
  await button(page, 'Resume log').click();

  await expectAccessible(page);
  for (const size of SIZES) {
    await page.setViewportSize(size);
    const spillPx = () => page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth);
    await eventually(async () => assert.equal(await spillPx(), 0));
  }
});

test('faults made on the demo panel show in the inspector and on the monitor', async (t) => {
  const page = await open(t, { hash: '#/demo/stable/demo' });
  const pick = (group, name) => page.getByRole('group', { name: group }).getByRole('button', { name }).click();
  await pick('Lost frames', '10%');
  await pick('Corrupt frames', '10%');
  await inspect(page);
  await see(page, /[\d.]+ mA, gain/);
  await eventually(async () =>
    assert.ok((await count(page, 'lostFrames')) > 0 && (await count(page, 'corruptFrames')) > 0),
  );
  await see(page, 'Bytes are damaged on the way');
  await button(page, 'Damaged').click();
  await page.locator('.entry.caution', { hasText: 'Corrupt frame' }).first().waitFor();
  await expectAccessible(page);

  await goTo(page, 'Demo');
  await pick('Unplug', 'Oximeter');
  await goTo(page, 'Monitor');
  await see(page, 'IR is unplugged from Simulator');
});

test('a saved capture opens again with the same heart rate, and can be inspected', async (t) => {
  const page = await inspectDemo(t);
  await expectVital(page, 'hr', 72, 3);
  await page.locator('.entry').first().waitFor();
  const savedS = parseFloat(await page.locator('.entry').first().innerText());
  const heartRate = Number(await vital(page, 'hr'));
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save capture').click()]);
  await page.goto('about:blank');

  const replay = await open(t);
  await choose(replay, file(download.suggestedFilename(), await readFile(await download.path())));
  await button(replay, 'Pause').click();
  await seek(replay, Math.floor(savedS) - 1);
  await expectVital(replay, 'hr', heartRate, 1);
  await inspect(replay);
});

test('offline, the camera reads a printed label and is then released', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'pollex-'));
  t.after(() => rm(folder, { recursive: true, force: true }));
  const picture = join(folder, 'label.mjpeg');
  await photographLabel(t, picture);

  const options = await launchOptions();
  const camera = [
    '--use-fake-device-for-media-stream',
    '--use-fake-ui-for-media-stream',
    `--use-file-for-fake-video-capture=${picture}`,
  ];
  const [server, browser] = await Promise.all([
    startServer(),
    chromium.launch({ ...options, args: [...options.args, ...camera] }),
  ]);
  t.after(() => Promise.all([browser.close(), server.stop()]));
  const context = await browser.newContext();
  const errors = await watchForErrors(context);
  const page = await context.newPage();
  await page.goto(server.url);
  await savedForOffline(page);
  await page.context().setOffline(true);
  await server.stop();
  assert.ok((await page.reload()).fromServiceWorker());

  await button(page, 'Connect').click();
  await button(page, 'Use camera').click();
  await see(page, /Looking for .*SIM-0001/);
  assert.equal(await page.locator('video').evaluate((video) => video.srcObject.active), false);
  assert.deepEqual(errors, []);
});

test('a missing or refused camera is explained, and a wedge scanner works wherever the focus is', async (t) => {
  const beforeLoad = `navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', window.trouble))`;
  const page = await open(t, { hash: '#/connect', beforeLoad });
  for (const [trouble, words] of [
    ['NotFoundError', 'No camera was found'],
    ['NotAllowedError', 'The camera is not allowed'],
  ]) {
    await page.evaluate(`window.trouble = '${trouble}'`);
    await button(page, 'Use camera').click();
    await see(page, words);
  }
  await expectAccessible(page);
  await page.keyboard.type('pollex1//p*olar*+h10+1a2b//\n');
  await see(page, 'Looking for Polar H10 1A2B');
});
