import { VITAL_NAMES } from '../../src/core/readings.ts';
import { BedEnd } from '../../src/ward/bed-end.ts';
import { newKeyPair } from '../../src/ward/handover.ts';
import { lineTo } from '../../src/ward/open-line.ts';
import { Soundings } from '../../src/ward/soundings.ts';

const TICK_MS = 200;
/** Each bed alarms for an eighth of the time, in turn, so that the tiles change places every second. */
const CYCLE_S = 64;
const ALARM_S = 8;
const USUAL = { hr: 70, pr: 70, spo2: 94, perfusion: 2, rr: 14, temp: 36, pttMs: 220, sys: 120, dia: 70, map: 88 };

const clockS = () => performance.now() / 1000;

/** Made-up numbers that all change every second, which is the worst case for drawing. */
function stateOf(index: number) {
  const second = Math.floor(clockS()) + index;
  const alarm = { id: 'spo2-low', priority: 'high', sinceS: 0, ended: false, acknowledgedS: null };
  return {
    label: `Bed ${index + 1}`,
    patient: { name: `Patient ${index + 1}`, id: '' },
    source: 'simulated',
    status: 'monitoring',
    vitals: Object.fromEntries(VITAL_NAMES.map((name) => [name, { value: USUAL[name] + (second % 5) }])),
    posture: 'supine',
    activity: 'resting',
    batteryPercent: 80,
    baseStation: null,
    audioPauseS: 0,
    alarms: second % CYCLE_S < ALARM_S ? [alarm] : [],
  };
}

addEventListener('message', async ({ data: { invitation, beds } }) => {
  const { publicKey } = await newKeyPair();
  for (let index = 0; index < beds; index++) {
    const soundings = new Soundings(clockS);
    const footing = { id: `bed-${index}`, publicKey, openLine: lineTo(invitation), clockS };
    const end = new BedEnd(footing, {
      ask: () => end.report(soundings.report(stateOf(index))),
      receipt: (keys) => soundings.confirm(keys),
    });
    setInterval(() => end.tick(), TICK_MS);
  }
});
