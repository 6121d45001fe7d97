import assert from 'node:assert/strict';
import { test } from 'node:test';
import { newKey, parseInvitation } from '../../src/ward/invitation.ts';
import { Assembly, cutUp } from '../../src/ward/pieces.ts';
import { Sealing } from '../../src/ward/sealing.ts';
import { noBroker, startBroker } from '../support/broker.ts';
import { listen } from '../support/listener.ts';
import { onlooker } from '../support/onlooker.ts';
import { button, eventually, expectVital, goTo, see, useApp } from './support.ts';
import { createWard, enter, joinAsBed, joinAsStation, startGateway, stationTab } from './ward-support.ts';

const open = useApp();

const markup = (name) => `<img src=x>${name}`;
const [WARD, BED, PATIENT, FIRST, SECOND] = ['Ward 7', 'Bed 4', 'H-7731', 'Day nurse', 'Late nurse'].map(markup);
const TIME_TO_ANSWER_S = 3;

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

/** A desk that pages a gateway, a bed with two caregivers, and the second one's phone: each a browser of its own. */
async function setUpWard(t, broker, gateway) {
  const desk = await open(t, { hash: '#/station' });
  const url = await createWard(desk, WARD, broker.account);
  await enter(desk.getByLabel('Webhook’s address'), `http://${gateway.host}/page`);
  const [bed, phone] = await Promise.all([open(t, { url }), open(t, { url })]);
  await phone.setViewportSize({ width: 360, height: 740 });
  await Promise.all([joinAsBed(bed, BED), joinAsStation(phone)]);
  await button(bed, 'Details').click();
  await enter(bed.getByLabel('Wristband'), PATIENT);
  await button(bed, 'Save').click();
  await goTo(bed, 'Demo');

  await stationTab(desk, 'Staff');
  for (const [name, turn] of [
    [FIRST, 'First'],
    [SECOND, 'Next'],
  ]) {
    await enter(desk.getByLabel('New caregiver'), name);
    await desk.getByRole('combobox', { name: `${BED}: ${turn}` }).selectOption({ label: name });
  }
  await enter(desk.getByLabel('High, s'), String(TIME_TO_ANSWER_S));
  await stationTab(desk, 'Beds');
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

  await t.test('an alarm reaches the station, and escalates to each caregiver and then to everyone', async () => {
    await steer(bed, 'Activity', 'Fall');
    const onPhone = await sounds(wardBar(phone), 'fall').innerText();
    assert.doesNotMatch(onPhone, /Day nurse/, "it sounded on the second caregiver's phone in the first one's turn");
    await sounds(wardBar(desk), 'fall').getByText(`${BED}: Fall`).waitFor();
    await steer(bed, 'Activity', 'Still');
    await sounds(wardBar(phone), 'fall').getByText('Calling everyone').waitFor();
    await eventually(() => assert.equal(pagesOf('fall').at(-1)?.to, 'everyone'));
    assert.deepEqual(
      pagesOf('fall').map(({ to }) => to.name ?? to),
      [FIRST, SECOND, 'everyone'],
    );
    for (const { stage, unansweredS } of pagesOf('fall')) {
      assert.ok(unansweredS >= stage * TIME_TO_ANSWER_S, `stage ${stage} came after ${unansweredS} s`);
    }
    assert.doesNotMatch(JSON.stringify(gateway.posted), /H-7731/);
  });

  await t.test('with the broker killed, both ends say so, no number looks live, and the bed alarms on', async () => {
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

  await t.test('with the broker back, nothing is lost or doubled', async () => {
    const { key } = fallIn(statuses().at(-1));
    await broker.restart();
    await Promise.all([desk, phone].map((station) => late(station).getByText(`${BED}: No data`).waitFor()));
    await insider.is('up');
    assert.equal(fallIn(await laterStatus()).key, key);
    await sounds(wardBar(desk), 'fall').getByText('Calling everyone').waitFor();
    for (const station of [desk, phone]) assert.equal(await late(station).filter({ hasText: 'No data' }).count(), 1);
    assert.equal(pagesOf('fall').length, 3);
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
    await see(desk, 'No alarms');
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
