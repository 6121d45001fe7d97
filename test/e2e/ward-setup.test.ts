import assert from 'node:assert/strict';
import { test } from 'node:test';
import { invitationText, newKey, parseInvitation } from '../../src/ward/invitation.ts';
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
import { enter, startGateway, stationTab } from './ward-support.ts';

const open = useApp();
const MARKUP = '<img src=x onerror=alert(1)>';

const sign = (bed, words) => bed.getByRole('link', { name: `Bed 4: ${words}`, exact: true });
const field = (page, name) => page.getByRole('textbox', { name });
const menu = (page, name) => page.getByRole('combobox', { name, exact: true });
const chosen = (page, name) => menu(page, name).evaluate((select) => select.selectedOptions[0].text);

test('a ward with a broker: its form, its invitation, its webhook, its lock, and leaving it', async (t) => {
  const gateway = await startGateway(t);
  const page = await open(t, { hash: '#/settings' });
  await button(page, 'Set up the lock').click();
  await page.getByLabel('Your name').fill('Day nurse');
  for (const box of await page.getByLabel(/^PIN/).all()) await box.fill('2468');
  await button(page, 'Turn the lock on').click();
  await button(page, 'Turn the lock on').waitFor({ state: 'detached' });
  await page.evaluate(`location.hash = '#/station'`);
  await button(page, 'Create ward').click();
  await see(page, 'Give the ward a name.');
  await field(page, 'Ward’s name').fill('Ward 7');
  await enter(field(page, 'Broker’s address'), 'broker');
  await see(page, /must look like wss:/);
  await expectAccessible(page);
  await field(page, 'Broker’s address').fill(`ws://${gateway.host}`);
  await field(page, 'User name').fill('ward7');
  await enter(page.getByLabel('Password'), 'secret');

  await stationTab(page, 'Invite');
  await button(page, 'Show invitation').waitFor();
  const secrets = page.getByLabel(/QR code|Invitation link/);
  assert.equal(await secrets.count(), 0);
  await button(page, 'Show invitation').click();
  const { wardName, broker } = parseInvitation(await field(page, 'Invitation link').inputValue());
  assert.deepEqual([wardName, broker.username, broker.password], ['Ward 7', 'ward7', 'secret']);
  assert.equal(await secrets.count(), 2);

  // Left alone for an hour, the desk still shows its alarms, and keeps the key from a passer-by.
  await page.evaluate('{ const now = Date.now; Date.now = () => now() + 3.6e6; }');
  await button(page, 'Day nurse').click();
  assert.equal(await secrets.count(), 0);
  await see(page, 'Station cut off');
  await see(page, 'The broker cannot be reached');
  await expectAccessible(page);
  await enter(page.getByLabel('PIN', { exact: true }), '2468');

  await enter(field(page, 'Webhook’s address'), 'pager');
  await see(page, /is not a web address/);
  await enter(field(page, 'Webhook’s address'), `http://${gateway.host}/page`);
  await button(page, 'Send a test').click();
  await see(page, /The gateway accepted the test/);
  assert.equal(gateway.posted.filter(({ type }) => type === 'test').length, 1);
  gateway.status = 503;
  await button(page, 'Send a test').click();
  await see(page, /failed\. The webhook answered with error 503/);

  await button(page, 'Leave the ward…').click();
  await see(page, /No other station is connected/);
  await button(page, 'Leave and forget').click();
  await button(page, 'Create ward').waitFor();
  assert.doesNotMatch(await page.evaluate('JSON.stringify([localStorage, sessionStorage])'), /secret/);
});

test('a ward between tabs', async (t) => {
  const page = await open(t, { hash: '#/station' });
  await page.getByLabel('This browser only').check();
  await enter(field(page, 'Ward’s name'), 'Ward 7');
  await stationTab(page, 'Invite');
  const [bed] = await Promise.all([
    page.context().waitForEvent('page'),
    button(page, 'Open a bed in a new tab').click(),
  ]);
  await eventually(() => assert.match(bed.url(), /#\/join$/));
  await button(bed, 'Join').click();
  await see(bed, 'Give this bed a label');
  await expectAccessible(bed);
  await enter(bed.getByLabel('Bed label'), 'Bed 4');
  await see(bed, 'Bed 4 has joined Ward 7');
  await bed.reload();
  await bed.evaluate(`location.hash = '#/demo/stable'`);

  await t.test('the bed is heard, and its patient is told that a call has arrived and who has answered', async () => {
    await sign(bed, 'heard by the ward').click();
    await see(bed, 'Heard by Central station');
    await expectAccessible(bed);
    await button(bed, 'Patient view').click();
    await button(bed, 'Call a nurse').click();
    await see(bed, 'Your call has reached the nurses’ station');
    await page.bringToFront();
    await stationTab(page, 'Beds');
    await page.getByRole('link', { name: 'Bed 4', exact: true }).click();
    await page
      .locator('pollex-bed-view')
      .getByRole('button', { name: /^Acknowledge .*call/i })
      .click();
    await see(bed, 'Central station has answered your call');
  });

  await t.test('caregivers are assigned and handed over, and a second station’s edits merge', async () => {
    await stationTab(page, 'Staff');
    await see(page, /Nobody is assigned to 1 bed/);
    const other = await page.context().newPage();
    await other.goto(page.url());
    await Promise.all([enter(field(page, 'New caregiver'), 'Day nurse'), enter(field(other, 'New caregiver'), MARKUP)]);
    await menu(page, 'Bed 4: First').selectOption({ label: 'Day nurse' });
    await menu(page, 'From').selectOption({ label: 'Day nurse' });
    await menu(page, 'To').selectOption({ label: MARKUP });
    await button(page, 'Hand over').click();
    await eventually(async () => assert.equal(await chosen(other, 'Bed 4: First'), MARKUP));
    await enter(field(other, 'High, s'), '45');
    await eventually(async () => assert.equal(await field(page, 'High, s').inputValue(), '45'));
    await other.close();
    await page.bringToFront();

    await enter(field(page, 'High, s'), '0');
    await see(page, /whole number of seconds/);
    await button(page, `Remove ${MARKUP}`).click();
    await see(page, `${MARKUP} still has 1 bed`);
    await expectAccessible(page);
    await button(page, 'Remove anyway').click();
    await see(page, /Nobody is assigned to 1 bed/);
  });

  await t.test('the map is laid out by keyboard, mouse and touch, and follows the base station', async () => {
    await stationTab(page, 'Map');
    await see(page, 'Not on the map');
    await see(page, 'Near Bay 1');
    await button(page, 'Edit map').click();
    await button(page, 'Add room').click();
    await button(page, 'Add bed').click();
    await button(page, 'Add base station').click();
    await button(page, 'Room Bay 1').press('ArrowRight');
    await button(page, 'Bed 4').press('Shift+ArrowDown');
    await see(page, 'Bed 4: column 2, row 2, 3 by 3.');

    const base = await button(page, 'Base station Bay 1').boundingBox();
    const cellPx = (await page.locator('pollex-map-editor .grid').boundingBox()).width / 24;
    const [x, y] = [base.x + base.width / 2, base.y + base.height / 2];
    const drag = async (cells) => {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + cells * cellPx, y, { steps: 2 });
      await page.mouse.up();
    };
    await drag(-2);
    await see(page, 'There is no space there.');
    await drag(6);
    await see(page, 'Base station Bay 1: column 11, row 2, 3 by 2.');

    const corner = await page.locator('.handle').boundingBox();
    const devtools = await page.context().newCDPSession(page);
    for (const [type, cells] of [['touchStart', 0], ['touchMove', 1], ['touchMove', 2], ['touchEnd']]) {
      const finger = { x: corner.x + corner.width / 2 + cells * cellPx, y: corner.y + corner.height / 2 };
      await devtools.send('Input.dispatchTouchEvent', { type, touchPoints: type === 'touchEnd' ? [] : [finger] });
    }
    await see(page, 'Base station Bay 1: column 11, row 2, 5 by 2.');

    await button(page, 'Add room').click();
    await page.getByLabel('Name', { exact: true }).fill('Day room');
    await button(page, 'Bed 4').click();
    await button(page, 'Room Day room').press('ArrowLeft');
    await expectAccessible(page);
    await button(page, 'Room Day room').press('Delete');
    await button(page, 'Done').click();
    await see(page, /By bed/);
    await expectAccessible(page);

    await button(page, 'Edit map').click();
    await button(page, 'Room Bay 1').focus();
    await button(page, 'Add base station').click();
    await button(page, 'Done').click();
    await see(page, 'Away: Bay 1');
    await page.getByRole('button', { name: /Bed 4.*Near Bay 1/ }).click();
    await page.locator('pollex-bed-view').waitFor();
  });

  await t.test('a ticked bed follows to a new key, and one that is handed nothing is left behind', async () => {
    await stationTab(page, 'Invite');
    await button(page, 'Show invitation').click();
    const key = async () => parseInvitation(await field(page, 'Invitation link').inputValue()).key;
    const before = await key();
    await button(page, 'Replace the key…').click();
    await page.getByRole('checkbox', { name: /Bed 4/, checked: true }).waitFor();
    await expectAccessible(page);
    await button(page, 'Replace the key now').click();
    await page
      .getByRole('listitem')
      .getByText(/Bed 4\s+Has the new key/)
      .waitFor();
    assert.notEqual(await key(), before);

    await button(page, 'Replace the key…').click();
    await page.getByLabel('Nobody', { exact: true }).check();
    await button(page, 'Replace the key now').click();
    await see(page, /Bed 4\s+Needs the new invitation/);
  });

  await t.test('the bed that was left behind says so, until it leaves the ward', async () => {
    await bed.bringToFront();
    await button(bed, 'Clinical view').click();
    await see(bed, 'Ward link lost');
    for (const size of SIZES) {
      await bed.setViewportSize(size);
      await expectInSight(bed, sign(bed, 'not heard by the ward'), TOUCH_PX);
    }
    await button(bed, 'Leave the ward').click();
    await button(bed, 'Leave').click();
    await see(bed, 'No alarms');
  });
});

test("a bed joins while it monitors, and goes on though the ward's code cannot be loaded", async (t) => {
  const invitation = invitationText({ wardName: MARKUP, key: newKey(), broker: null });
  const page = await open(t, { hash: '#/demo/stable', beforeLoad: 'delete Navigator.prototype.serviceWorker' });
  await page.route('**/bed-desk-*.js', (route) => route.abort());
  await goTo(page, 'Settings');
  await button(page, 'Join a ward').click();
  for (const [text, answer] of [
    ['https://example.org/', 'This is not an invitation'],
    [invitation.slice(0, -9), 'incomplete or damaged'],
    [invitation, MARKUP],
  ]) {
    await page.getByLabel('Invitation').fill(text);
    await page.keyboard.press('Enter');
    await see(page, answer);
  }
  await enter(page.getByLabel('Bed label'), 'Bed 4');
  await see(page, 'Its code could not be loaded');
  await see(page, 'Ward link lost');
  await goTo(page, 'Monitor');
  await expectVital(page, 'hr', 72, 5);
});
