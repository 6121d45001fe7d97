import { expect } from 'chai';
import { monitored, simulate } from '../../support/monitored.ts';
import { story } from './story.ts';

const PLETH = ['red', 'ir', 'ambient'];
const STOPPED = { rr: 'no-breaths', breathDepth: 0.2 };

const apnoeas = (durationS, options) =>
  monitored(simulate(durationS, options))
    .ofType('alarm')
    .filter(({ id }) => id === 'apnoea');

describe('apnoea', () => {
  it('alarms 25 to 50 s after clear breathing stops, once, and ends when it returns', () => {
    const script = [
      { t: 120, change: { breathsPerMin: 0 } },
      { t: 200, change: { breathsPerMin: 14 } },
    ];
    for (const roles of [['ecg'], PLETH]) {
      const [on, off, ...more] = apnoeas(230, { roles, script });
      expect([on.state, on.priority, off.state, more]).to.eql(['on', 'high', 'off', []]);
      expect(on.t).to.be.within(145, 170);
      expect(off.t).to.be.within(200, 230);
    }
  });

  it('is not a sensor that comes off, breathing that slows, or a short pause', () => {
    const later = (change) => [{ t: 120, change }];
    const pause = [...later({ breathsPerMin: 0 }), { t: 135, change: { breathsPerMin: 14 } }];
    for (const script of [later({ leadsOn: false }), later({ probeOn: false }), later({ breathsPerMin: 6 }), pause]) {
      expect(apnoeas(180, { roles: ['ecg', ...PLETH], script }), JSON.stringify(script)).to.eql([]);
    }
  });

  it('needs a heart rate, no breathing rate, and a depth that is known to have fallen', () => {
    const raises = (others) => story([[30, { ...STOPPED, ...others }]]).includes('20 apnoea high');
    expect(raises({})).to.equal(true);
    for (const others of [{ hr: 'noisy', pr: 'noisy' }, { rr: 14 }, { breathDepth: null }, { breathDepth: 0.5 }]) {
      expect(raises(others)).to.equal(false);
    }
  });

  it('is held back, in sight, while the patient walks', () => {
    expect(story([[30, { ...STOPPED, activity: 'walking' }]])).to.eql(['20 apnoea held: walking']);
  });
});
