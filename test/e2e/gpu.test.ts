import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SOFTWARE_GPU } from '../support/chromium.js';
import { button, eventually, expectAccessible, goTo, see, useApp } from './support.ts';

const open = useApp(SOFTWARE_GPU);

test('Settings times both engines, and the inspector draws its spectrogram with the faster', async (t) => {
  const page = await open(t, { hash: '#/settings' });
  const row = (name) => page.locator('pollex-compute-settings tr', { hasText: name }).locator('td').allInnerTexts();
  await see(page, 'Not timed yet.');
  await button(page, 'Run benchmark').click();
  await see(page, 'Largest difference');
  for (const difference of await row('Largest difference')) assert.ok(Number(difference) <= 1e-4, difference);
  const times = await row(' ms');
  assert.match(times.join(), /^([\d.]+ ms,?){4}$/);
  const [faster] = await row('In use');
  await expectAccessible(page);

  await page.evaluate(`location.hash = '#/demo/stable'`);
  await goTo(page, 'Devices');
  await page.getByRole('link', { name: 'Inspect' }).click();
  await page.getByLabel('Channel for the spectrum').selectOption({ label: 'IR' });
  await see(page, `Computed on the ${faster}, the faster here.`);
  const newestOpacity = (canvas) => canvas.getContext('2d').getImageData(canvas.width - 1, 0, 1, 1).data[3];
  await eventually(async () => assert.equal(await page.getByLabel('Spectrogram of IR').evaluate(newestOpacity), 255));

  await goTo(page, 'Settings');
  await see(page, 'Largest difference');
  assert.deepEqual(await row(' ms'), times);
});
