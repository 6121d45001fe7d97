import assert from 'node:assert/strict';
import { test } from 'node:test';
import { newKey, parseInvitation } from '../../src/ward/invitation.ts';
import { Assembly, cutUp } from '../../src/ward/pieces.ts';
import { Sealing } from '../../src/ward/sealing.ts';
import { noBroker, startBroker } from '../support/broker.ts';
import { listen } from '../support/listener.ts';
import { onlooker } from '../support/onlooker.ts';
import { button, eventually, expectAccessible, expectVital, goTo, see, useApp } from './support.ts';
import { expectSilence, expectSound, microphones, VOICE_FLAGS, WATCH_MEDIA } from './voice-support.ts';
import { enter, joinAsBed, startGateway, stationTab } from './ward-support.ts';

const open = useApp(...VOICE_FLAGS);

const markup = (name) => `<img src=x>${name}`;
const [WARD, BED, PATIENT, FIRST, SECOND] = ['Ward 7', 'Bed 4', 'H-7731', 'Day nurse', 'Late nurse'].map(markup);

const bedBar = (bed) => bed.locator('pollex-alarm-bar');
const wardBar = (station) => station.locator('pollex-ward-alarm-bar');
const sounds = (bar, id) => bar.locator(`.flashing[data-alarm="${id}"]`);
const tile = (station) => station.locator('pollex-bed-tile');
const late = (station) => station.getByRole('list', { name: 'Alarms that arrived late' }).getByRole('listitem');
const acknowledge = (station, title) =>
  wardBar(station)
    .getByRole('button', { name: `Acknowledge ${title}` })
    .click();
const steer = (bed, group, name) =>
  bed.getByRole('group', { name: group, exact: true }).getByRole('button', { name, exact: true }).click();

async function setTimeToAnswer(desk, seconds) {
  await stationTab(desk, 'Staff');
  await enter(desk.getByLabel('High, s'), String(seconds));
  await stationTab(desk, 'Beds');
}

/** With a slip in the password, which is put right once the ward has its staff. Returns the invitation's link. */
async function createWard(desk, { url, username, password }) {
  await desk.getByLabel('Broker’s address').fill(url);
  await desk.getByLabel('User name').fill(username);
  await desk.getByLabel('Password').fill('mistyped');
  await enter(desk.getByLabel('Ward’s name'), WARD);
  await see(desk, 'The broker refused the user name or password');
  await stationTab(desk, 'Staff');
  for (const name of [FIRST, SECOND]) await enter(desk.getByLabel('New caregiver'), name);
  await stationTab(desk, 'Invite');
  await enter(desk.getByLabel('Password'), password);
  await desk.locator('[data-link="up"]').waitFor();
  await button(desk, 'Show invitation').click();
  return desk.getByLabel('Invitation link').inputValue();
}

/** A desk that pages a gateway, a bed with two caregivers, and the second one's phone: each a browser of its own. */
async function setUpWard(t, broker, gateway) {
  const desk = await open(t, { hash: '#/station' });
  const url = await createWard(desk, broker.account);
  await enter(desk.getByLabel('Webhook’s address'), `http://${gateway.host}/page`);
  const [bed, phone] = await Promise.all([0, 1].map(() => open(t, { url, beforeLoad: WATCH_MEDIA })));
  for (const page of [bed, phone]) await page.context().grantPermissions(['microphone', 'screen-wake-lock']);
  await phone.setViewportSize({ width: 360, height: 740 });
  await phone.getByLabel("Caregiver's station").check();
  await Promise.all([joinAsBed(bed, BED), button(phone, 'Join').click()]);
  await button(bed, 'Details').click();
  await enter(bed.getByLabel('Wristband'), PATIENT);
  await button(bed, 'Save').click();
  await goTo(bed, 'Demo');

  await stationTab(desk, 'Staff');
  for (const [name, turn] of [
    [FIRST, 'First'],
    [SECOND, 'Next'],
  ]) {
    await desk.getByRole('combobox', { name: `${BED}: ${turn}` }).selectOption({ label: name });
  }
  await setTimeToAnswer(desk, 3600);
  await phone.getByLabel('Who is at this screen').selectOption({ label: SECOND });
  return { desk, bed, phone, invitation: parseInvitation(url) };
}

test('a ward with a real broker', { skip: noBroker }, async (t) => {
  const [broker, gateway] = await Promise.all([startBroker(), startGateway(t)]);
  t.after(() => broker.stop());
  const outsider = await onlooker(t, broker.account);
  const { desk, bed, phone, invitation } = await setUpWard(t, broker, gateway);
  const pagesOf = (id) => gateway.posted.filter(({ alarm }) => alarm === id);

  const insider = listen(invitation, { to: 'stations' });
  t.after(() => insider.line.close());
  const statuses = () => insider.messages.filter(({ type }) => type === 'status');
  /** Long enough for the bed to have acted on all that was published before, and to have said so. */
  async function laterStatus() {
    const count = statuses().length;
    await eventually(() => assert.ok(statuses().length >= count + 2, 'the bed is silent'));
    return statuses().at(-1);
  }
  const fallIn = (status) => status.alarms.find(({ id }) => id === 'fall');

  await t.test('the station shows the bed, and names full of markup stay text', async () => {
    await expectVital(desk, 'hr', 72, 5);
    for (const name of [WARD, BED, PATIENT, FIRST]) await see(desk, name);
    await tile(phone).getByText(PATIENT).waitFor();
    for (const page of [desk, bed, phone]) assert.equal(await page.locator('img[src="x"]').count(), 0);
  });

  await t.test('an alarm reaches the station, and at first calls only the first caregiver', async () => {
    await steer(bed, 'Activity', 'Fall');
    await sounds(wardBar(desk), 'fall').getByText(`${BED}: Fall`).waitFor();
    await steer(bed, 'Activity', 'Still');
    await tile(phone).getByText(`Calling ${FIRST}`).waitFor();
    await wardBar(phone).getByText(`No alarms for ${SECOND}`).waitFor();
  });

  // The alarm waits while the second caregiver talks with the patient.
  const indicator = bed.getByText(`Microphone on ${SECOND} can hear you`).filter({ visible: true });

  await t.test('the bed refuses a call until staff allow its microphone', async () => {
    await tile(phone).getByRole('link', { name: BED, exact: true }).click();
    await goTo(bed, 'Settings');
    await button(phone, 'Call the bed').click();
    await see(phone, 'The bed’s microphone is not allowed');
    assert.deepEqual(await microphones(bed), []);
    await bed.getByLabel('Allow calls to use the microphone').check();
    await eventually(async () => assert.deepEqual(await microphones(bed), ['ended']));
    await goTo(bed, 'Demo');
  });

  await t.test('the patient is heard, and the caregiver only while the button is down', async () => {
    await button(phone, 'Call the bed').click();
    await see(phone, 'Listening.');
    await indicator.waitFor();
    await Promise.all([expectSound(phone), expectSilence(bed)]);
    await button(phone, 'Hold to talk').hover();
    await phone.mouse.down();
    await expectSound(bed);
    await phone.mouse.up();
    await eventually(() => expectSilence(bed));
  });

  await t.test('a held key talks until the focus moves', async () => {
    await button(phone, 'Hold to talk').focus();
    await phone.keyboard.down('Space');
    await see(phone, 'Talking.');
    await button(phone, 'Please stay in bed').focus();
    await see(phone, 'Listening.');
    assert.equal(await phone.evaluate('tracks.at(-1).enabled'), false);
    await phone.keyboard.up('Space');
  });

  await t.test('the patient view shows the call and a message, and ends the call', async () => {
    await button(bed, 'Patient view').click();
    await button(phone, 'Help is on the way').click();
    await bed.locator('pollex-patient-view').getByText(`Help is on the way From ${SECOND}`).waitFor();
    await see(phone, 'was shown at the bed, but not spoken');
    await indicator.waitFor();
    await Promise.all([expectAccessible(bed), expectAccessible(phone)]);
    await button(bed, 'End call').click();
    await see(phone, 'The call was ended at the bed.');
    await indicator.waitFor({ state: 'hidden' });
    for (const page of [phone, bed]) assert.deepEqual(await microphones(page), ['ended', 'ended']);
    await button(bed, 'Clinical view').click();
  });

  await t.test('the alarm escalates to the next caregiver, and then to everyone', async () => {
    // The second turn is as long as all of the above took, so a slow machine has more time to see it.
    const turnS = Math.ceil(fallIn(statuses().at(-1)).unansweredS) + 2;
    await setTimeToAnswer(desk, turnS);
    await sounds(wardBar(phone), 'fall').getByText(`Calling ${SECOND}`).waitFor();
    await eventually(() => assert.equal(pagesOf('fall').length, 2));
    assert.ok(pagesOf('fall')[1].unansweredS >= turnS, 'the second caregiver was paged too soon');
    await setTimeToAnswer(desk, 1);
    await sounds(wardBar(phone), 'fall').getByText('Calling everyone').waitFor();
    const paged = () => pagesOf('fall').map(({ to }) => to.name ?? to);
    await eventually(() => assert.deepEqual(paged(), [FIRST, SECOND, 'everyone']));
    assert.doesNotMatch(JSON.stringify(gateway.posted), /H-7731/);
  });

  await t.test('with the broker killed, both ends say so, no number looks live, and the bed alarms on', async () => {
    await button(phone, 'Call the bed').click();
    await see(phone, 'Listening.');
    await broker.kill();
    await bed.getByRole('link', { name: `${BED}: not heard by the ward` }).waitFor();
    await see(desk, 'Cut off');
    await tile(desk).getByText('Fall, last known').waitFor();
    assert.doesNotMatch(await tile(desk).locator('[data-vital="hr"]').innerText(), /\d/);
    await sounds(bedBar(bed), 'fall').waitFor();

    const lostData = bedBar(bed).getByText('No data');
    await steer(bed, 'Link', 'Down');
    await lostData.waitFor();
    await steer(bed, 'Link', 'Up');
    await lostData.waitFor({ state: 'detached' });
  });

  await t.test('the microphones have closed with the link', async () => {
    await indicator.waitFor({ state: 'hidden' });
    await see(phone, 'Call the bed');
    for (const page of [phone, bed]) assert.deepEqual(await microphones(page), ['ended', 'ended', 'ended']);
    await stationTab(phone, 'Beds');
  });

  await t.test('with the broker back, nothing is lost or doubled', async () => {
    const { key } = fallIn(statuses().at(-1));
    await broker.restart();
    await Promise.all([desk, phone].map((station) => late(station).getByText(`${BED}: No data`).waitFor()));
    await insider.is('up');
    assert.equal(fallIn(await laterStatus()).key, key);
    await sounds(wardBar(desk), 'fall').getByText('Calling everyone').waitFor();
    for (const station of [desk, phone]) assert.equal(await late(station).filter({ hasText: 'No data' }).count(), 1);
    assert.equal(pagesOf('fall').length, 3);
    const pagedLate = () => gateway.posted.filter(({ type }) => type === 'late').map(({ alarm }) => alarm);
    await eventually(() =>
      assert.deepEqual(
        pagedLate().filter((id) => id === 'no-data'),
        ['no-data'],
      ),
    );
    await late(desk)
      .getByRole('button', { name: `Seen ${BED}: No data` })
      .click();
    await late(phone).getByText('No data').waitFor({ state: 'detached' });
  });

  await t.test('an acknowledgement on the phone clears the alarm at the bed, which shows who it was', async () => {
    await acknowledge(phone, 'Fall');
    await bedBar(bed).getByText(`acknowledged by ${SECOND}`).waitFor();
    for (const bar of [bedBar(bed), wardBar(desk), wardBar(phone)]) {
      await bar.locator('[data-alarm="fall"]').waitFor({ state: 'detached' });
    }
  });

  await t.test('a client without the key has learnt nothing', () => {
    assert.ok(outsider.seen.length > statuses().length, 'it missed the traffic');
    for (const { topic, payload } of outsider.seen) {
      assert.match(topic, /^pollex\/ward-a\/[0-9a-f]{32}$/);
      assert.doesNotMatch(payload.toString('latin1'), /<img|H-7731|acknowledge|status/);
    }
    const pieceCounts = statuses().map((status) => cutUp(status).length);
    assert.deepEqual(new Set(pieceCounts), new Set([1]), 'the size of a status tells of its alarms');
  });

  const sealing = new Sealing(invitation.key);
  const recorded = [...outsider.seen];
  const replay = () =>
    Promise.all(recorded.map(({ topic, payload }) => outsider.client.publishAsync(topic, payload, { qos: 1 })));

  await t.test('neither a replayed acknowledgement nor one under the wrong key answers the next alarm', async () => {
    await steer(bed, 'Activity', 'Fall');
    await sounds(wardBar(desk), 'fall').waitFor();
    async function acknowledgeUnder(key) {
      const status = statuses().at(-1);
      const order = { type: 'acknowledge', key: fallIn(status).key, by: 'Holder of a key' };
      const { version, token } = status;
      const [piece] = cutUp({ version, type: 'command', from: 'test', id: crypto.randomUUID(), token, order });
      const topic = await sealing.topicOf({ to: 'member', id: status.from });
      const sealed = await new Sealing(key).seal(topic, piece);
      await outsider.client.publishAsync(`pollex/ward-a/${topic}`, Buffer.from(sealed), { qos: 1 });
    }
    const pieces = await Promise.all(recorded.map(({ topic, payload }) => sealing.open(topic.slice(-32), payload)));
    const orders = pieces.map((piece) => new Assembly().add(piece)?.content.order?.type);
    assert.ok(orders.includes('acknowledge'), 'the recording holds no acknowledgement');
    await laterStatus();
    await acknowledgeUnder(newKey());
    await replay();
    // The replayed statuses reach this test's own line too, ahead of the marker.
    insider.line.send({ to: 'stations' }, 'marker');
    await insider.hears('marker');
    assert.equal(fallIn(await laterStatus()).acknowledged, null);
    await sounds(bedBar(bed), 'fall').waitFor();
    assert.equal(await late(desk).filter({ hasText: 'No data' }).count(), 0);

    await acknowledgeUnder(invitation.key);
    await bedBar(bed).getByText('acknowledged by Holder of a key').waitFor();
  });

  await t.test('a closed bed alarms as silent, though its old statuses are played again', async () => {
    await wardBar(desk).locator('[data-alarm]').waitFor({ state: 'detached' });
    await bed.close();
    await replay();
    await sounds(wardBar(desk), 'bed-silent').waitFor();
    await replay();
    await acknowledge(phone, 'Bed not heard');
    await see(desk, `Acknowledged by ${SECOND}`);
    await tile(desk)
      .getByText(/^Not heard/)
      .waitFor();
    assert.doesNotMatch(await tile(desk).locator('[data-vital="hr"]').innerText(), /\d/);
    assert.ok(pagesOf('bed-silent').length > 0, 'nobody was paged');
  });
});
