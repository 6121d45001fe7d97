import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  button,
  eventually,
  expectAccessible,
  expectInSight,
  savedForOffline,
  see,
  SIZES,
  TABLET,
  TOUCH_PX,
  useApp,
} from './support.ts';

const open = useApp();

/** A headless browser shows no notifications, so they are noted where they would leave the page. */
const NOTE_NOTIFICATIONS = `{
  let permission = 'default';
  Object.defineProperty(Notification, 'permission', { get: () => permission });
  Notification.requestPermission = async () => (permission = 'granted');
  window.notes = [];
  ServiceWorkerRegistration.prototype.showNotification = async (title, { body }) => notes.push(title + '. ' + body);
}`;

test('the ward demo, offline: a fall escalates to a second nurse, who answers it', async (t) => {
  const page = await open(t, { beforeLoad: NOTE_NOTIFICATIONS });
  const link = (name: string) => page.getByRole('link', { name, exact: true });
  const tile = (label: string) => page.locator('pollex-bed-tile', { has: link(label) });
  await savedForOffline(page);
  await page.context().setOffline(true);
  await page.getByRole('link', { name: 'A whole ward' }).click();
  await button(page, 'Notify me').click();

  await tile('Bed 4').getByText('Calling').waitFor();
  await eventually(async () => assert.match(await page.locator('pollex-bed-tile h2').first().innerText(), /Bed 4/));
  assert.equal(await page.locator('pollex-bed-tile').count(), 12);
  const heartRate = Number(await tile('Bed 1').locator('[data-vital="hr"]').innerText());
  assert.ok(Math.abs(heartRate - 72) <= 5, `Bed 1 shows ${heartRate}`);
  await eventually(async () =>
    assert.deepEqual(await page.evaluate('notes.slice(0, 1)'), ['Bed 4: Fall. Simulated. Go to the patient now.']),
  );
  await expectAccessible(page);
  const acknowledge = page.locator('pollex-ward-alarm-bar').getByRole('button', { name: /Acknowledge Fall.*Bed 4/ });
  for (const size of [...SIZES, TABLET]) {
    await page.setViewportSize(size);
    for (const key of [acknowledge, link('Close')]) await expectInSight(page, key, TOUCH_PX);
  }

  await tile('Bed 1').click();
  await see(page, '1 mV');
  await expectAccessible(page);
  await link('All beds').click();

  await page.getByLabel('Who is at this screen').selectOption('Nurse B');
  await tile('Bed 9').waitFor({ state: 'detached' });
  await acknowledge.click();
  await acknowledge.waitFor({ state: 'detached' });
  await eventually(async () => assert.equal(await tile('Bed 4').getByRole('button').count(), 0));

  await link('Close').click();
  await button(page, 'Keep watching').click();

  // The link's worker falls silent, and so does each that replaces it.
  await page.evaluate('Worker = class { postMessage() {} terminate() {} }; 0');
  const worker = page.workers().find((each) => /\/ward\.worker/.test(each.url()));
  await worker.evaluate('postMessage = () => {}; 0');
  await page.locator('[data-alarm="ward-lost"]').waitFor();
  assert.equal(await tile('Bed 5').locator('[data-vital="hr"]').innerText(), '---');
  await tile('Bed 5')
    .getByText(/Not heard for \d+ s/)
    .waitFor();

  await link('Close').click();
  await button(page, 'Close station').click();
  await link('Central station').click();
  await link('Join a ward').waitFor();
  assert.deepEqual(await page.evaluate('Object.keys(localStorage).filter((key) => key.includes("ward"))'), []);
});
