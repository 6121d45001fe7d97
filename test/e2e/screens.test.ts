import assert from 'node:assert/strict';
import { test } from 'node:test';
import { VITAL_NAMES } from '../../src/core/readings.ts';
import { invitationText, newKey } from '../../src/ward/invitation.ts';
import {
  button,
  choose,
  eventually,
  expectAccessible,
  expectInSight,
  expectVital,
  goTo,
  record,
  see,
  seek,
  SIZES,
  TOUCH_PX,
  useApp,
  vital,
} from './support.ts';

const open = useApp();

function litPixels(page, name) {
  return page.getByRole('img', { name }).evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, index) => index % 4 === 3 && value > 0).length / canvas.width;
  });
}

test('the stable demo shows every number and wave, and says that it is simulated', async (t) => {
  const page = await open(t, { hash: '#/demo/stable' });
  await eventually(async () => {
    for (const name of VITAL_NAMES) assert.match(await vital(page, name), /^[\d.]+$/, name);
    for (const name of ['II wave', 'Pleth wave', 'Resp wave']) assert.ok((await litPixels(page, name)) > 2, name);
  }, 15_000);
  await expectVital(page, 'spo2', 97, 1);
  await see(page, /^Simulated$/);
  const numerals = await page
    .locator('[data-vital=hr]')
    .evaluate((value) => getComputedStyle(value).fontVariantNumeric);
  assert.equal(numerals, 'tabular-nums');
});

test('an unknown demo is named on the start screen', async (t) => {
  await see(await open(t, { hash: '#/demo/nope' }), 'There is no demo called "nope"');
});

test('the keyboard alone starts a demo, visits a screen and stops', async (t) => {
  const page = await open(t);
  await see(page, 'Not a medical device');
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expectVital(page, 'hr', 72, 5);
  for (const key of [...Array(4).fill('Tab'), 'Enter']) await page.keyboard.press(key);
  await button(page, 'Start cuff').waitFor();
  // Two buttons on the screen, eight screens, Enter reading, Night and Patient view come before Stop.
  for (const key of [...Array(14).fill('Tab'), 'Enter']) await page.keyboard.press(key);
  await button(page, 'Demo').waitFor();
  await eventually(() => assert.equal(page.workers().length, 0));
});

test('one spell of monitoring runs through every screen, with its main numbers in sight', async (t) => {
  const page = await open(t, { hash: '#/demo/stable' });
  await expectVital(page, 'hr', 72, 5);
  const [worker] = page.workers();
  for (const screen of ['Calibration', 'Settings']) {
    await goTo(page, screen);
    for (const [name, value] of Object.entries({ hr: 72, spo2: 97, sys: 122 })) await expectVital(page, name, value, 5);
  }
  await page.goBack();
  await button(page, 'Start cuff').waitFor();
  assert.deepEqual(page.workers(), [worker]);
});

test('°F, chosen before monitoring, is shown and marked as skin; °C takes effect at once', async (t) => {
  const page = await open(t);
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByLabel('°F').check();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Back' }).click();
  await button(page, 'Demo').click();
  await expectVital(page, 'temp', 93.5, 1);
  await see(page, '°F');
  await see(page, /^Skin$/);
  await goTo(page, 'Settings');
  await page.getByLabel('°C').check();
  await expectVital(page, 'temp', 34.2, 0.5);
});

test('Back leaves nothing running, from a demo or a replay', async (t) => {
  const page = await open(t);
  const { header, data } = record();
  for (const start of [() => button(page, 'Demo').click(), () => choose(page, header, data)]) {
    await start();
    await button(page, 'Stop').waitFor();
    await page.goBack();
    await button(page, 'Demo').waitFor();
    await eventually(() => assert.equal(page.workers().length, 0));
  }
});

test("an invitation's link offers to join while monitoring goes on, and leaves no key in the Back list", async (t) => {
  const page = await open(t, { hash: '#/demo/stable' });
  await page.setViewportSize({ width: 360, height: 520 });
  await expectVital(page, 'hr', 72, 5);
  const [worker] = page.workers();
  const invitation = invitationText({ wardName: 'Ward 7', key: newKey(), broker: null });
  await page.evaluate(`location.hash = '#/join/${invitation}'`);
  await page.getByLabel('Bed label').fill('Bed 4');
  await button(page, 'Join').click();
  await page.locator('pollex-status-bar').getByText('Bed 4').waitFor();
  assert.ok(page.workers().includes(worker), 'monitoring was stopped');
  assert.doesNotMatch(await page.evaluate('navigation.entries().map(({ url }) => url).join()'), /join/);
  // So low a screen scrolls, which the keyboard must be able to do.
  await expectAccessible(page);
});

test('every number and control is in sight at each size, and controls are 48 px or more', async (t) => {
  const page = await open(t);
  const { header, data } = record();
  await choose(page, header, data);
  await seek(page, 400);
  await expectVital(page, 'hr', 100);
  for (const size of SIZES) {
    await page.setViewportSize(size);
    for (const [selector, least] of [
      ['[data-vital]', 10],
      ['button:visible, input:visible, select, a', TOUCH_PX],
    ]) {
      for (const element of await page.locator(selector).all()) await expectInSight(page, element, least);
    }
    await eventually(async () => assert.ok((await litPixels(page, 'II wave')) > 2, 'the ECG is not drawn'));
  }
});

test('axe finds nothing on any screen, by day or by night, and night outlasts a reload', async (t) => {
  const page = await open(t);
  const { header, data } = record();
  for (const night of [false, true]) {
    await choose(page, header);
    await see(page, 'is missing');
    await expectAccessible(page);
    await choose(page, data);
    await seek(page, 60);
    await expectVital(page, 'hr', 75);
    assert.equal(await button(page, 'Night').getAttribute('aria-pressed'), String(night));
    await expectAccessible(page);
    await goTo(page, 'Calibration');
    await see(page, 'This source has no cuff');
    await expectAccessible(page);
    await button(page, 'Night').click();
    await button(page, 'Enter reading').click();
    await expectAccessible(page);
    await page.reload();
  }
});
