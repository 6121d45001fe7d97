import assert from 'node:assert/strict';
import { eventually } from './support.ts';

export const VOICE_FLAGS = [
  '--allow-loopback-in-peer-connection',
  '--use-fake-device-for-media-stream',
  // The packaged headless Chromium gives no microphone without it.
  '--use-fake-ui-for-media-stream',
];

/** Keeps every real track and connection in reach, and lets each end hear of no address but loopback. */
export const WATCH_MEDIA = `{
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

export const expectSound = (page) =>
  eventually(async () => assert.ok((await nextLevel(page)) > AUDIBLE, 'Nothing is heard'));
export const expectSilence = async (page) => assert.ok((await nextLevel(page)) < AUDIBLE, 'The caregiver is heard');
export const microphones = (page) => page.evaluate('tracks.map(({ readyState }) => readyState)');
