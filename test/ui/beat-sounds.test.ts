import { expect } from 'chai';
import { Monitor } from '../../src/core/monitor.ts';
import { STEP_S } from '../../src/core/step.ts';
import { SimulatedPatient } from '../../src/hw/simulator/simulated-patient.ts';
import { soundBeats } from '../../src/ui/sound/beat-sounds.ts';

const PLETH = ['red', 'ir', 'ambient'];

/** When each tone sounds in the last 10 s of a steady heart at 60 a minute. */
function tonesS(roles) {
  const patient = new SimulatedPatient({ seed: 1, physiology: { heartRatePerMin: 60, variability: 0 } });
  const monitor = new Monitor(patient.channels.filter(({ role }) => roles.includes(role)));
  const heardS = [];
  let vitals = null;
  for (let t = STEP_S; t <= 27; t += STEP_S) {
    const blocks = patient.advanceTo(t).filter(({ channel }) => roles.includes(channel.role));
    const events = blocks.flatMap((block) => monitor.push(block));
    vitals = events.findLast(({ type }) => type === 'vitals')?.vitals ?? vitals;
    const speaker = { beat: (_spo2, afterS) => heardS.push(t + afterS) };
    soundBeats(speaker, { events, playback: { state: 'playing', speed: 1, t } }, vitals);
  }
  return heardS.filter((t) => t >= 15 && t < 25);
}

describe('the pulse tone', () => {
  it('sounds once for each heartbeat, and evenly, from an ECG, a pleth or both', () => {
    for (const roles of [['ecg'], PLETH, ['ecg', ...PLETH]]) {
      const heardS = tonesS(roles);
      expect(heardS).to.have.length(10);
      for (let n = 1; n < heardS.length; n++) expect(heardS[n] - heardS[n - 1]).to.be.closeTo(1, 0.03);
    }
  });
});
