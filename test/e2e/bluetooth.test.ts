import assert from 'node:assert/strict';
import { test } from 'node:test';
import { writeLabel } from '../../src/ui/barcode/sensor-label.ts';
import { healthyPi4At } from '../support/synthetic-devices.ts';
import { berryOximeter, cuff, emulateBluetooth, heartRateStrap, lamp, overRadio, polarH10 } from './fakes/bluetooth.ts';
import { inflate, inRealTime, transceiver, vented } from './fakes/boards.ts';
import { connectByCable } from './fakes/serial.ts';
import { button, deviceCard, eventually, expectVital, goTo, scan, see, useApp, vital } from './support.ts';

const open = useApp('--enable-features=WebBluetooth');

async function withRadio(t, state?) {
  const page = await open(t, { hash: '#/connect' });
  return { page, radio: await emulateBluetooth(t, page, state) };
}

test('a transceiver that drops out in mid-inflation vents, raises an alarm, and comes back by itself', async (t) => {
  const { page, radio } = await withRadio(t);
  const board = transceiver({ cuff: true });
  const address = await radio.add(overRadio(board));
  await radio.choose(address);
  await expectVital(page, 'hr', 76, 5);
  await inflate(page, board);

  await radio.goOutOfRange(address);
  await vented(board);
  await goTo(page, 'Alarms');
  await see(page, 'Device lost');
  await eventually(async () => assert.equal(await vital(page, 'hr'), '---'));
  board.patient.steer({ heartRatePerMin: 100 }, 0);
  await radio.comeBack(address);
  await expectVital(page, 'hr', 100, 5);
  assert.ok(radio.longestWrite > 0 && radio.longestWrite <= 20, `wrote ${radio.longestWrite} bytes`);
});

test('a strap joins a device on a cable, cannot join twice, and carries on alone', async (t) => {
  const { page, radio } = await withRadio(t);
  await connectByCable(page, transceiver());
  const strap = await radio.add(heartRateStrap(88));
  await goTo(page, 'Devices');
  await radio.choose(strap);
  await deviceCard(page, 'Bluetooth').getByText('64%').waitFor();
  await expectVital(page, 'hr', 76, 5);
  await radio.choose(strap);
  await see(page, 'already connected here');
  await deviceCard(page, 'USB cable').getByRole('button', { name: 'Remove' }).click();
  await button(page, 'Disconnect').click();
  await expectVital(page, 'hr', 88);
});

test('a Polar H10 with a Berry oximeter offers no cuff, and says why it gives no pressure', async (t) => {
  const { page, radio } = await withRadio(t);
  await radio.choose(await radio.add(polarH10()));
  await expectVital(page, 'hr', 75, 1);
  await goTo(page, 'Devices');
  await radio.choose(await radio.add(berryOximeter()));
  await deviceCard(page, 'BerryMed').getByText('Oximeter', { exact: true }).waitFor();
  assert.equal(await button(page, 'Start its cuff').count(), 0);
  await goTo(page, 'Monitor');
  await expectVital(page, 'spo2', 97);
  await see(page, 'Needs ECG and pleth from one device');
});

test('a Bluetooth cuff shows its pressure, says why it failed, and then calibrates a HealthyPi', async (t) => {
  const { page, radio } = await withRadio(t);
  const [results, moved, good] = [[], '10780050005D000100', '00820055006400'];
  await connectByCable(page, { read: inRealTime(healthyPi4At()), write() {} });
  await goTo(page, 'Devices');
  let cuffMmHg = 150;
  await radio.choose(await radio.add(cuff(results, () => cuffMmHg)));
  await see(page, 'Stop it on the device');
  assert.equal(await page.locator('[data-cuff-pressure]').innerText(), '150');
  assert.equal(await page.getByRole('button', { name: /Stop cuff|Start its cuff/ }).count(), 0);
  cuffMmHg = 0;
  results.push(Buffer.from(moved, 'hex'));
  await deviceCard(page, 'the patient moved').waitFor();
  await goTo(page, 'Monitor');
  await expectVital(page, 'hr', 75, 1);
  await see(page, 'Cuff: No blood pressure: the patient moved');
  results.push(Buffer.from(good, 'hex'));
  await expectVital(page, 'sys', 130, 5);
  assert.equal(await page.getByText('the patient moved').count(), 0);
});

test('a label narrows the chooser, and a device with no serial number is said to be unchecked', async (t) => {
  const { page, radio } = await withRadio(t);
  await radio.add(heartRateStrap(60, 'Strap of bed one'));
  const ours = await radio.add(heartRateStrap(60, 'Strap of bed two'));
  await scan(page, writeLabel({ name: 'Strap of bed two', serialNumber: 'A17' }));
  await radio.choose(ours);
  await see(page, 'could not be checked: the device gives no serial number');
  assert.deepEqual(radio.offered, [ours]);
});

test('a closed chooser and an unknown device each have their own help', async (t) => {
  const { page, radio } = await withRadio(t);
  const address = await radio.add(lamp('Polar H10 lookalike'));
  await radio.choose(null);
  await see(page, 'No device was chosen');
  await radio.choose(address);
  await see(page, 'This Bluetooth device was not recognised');
});

test('a computer without Bluetooth is told so', async (t) => {
  const { page, radio } = await withRadio(t, 'absent');
  await radio.choose(null);
  await see(page, 'Bluetooth is off');
});
