import assert from 'node:assert/strict';
import { test } from 'node:test';
import { steadyBeats, syntheticEcg } from '../support/synthetic-ecg.ts';
import {
  button,
  choose,
  expectAccessible,
  expectInSight,
  expectVital,
  file,
  see,
  seek,
  TOUCH_PX,
  useApp,
} from './support.ts';

const open = useApp();

test('a table with no headings opens through the preview, and a log shows its own numbers', async (t) => {
  const ecg = syntheticEcg({ rateHz: 250, durationS: 60, beatsS: steadyBeats(75, 0.4, 60), noiseMv: 0.01 });
  const rows = Array.from(ecg, (valueMv, n) => `${n % 7};${(1000 * valueMv).toFixed(1).replace('.', ',')}`);
  const page = await open(t);
  await choose(page, file('bench.txt', rows.join('\r\n')));
  await see(page, 'its sampling rate is needed');
  await expectAccessible(page);
  await page.getByLabel('Sampling rate in Hz').fill('250');
  const column = page.getByRole('group', { name: 'Column 2' });
  await column.getByLabel('Holds').selectOption('ECG');
  await column.getByLabel('Multiply by').fill('0,001');
  await page.keyboard.press('Tab');
  await see(page, 'Ready to open');
  assert.equal(await column.getByLabel('Unit').inputValue(), 'mV');
  await page.setViewportSize({ width: 360, height: 740 });
  await column.scrollIntoViewIfNeeded();
  await expectInSight(page, button(page, 'Open'), TOUCH_PX);
  await page.keyboard.press('Enter');
  await seek(page, 20);
  await expectVital(page, 'hr', 75);

  const second = await open(t);
  const log = Array.from({ length: 60 }, (_, n) => `22:10:${String(n).padStart(2, '0')},94,68`);
  await choose(second, file('night.csv', ['Time,SpO2,Pulse', ...log].join('\n')));
  await expectVital(second, 'spo2', 94);
  await see(second, 'not computed by Pollex');
});
