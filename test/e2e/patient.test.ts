import assert from 'node:assert/strict';
import { test } from 'node:test';
import { button, eventually, expectAccessible, expectVital, goTo, see, useApp, vital } from './support.ts';

const open = useApp();

test('details are checked and kept, and New patient clears everything once confirmed', async (t) => {
  const page = await open(t, { hash: '#/demo/stable' });
  await expectVital(page, 'sys', 122, 5);
  await see(page, 'Entered BP');
  await button(page, 'Details').click();
  await page.getByLabel('Age').fill('4');
  await button(page, 'Save').click();
  await see(page, 'Age must be a number from 13 to 120');
  await expectAccessible(page);
  await page.getByLabel('Age').fill('71');
  await page.getByLabel('Arm').selectOption('Left');
  await button(page, 'Save').click();

  // The focus is back on the button that opened the dialog.
  await page.keyboard.press('Enter');
  const details = () => Promise.all(['Age', 'Arm'].map((name) => page.getByLabel(name).inputValue()));
  assert.deepEqual(await details(), ['71', 'left']);
  await button(page, 'New patient').click();
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await expectVital(page, 'sys', 122, 5);

  for (const name of ['Details', 'New patient', 'Clear and start']) await button(page, name).click();
  await eventually(async () => assert.equal(await vital(page, 'sys'), '---'));
  await expectVital(page, 'hr', 72, 6);
  await see(page, 'No reading yet');
  assert.equal(await vital(page, 'sys'), '---');
  assert.equal(await page.locator('[tile=pressure] pollex-trend path').count(), 0);
  await button(page, 'Details').click();
  assert.deepEqual(await details(), ['', '']);
});

test('the Patient screen admits, takes a note, and leads to a shift report that has both', async (t) => {
  const page = await open(t, { hash: '#/demo/stable/patient' });
  await expectVital(page, 'hr', 72, 5);
  for (const name of ['Notes and reports', 'Record demo', 'Admit patient']) await button(page, name).click();
  await page.getByLabel('Hospital number').fill('H-12');
  for (const name of ['Save', 'Write a note']) await button(page, name).click();
  await page.getByRole('textbox', { name: 'Note' }).fill('Slept well');
  await button(page, 'Add note').click();
  await see(page, 'Last note: Slept well');
  await eventually(async () => {
    await goTo(page, 'Patient');
    await page.getByRole('link', { name: 'Shift report' }).click();
    assert.match(await page.getByRole('article').innerText({ timeout: 15_000 }), /ID H-12.*Slept well/s);
  });
});

/** Stands in for the browser's speech, with one voice that needs a server and one that does not. */
const fakeSpeech = (speak: string) => `{
  window.spoken = [];
  window.SpeechSynthesisUtterance = class { constructor(text) { this.text = text; } };
  const voices = [{ lang: 'en-US', localService: false }, { lang: 'en-GB', localService: true }];
  Object.defineProperty(window, 'speechSynthesis', { value: { getVoices: () => voices, cancel() {}, speak: ${speak} } });
}`;

const expectText = (locator, expected: string) =>
  eventually(async () => assert.equal((await locator.innerText()).replace(/\s+/g, ' ').trim(), expected));

test('NEWS2 is incomplete until the nurse has entered the rest, and New patient clears it', async (t) => {
  const page = await open(t, { hash: '#/demo/stable/patient' });
  const total = page.locator('[data-news2]');
  await see(page, 'Missing: Air or oxygen, Consciousness, Body temperature.');
  await expectText(total, 'at least 0');
  for (const name of ['Oxygen', 'New confusion']) await button(page, name).click();
  await see(page, 'Urgent review: one part alone scores 3');
  const temperature = page.getByRole('textbox', { name: 'Body temperature' });
  await temperature.fill('102');
  await temperature.press('Enter');
  await see(page, 'Enter a number from 25 to 45 °C.');
  await expectAccessible(page);
  await temperature.fill('39,1');
  await temperature.press('Enter');
  await expectText(total, '7');
  await goTo(page, 'Monitor');
  await see(page, 'Emergency');
  for (const name of ['Details', 'New patient', 'Clear and start']) await button(page, name).click();
  await expectText(total, 'at least 0');
});

test('the mounting routine shows and speaks each step, in a local voice', async (t) => {
  const beforeLoad = fakeSpeech('({ text, voice }) => spoken.push([text, voice.localService])');
  const page = await open(t, { hash: '#/demo/stable/patient', beforeLoad });
  await button(page, 'Learn mounting').click();
  const steps = [
    'Stand up straight, and keep still.',
    'Lie flat on your back, and keep still.',
    'Done. Posture now allows for how the sensor sits.',
  ];
  for (const step of steps) await see(page, step);
  assert.deepEqual(
    await page.evaluate('spoken'),
    steps.map((step) => [step, true]),
  );
});

test('a routine goes on in words when speech fails, and can be cancelled from the keyboard', async (t) => {
  const beforeLoad = fakeSpeech('() => { throw new Error("No speech"); }');
  const page = await open(t, { hash: '#/demo/stable/patient', beforeLoad });
  await button(page, 'Start arm raise').click();
  await see(page, 'down by your side');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await see(page, 'Cancelled. Nothing was changed.');
});

test('the demo panel steers the patient, and the tiles show posture, limits and the alarm', async (t) => {
  const page = await open(t, { hash: '#/demo/stable/demo' });
  await page.getByRole('slider', { name: 'Heart rate' }).fill('95');
  await button(page, 'Left side').click();
  await expectAccessible(page);
  await goTo(page, 'Monitor');
  await expectVital(page, 'hr', 95, 4);
  await expectText(page.locator('[data-vital=posture]'), 'Left side');
  await expectText(page.locator('[data-vital=activity]'), 'Resting');
  await see(page, '45–130');
  await goTo(page, 'Demo');
  await button(page, 'Asystole').click();
  await page.locator('[tile=hr] .flashing').getByRole('img', { name: 'Alarm, high priority' }).waitFor();
});
