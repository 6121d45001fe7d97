import assert from 'node:assert/strict';
import { test } from 'node:test';
import { button, expectAccessible, expectInSight, goTo, see, SIZES, TABLET, TOUCH_PX, useApp } from './support.ts';

const open = useApp();

const NAME = '<b>Day</b> nurse';
const GSRN = '950110153000000014';
const logged = (page, text) => page.getByRole('list', { name: 'Log' }).getByText(text).first().waitFor();

async function wedge(page, barcode) {
  await page.keyboard.type(barcode);
  await page.keyboard.press('Enter');
}

async function enterPin(page, pin) {
  for (const name of [...pin, 'Open']) await button(page, name).click();
}

/** The time and the date are the only figures that a screen reader, or anyone else, can find. */
async function expectNoNumbers(page) {
  const tree = await page.locator('body').ariaSnapshot();
  const clock = (await page.locator('.now').innerText()).split('\n');
  const rest = [...clock, 'SpO2', '[level=1]'].reduce((text, known) => text.replaceAll(known, ''), tree);
  assert.doesNotMatch(rest, /\d/);
}

test('with no lock, the patient view hides the numbers, keeps Stop cuff in reach, and can be left', async (t) => {
  const page = await open(t, { hash: '#/demo/stable/calibration' });
  await button(page, 'Start cuff').click();
  await button(page, 'Patient view').click();
  await see(page, 'The cuff is measuring');
  await expectNoNumbers(page);
  await button(page, 'Stop cuff').click();
  for (const words of ['Simulated', 'Sensor battery good']) await see(page, words);
  await button(page, 'Call a nurse').click();
  await see(page, 'Calling at this bed only');
  await expectAccessible(page);
  for (const size of SIZES) {
    await page.setViewportSize(size);
    for (const name of ['Calling', 'Acknowledge', 'Clinical view'])
      await expectInSight(page, button(page, name), TOUCH_PX);
  }
  await page.setViewportSize(TABLET);
  await button(page, 'Acknowledge').click();
  await see(page, 'Your call has been answered.');
  await button(page, 'Clinical view').click();
  // A cuff that had run on would be offering its reading instead.
  await button(page, 'Start cuff').waitFor();
});

test('the lock opens only to staff, holds against every address, and puts names in the log', async (t) => {
  const page = await open(t, { hash: '#/demo/stable/settings' });
  await button(page, 'Set up the lock').click();
  await page.getByLabel('Your name').fill(NAME);
  for (const box of await page.getByLabel(/^PIN/).all()) await box.fill('2468');
  await page.getByLabel('Badge').fill('staff 0042');
  await expectAccessible(page);
  await button(page, 'Turn the lock on').click();
  await button(page, 'Lock').click();
  await button(page, 'Call a nurse').click();
  await see(page, 'Patient calling');
  assert.equal(await button(page, 'Acknowledge').count(), 0);

  const [address, [worker]] = [page.url(), page.workers()];
  const hashes = ['#/', '#/settings', '#/recordings/x', '#/join/x', '#/station', '#/demo/fall', '#/demo/stable'];
  for (const go of [...hashes.map((hash) => `location.hash = '${hash}'`), 'history.back()', 'history.back()']) {
    await page.evaluate(`new Promise((done) => { addEventListener('popstate', done); ${go}; }).then(() => 0)`);
    assert.equal(page.url(), address);
  }
  await expectNoNumbers(page);
  assert.ok(page.workers().includes(worker), 'monitoring was stopped');

  await button(page, 'Staff').click();
  await expectAccessible(page);
  await button(page, NAME).click();
  await enterPin(page, '1111');
  await see(page, 'Wrong PIN');
  await expectAccessible(page);
  await enterPin(page, '2468');
  await button(page, 'Acknowledge').click();
  await goTo(page, 'Alarms');
  await page.getByLabel('Heart rate high').fill('110');
  await button(page, 'Save limits').click();
  for (const deed of ['Locked', 'Opened', 'acknowledged', 'to 110 /min']) await logged(page, `${deed} by ${NAME}`);

  // A tablet that has slept for an hour.
  await page.evaluate('{ const now = Date.now; Date.now = () => now() + 3.6e6; }');
  await button(page, 'Call a nurse').focus();
  await wedge(page, 'STAFF 0042');
  await logged(page, 'Locked after 2 min untouched');
  await logged(page, `Opened by ${NAME}, with a badge`);
  assert.equal(await page.getByText('Patient calling: raised').count(), 1, 'the scan pressed the call button');

  await page.reload();
  await see(page, 'This screen is watching nobody');
  await page.evaluate(`location.hash = '#/recordings'`);
  await expectAccessible(page);
  assert.equal(await page.locator('pollex-recordings-screen').count(), 0);

  await page.evaluate(`localStorage['pollex.staff'] = localStorage['pollex.staff'].slice(0, 50)`);
  for (const name of ['Staff', 'Turn the lock off']) await button(page, name).click();
  await page.locator('pollex-recordings-screen:defined').waitFor();
});

test('a wristband names the patient, and another one asks before anything changes', async (t) => {
  const page = await open(t, { hash: '#/demo/stable' });
  const heading = page.getByRole('heading', { level: 1 });
  async function scanBand(barcode) {
    await button(page, 'Details').click();
    await page.getByLabel('Wristband').waitFor();
    await wedge(page, barcode);
  }
  await scanBand(`]d28018${GSRN}`);
  await button(page, 'Save').click();
  await heading.getByText(GSRN).waitFor();

  await scanBand('H-77');
  await see(page, 'Is this a new patient?');
  await expectAccessible(page);
  await wedge(page, 'H-77');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await heading.getByText(GSRN).waitFor();

  await scanBand('H-77');
  await button(page, 'Clear and start').click();
  await heading.getByText('H-77').waitFor();
  await see(page, 'No reading yet');
});
