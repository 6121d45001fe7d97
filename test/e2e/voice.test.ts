import assert from 'node:assert/strict';
import { test } from 'node:test';
import { noBroker, startBroker } from '../support/broker.ts';
import { button, eventually, expectAccessible, goTo, see, useApp } from './support.ts';
import { createWard, joinAsBed } from './ward-support.ts';

const open = useApp(
  '--allow-loopback-in-peer-connection',
  '--disable-features=WebRtcHideLocalIpsWithMdns',
  '--use-fake-device-for-media-stream',
  // The packaged headless Chromium gives no microphone without it.
  '--use-fake-ui-for-media-stream',
);

/** Keeps every real track and connection in reach, and lets each end hear of no address but loopback. */
const WATCH_MEDIA = `{
  Object.assign(window, { tracks: [], connections: [] });
  const { getUserMedia } = MediaDevices.prototype;
  MediaDevices.prototype.getUserMedia = async function (wanted) {
    const stream = await getUserMedia.call(this, wanted);
    tracks.push(...stream.getTracks());
    return stream;
  };
  const { setRemoteDescription } = RTCPeerConnection.prototype;
  RTCPeerConnection.prototype.setRemoteDescription = function ({ type, sdp }) {
    connections.push(this);
    return setRemoteDescription.call(this, { type, sdp: sdp.replace(/^a=candidate(?!.* 127[.]0[.]0[.]1 ).*\\r\\n/gm, '') });
  };
  speechSynthesis.getVoices = () => [];
}`;

/** The synthetic microphone beeps at least this often. */
const BEEP_PERIOD_S = 1;
/** Root mean square, of full scale. The beeps are far above it, and a codec's silence far below. */
const AUDIBLE = 0.001;

const received = (page) =>
  page.evaluate(
    `connections.at(-1).getStats().then((stats) => [...stats.values()].find(({ type }) => type === 'inbound-rtp'))`,
  );

/** The level of what the page plays next, timed by the sound itself. */
async function nextLevel(page) {
  const before = await eventually(async () => (await received(page)) ?? assert.fail('No sound is arriving'));
  return eventually(async () => {
    const now = await received(page);
    const heardS = now.totalSamplesDuration - before.totalSamplesDuration;
    assert.ok(heardS > 1.2 * BEEP_PERIOD_S, 'Too little has been played');
    return Math.sqrt((now.totalAudioEnergy - before.totalAudioEnergy) / heardS);
  });
}

const expectSound = (page) => eventually(async () => assert.ok((await nextLevel(page)) > AUDIBLE, 'Nothing is heard'));
const expectSilence = async (page) => assert.ok((await nextLevel(page)) < AUDIBLE, 'The caregiver is heard');
const microphones = (page) => page.evaluate('tracks.map(({ readyState }) => readyState)');

test('a caregiver talks with a patient, who can see it and end it', { skip: noBroker }, async (t) => {
  const broker = await startBroker();
  t.after(() => broker.stop());
  const station = await open(t, { hash: '#/station', beforeLoad: WATCH_MEDIA });
  const bed = await open(t, { url: await createWard(station, 'East', broker.account), beforeLoad: WATCH_MEDIA });
  for (const page of [station, bed]) await page.context().grantPermissions(['microphone', 'screen-wake-lock']);
  await joinAsBed(bed, 'Bed 4');
  await station.evaluate(`location.hash = '#/station/beds'`);
  await station.getByRole('link', { name: 'Bed 4', exact: true }).click();
  const indicator = bed.getByText('Microphone on Central station can hear you').filter({ visible: true });

  await t.test('the bed refuses until staff allow its microphone', async () => {
    await goTo(bed, 'Settings');
    await button(station, 'Call the bed').click();
    await see(station, 'The bed’s microphone is not allowed');
    assert.deepEqual(await microphones(bed), []);
    await bed.getByLabel('Allow calls to use the microphone').check();
    await eventually(async () => assert.deepEqual(await microphones(bed), ['ended']));
    await goTo(bed, 'Monitor');
  });

  await t.test('the patient is heard, and the caregiver only while the button is down', async () => {
    await button(station, 'Call the bed').click();
    await see(station, 'Listening.');
    await indicator.waitFor();
    await Promise.all([expectSound(station), expectSilence(bed)]);
    await button(station, 'Hold to talk').hover();
    await station.mouse.down();
    await expectSound(bed);
    await station.mouse.up();
    await eventually(() => expectSilence(bed));
  });

  await t.test('a held key talks until the focus moves', async () => {
    await button(station, 'Hold to talk').focus();
    await station.keyboard.down('Space');
    await see(station, 'Talking.');
    await button(station, 'Please stay in bed').focus();
    await see(station, 'Listening.');
    assert.equal(await station.evaluate('tracks.at(-1).enabled'), false);
    await station.keyboard.up('Space');
  });

  await t.test('the patient view shows the call and a message, and ends the call', async () => {
    await button(bed, 'Patient view').click();
    await button(station, 'Help is on the way').click();
    await bed.locator('pollex-patient-view').getByText('Help is on the way From Central station').waitFor();
    await see(station, 'was shown at the bed, but not spoken');
    await indicator.waitFor();
    await Promise.all([expectAccessible(bed), expectAccessible(station)]);
    await button(bed, 'End call').click();
    await see(station, 'The call was ended at the bed.');
    await indicator.waitFor({ state: 'hidden' });
    for (const page of [station, bed]) assert.deepEqual(await microphones(page), ['ended', 'ended']);
  });

  await t.test('the microphone closes when the ward link is lost', async () => {
    await button(station, 'Call the bed').click();
    await see(station, 'Listening.');
    await broker.kill();
    await indicator.waitFor({ state: 'hidden' });
    await see(station, 'Call the bed');
    for (const page of [station, bed]) assert.deepEqual(await microphones(page), ['ended', 'ended', 'ended']);
  });
});
