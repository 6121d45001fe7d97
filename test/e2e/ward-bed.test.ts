import assert from 'node:assert/strict';
import { test } from 'node:test';
import { invitationText, newKey } from '../../src/ward/invitation.ts';
import {
  button,
  eventually,
  expectAccessible,
  expectInSight,
  expectVital,
  goTo,
  see,
  SIZES,
  TOUCH_PX,
  useApp,
} from './support.ts';

const open = useApp();
const WARD = '<b>Ward 7</b>';
const invitation = invitationText({ wardName: WARD, key: newKey(), broker: null });
const sign = (page, words) => page.getByRole('link', { name: `Bed 4: ${words}`, exact: true });
const startDemo = (page) => page.evaluate(`location.hash = '#/demo/stable'`);

async function joinAsBed(page) {
  await page.getByLabel('Bed label').fill('Bed 4');
  await button(page, 'Join').click();
}

test('a bed joins by a link, is heard and answered by a station in another tab, and misses it', async (t) => {
  const bed = await open(t, { hash: `#/join/${invitation}` });
  await see(bed, WARD);
  await eventually(() => assert.match(bed.url(), /#\/join$/));
  await button(bed, 'Join').click();
  await see(bed, 'Give this bed a label');
  await expectAccessible(bed);
  await joinAsBed(bed);
  await see(bed, `Bed 4 has joined ${WARD}`);

  const station = await bed.context().newPage();
  await station.goto(`${bed.url()}/${invitation}`);
  await station.getByLabel("Caregiver's station").check();
  await button(station, 'Join').click();

  await bed.reload();
  await startDemo(bed);
  await sign(bed, 'heard by the ward').click();
  await see(bed, 'Heard by Central station');
  await expectAccessible(bed);

  await bed.evaluate(`document.querySelector('pollex-app').monitoring.call()`);
  await see(bed, 'Patient calling');
  await eventually(async () => {
    await station
      .getByRole('button', { name: /^Acknowledge .*call/i })
      .first()
      .click({ timeout: 2000 });
    await bed.getByText('Patient calling: acknowledged by Central station').waitFor({ timeout: 2000 });
  });

  await station.close();
  await see(bed, 'Ward link lost');
  for (const size of SIZES) {
    await bed.setViewportSize(size);
    await expectInSight(bed, sign(bed, 'not heard by the ward'), TOUCH_PX);
  }
  await button(bed, 'Leave the ward').click();
  await button(bed, 'Leave').click();
  await see(bed, 'No alarms');
});

test("a bed joins while it monitors, and goes on though the ward's code cannot be loaded", async (t) => {
  const page = await open(t, { hash: '#/demo/stable', beforeLoad: 'delete Navigator.prototype.serviceWorker' });
  await page.route('**/bed-desk-*.js', (route) => route.abort());
  await goTo(page, 'Settings');
  await button(page, 'Join a ward').click();
  for (const [text, answer] of [
    ['https://example.org/', 'This is not an invitation'],
    [invitation.slice(0, -9), 'incomplete or damaged'],
    [invitation, WARD],
  ]) {
    await page.getByLabel('Invitation').fill(text);
    await page.keyboard.press('Enter');
    await see(page, answer);
  }
  await joinAsBed(page);
  await see(page, 'Its code could not be loaded');
  await see(page, 'Ward link lost');
  await goTo(page, 'Monitor');
  await expectVital(page, 'hr', 72, 5);
});
