import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseInvitation } from '../../src/ward/invitation.ts';
import { button, eventually, expectAccessible, see, useApp } from './support.ts';
import { startGateway } from './ward-support.ts';

const open = useApp();
const MARKUP = '<img src=x onerror=alert(1)>';

const tab = (page, name) => page.getByRole('navigation', { name: 'Station' }).getByRole('link', { name }).click();
const field = (page, name) => page.getByRole('textbox', { name });
const menu = (page, name) => page.getByRole('combobox', { name, exact: true });
const chosen = (page, name) => menu(page, name).evaluate((select) => select.selectedOptions[0].text);

async function enter(page, locator, value) {
  await locator.fill(value);
  await page.keyboard.press('Enter');
}

test('a ward with a broker: its form, its invitation, its webhook, and leaving it', async (t) => {
  const gateway = await startGateway(t);
  const page = await open(t, { hash: '#/station' });
  await button(page, 'Create ward').click();
  await see(page, 'Give the ward a name.');
  await field(page, 'Ward’s name').fill('Ward 7');
  await enter(page, field(page, 'Broker’s address'), 'broker');
  await see(page, /must look like wss:/);
  await expectAccessible(page);
  await field(page, 'Broker’s address').fill(`ws://${gateway.host}`);
  await field(page, 'User name').fill('ward7');
  await enter(page, page.getByLabel('Password'), 'secret');

  await tab(page, 'Invite');
  await button(page, 'Show invitation').waitFor();
  const secrets = page.getByLabel(/QR code|Invitation link/);
  assert.equal(await secrets.count(), 0);
  await button(page, 'Show invitation').click();
  const { wardName, broker } = parseInvitation(await field(page, 'Invitation link').inputValue());
  assert.deepEqual([wardName, broker.username, broker.password], ['Ward 7', 'ward7', 'secret']);
  assert.equal(await secrets.count(), 2);

  await enter(page, field(page, 'Webhook’s address'), 'pager');
  await see(page, /is not a web address/);
  await enter(page, field(page, 'Webhook’s address'), `http://${gateway.host}/page`);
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
  await enter(page, field(page, 'Ward’s name'), 'Ward 7');
  await tab(page, 'Invite');
  const [bed] = await Promise.all([
    page.context().waitForEvent('page'),
    button(page, 'Open a bed in a new tab').click(),
  ]);
  await enter(bed, bed.getByLabel('Bed label'), 'Bed 4');
  await see(bed, /has joined/);
  await bed.evaluate(`location.hash = '#/demo/stable'`);
  await page.bringToFront();

  await t.test('caregivers are assigned and handed over, and a second station’s edits merge', async () => {
    await tab(page, 'Staff');
    await see(page, /Nobody is assigned to 1 bed/);
    const other = await page.context().newPage();
    await other.goto(page.url());
    await Promise.all([
      enter(page, field(page, 'New caregiver'), 'Day nurse'),
      enter(other, field(other, 'New caregiver'), MARKUP),
    ]);
    await menu(page, 'Bed 4: First').selectOption({ label: 'Day nurse' });
    await menu(page, 'From').selectOption({ label: 'Day nurse' });
    await menu(page, 'To').selectOption({ label: MARKUP });
    await button(page, 'Hand over').click();
    await eventually(async () => assert.equal(await chosen(other, 'Bed 4: First'), MARKUP));
    await enter(other, field(other, 'High, s'), '45');
    await eventually(async () => assert.equal(await field(page, 'High, s').inputValue(), '45'));
    await other.close();
    await page.bringToFront();

    await enter(page, field(page, 'High, s'), '0');
    await see(page, /whole number of seconds/);
    await button(page, `Remove ${MARKUP}`).click();
    await see(page, `${MARKUP} still has 1 bed`);
    await expectAccessible(page);
    await button(page, 'Remove anyway').click();
    await see(page, /Nobody is assigned to 1 bed/);
  });

  await t.test('the map is laid out by keyboard, mouse and touch, and follows the base station', async () => {
    await tab(page, 'Map');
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
    await tab(page, 'Invite');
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
});
