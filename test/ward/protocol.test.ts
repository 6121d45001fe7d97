import { expect } from 'chai';
import { reaches } from '../../src/ward/escalation.ts';
import { markSeen } from '../../src/ward/missed-alarms.ts';
import { MAX_BEDS } from '../../src/ward/ward-plan.ts';
import { FakeWard } from './fake-ward.ts';

describe('The ward’s protocol', () => {
  let ward, bed, desk, phone;
  beforeEach(() => {
    ward = new FakeWard();
    [bed, desk, phone] = [ward.bed('bed'), ward.station('Desk'), ward.station('Phone')];
    ward.run(4);
  });
  const alarm = (station = desk) => station.view.alarms[0];
  function assign(...caregiverIds) {
    for (const id of caregiverIds) desk.edit({ type: 'caregiver', caregiver: { id, name: id } });
    desk.edit({ type: 'assign', bedId: 'bed', caregiverIds });
  }
  function reload(station) {
    ward.remove(station);
    return ward.station(station.end.name, station.end.ledger.entries);
  }

  describe('links', () => {
    it('show the bed at each station, and each station at the bed', () => {
      expect(desk.bed('bed').facts).to.deep.include({ source: 'simulated', posture: 'supine', baseStation: 'East' });
      expect(bed.end.view).to.deep.include({ link: 'up', stations: ['Desk', 'Phone'] });
      expect(desk.view.members.map(({ role, name }) => `${role} ${name}`)).to.eql(['bed bed', 'station Phone']);
    });

    it('are lost at a bed that hears stations but is not heard', () => {
      ward.post = (address, content) =>
        content.type === 'status' || FakeWard.prototype.post.call(ward, address, content);
      ward.run(9);
      expect(bed.end.view).to.include({ link: 'lost', line: 'up' });
    });

    for (const noticed of [true, false])
      it(`blame no bed when a station loses the broker, ${noticed ? 'knowingly' : 'unawares'}`, () => {
        for (let phase = 0; phase < 10; phase++) {
          const raised = new Set();
          const note = () => desk.alarmIds().forEach((id) => raised.add(id));
          ward.cut(desk, noticed);
          ward.run(5, note);
          expect([desk.view.link, desk.bed('bed').link, desk.bed('bed').facts]).to.eql(['lost', 'waiting', null]);
          ward.run(15, note);
          ward.mend(desk);
          ward.run(5 + phase * 0.2, note);
          expect([[...raised], desk.alarmIds(), desk.bed('bed').link]).to.eql([['ward-lost'], [], 'live']);
        }
      });

    it('follow no more beds than the limit, and those left out know it', () => {
      ward.remove(phone);
      const beds = [bed, ...Array.from({ length: MAX_BEDS }, (_, at) => ward.bed(`bed ${at}`))];
      ward.run(8);
      expect(desk.view.beds).to.have.length(MAX_BEDS);
      expect(beds.filter(({ end }) => end.view.link === 'lost')).to.have.length(1);
    });
  });

  describe('a silent bed', () => {
    it('shows no numbers after 5 s and alarms within 10 s, even if all it ever said is replayed', () => {
      bed.hung = true;
      const replay = () => ward.replay(({ type }) => type === 'status');
      ward.run(5, replay);
      expect(desk.bed('bed').facts).to.equal(null);
      ward.run(4, replay);
      expect([desk.alarmIds(), phone.alarmIds()]).to.eql([['bed-silent'], ['bed-silent']]);
    });

    it('alarms at a reloaded station, at the stage that the others have reached', () => {
      assign('ann', 'ben');
      ward.remove(bed);
      ward.run(40);
      phone = reload(phone);
      ward.run(9);
      expect(alarm(phone)).to.include({ id: 'bed-silent', key: alarm().key });
      ward.run(2);
      expect(alarm(phone).called).to.eql(['ann', 'ben']);
    });

    it('alarms though the station’s line keeps flapping', () => {
      ward.remove(bed);
      for (let flap = 0; flap < 4; flap++) {
        ward.cut(desk);
        ward.run(1);
        ward.mend(desk);
        ward.run(3);
      }
      expect(desk.alarmIds()).to.eql(['bed-silent']);
    });

    it('is acknowledged for all stations, reminds, and is not answered by the last time’s answer', () => {
      ward.cut(bed);
      ward.run(9);
      phone.end.acknowledge(alarm(phone).key, 'Ann');
      ward.run(1);
      expect([alarm().sounding, alarm().acknowledged.by]).to.eql([false, 'Ann']);
      ward.run(122);
      expect([alarm().sounding, alarm(phone).sounding]).to.eql([true, true]);
      phone.end.acknowledge(alarm(phone).key, 'Ann');
      ward.mend(bed);
      ward.run(4);
      ward.cut(bed);
      ward.replay(({ type }) => type === 'entries');
      ward.run(9);
      expect([alarm().sounding, alarm(phone).sounding]).to.eql([true, true]);
    });

    it('can be removed everywhere, and comes back if it speaks', () => {
      ward.cut(bed);
      ward.run(9);
      phone.edit({ type: 'remove-bed', id: 'bed' });
      ward.run(1);
      expect([desk.view.beds, desk.view.alarms]).to.eql([[], []]);
      ward.mend(bed);
      ward.run(4);
      expect(desk.bed('bed').link).to.equal('live');
    });

    it('is not one that said goodbye, but an old goodbye excuses nothing', () => {
      bed.sayGoodbye();
      ward.remove(bed);
      ward.run(1);
      desk = reload(desk);
      ward.run(20);
      expect([desk.bed('bed').link, phone.bed('bed').link, desk.alarmIds()]).to.eql(['stopped', 'stopped', []]);
      bed = ward.bed('bed');
      ward.run(4);
      ward.remove(bed);
      ward.replay();
      ward.run(9);
      expect(desk.alarmIds()).to.eql(['bed-silent']);
    });
  });

  describe('two tabs with one id', () => {
    it('are announced at both ends, with the alarms of both and the numbers of neither', () => {
      const twin = ward.bed('bed');
      bed.set('hr-high', 'medium');
      twin.set('vf', 'high');
      ward.run(8);
      expect(desk.bed('bed')).to.include({ link: 'doubled', facts: null });
      expect(desk.alarmIds()).to.eql(['vf', 'hr-high', 'bed-doubled']);
      expect([bed.end.view.doubled, twin.end.view.doubled]).to.eql([true, true]);
      ward.remove(twin);
      ward.run(10);
      expect(desk.alarmIds()).to.eql(['hr-high', 'bed-doubled']);
    });

    it('are not mistaken for a reload', () => {
      ward.remove(bed);
      ward.bed('bed');
      ward.run(10, () => expect(desk.alarmIds()).to.eql([]));
    });
  });

  describe('a demo as the bed of a real patient', () => {
    function realPatient() {
      const real = ward.bed('bed');
      real.facts.source = 'live';
      ward.run(8);
      return real;
    }

    it('is passed over and told so, whether it began before or after', () => {
      bed.set('vf', 'high');
      const real = realPatient();
      const later = ward.bed('bed');
      later.set('asystole', 'high');
      ward.run(8, () => expect([desk.bed('bed').facts.source, desk.alarmIds()]).to.eql(['live', []]));
      expect([bed, real, later].map(({ end }) => end.view.overruled)).to.eql([true, false, true]);
    });

    it('does not end the alarm for their silence, at a reloaded station either, until the bed is removed', () => {
      ward.remove(realPatient());
      desk = reload(desk);
      ward.run(12);
      expect([desk.alarmIds(), phone.alarmIds()]).to.eql([['bed-silent'], ['bed-silent']]);
      desk.edit({ type: 'remove-bed', id: 'bed' });
      ward.run(4);
      expect(phone.bed('bed').facts.source).to.equal('simulated');
    });

    it('is shown once their monitoring has been stopped', () => {
      ward.remove(bed);
      const real = realPatient();
      real.sayGoodbye();
      ward.remove(real);
      const demo = ward.bed('bed');
      ward.run(4);
      expect([desk.bed('bed').facts.source, demo.end.view.overruled]).to.eql(['simulated', false]);
    });
  });

  describe('escalation', () => {
    it('calls the first caregiver, then the next, then everyone, alike at each station', () => {
      assign('ann', 'ben');
      bed.set('spo2-low', 'high');
      for (const [seconds, called] of [
        [28, ['ann']],
        [4, ['ann', 'ben']],
        [30, 'everyone'],
      ]) {
        ward.run(seconds);
        expect([alarm().called, alarm(phone).called]).to.eql([called, called]);
        expect(reaches(alarm(), 'ben')).to.equal(called.length !== 1);
      }
    });

    it('calls everyone at once if nobody is assigned, or whoever was has left', () => {
      assign('ann');
      desk.edit({ type: 'remove-caregiver', id: 'ann' });
      bed.set('spo2-low', 'low');
      ward.run(1);
      expect(alarm(phone).called).to.equal('everyone');
    });

    it('does not start again when an unanswered alarm gets worse', () => {
      assign('ann', 'ben');
      bed.set('spo2-low', 'medium');
      ward.run(40);
      bed.set('spo2-low', 'high');
      ward.run(1);
      expect(alarm().stage).to.equal(1);
    });
  });

  describe('an acknowledgement', () => {
    it('is pending, then failed, and done only when the bed says so', () => {
      const key = bed.set('spo2-low', 'high');
      ward.run(1);
      ward.cut(bed);
      desk.end.acknowledge(key, 'Ann');
      const shown = (station = desk) => station.view.alarms.find((each) => each.key === key);
      ward.run(1);
      expect(shown()).to.include({ answer: 'pending', acknowledged: null, sounding: true });
      ward.run(20);
      expect(shown()).to.include({ answer: 'failed', acknowledged: null, stale: true });
      ward.mend(bed);
      ward.run(5);
      expect([shown().answer, shown(phone).acknowledged.by, bed.annunciator.tone]).to.eql([null, 'Ann', null]);
    });

    it('does nothing when replayed: at once on a new alarm, after a reminder, or after a reload', () => {
      const key = bed.set('spo2-low', 'high');
      ward.run(1);
      desk.end.acknowledge(key, 'Ann');
      ward.run(1);
      const expectUnmoved = () => {
        ward.replay(({ type }) => type === 'command');
        ward.run(1);
        expect(bed.annunciator.tone).to.equal('high');
      };
      bed.set('spo2-low', null);
      const second = bed.set('spo2-low', 'high');
      expectUnmoved();
      desk.end.acknowledge(second, 'Ann');
      ward.run(125);
      expectUnmoved();
      ward.remove(bed);
      bed = ward.bed('bed');
      bed.set('spo2-low', 'high');
      expectUnmoved();
    });
  });

  it('delivers alarms that came and went while cut off, once, until they are seen', () => {
    ward.cut(bed);
    for (let count = 0; count < 20; count++) {
      bed.set('hr-low', 'medium');
      ward.run(0.4);
      bed.set('hr-low', null);
    }
    ward.mend(bed);
    ward.run(6);
    desk = reload(desk);
    const late = ward.station('Late');
    ward.run(6);
    expect([desk, phone, late].map(({ view }) => view.missed.length)).to.eql([20, 20, 20]);
    expect(phone.view.missed[0]).to.include({ id: 'hr-low', bedLabel: 'bed', source: 'simulated' });
    for (const { key } of late.view.missed) markSeen(late.end.ledger, key);
    ward.run(1);
    ward.replay();
    ward.run(4);
    expect([desk, phone, late].map(({ view }) => view.missed.length)).to.eql([0, 0, 0]);
  });

  it('loses no alarm whose start and end arrive together after a stall', () => {
    bed.set('hr-low', 'medium');
    bed.set('hr-low', null);
    ward.run(3);
    expect(desk.view.missed.map(({ id }) => id)).to.eql(['hr-low']);
  });

  it('carries set messages and voice once, and says when a bed did not confirm', () => {
    const confirmed = [];
    desk.end.say('bed', 'coming', 'Ann', (said) => confirmed.push(said));
    desk.end.sendVoice('bed', '{"offer":1}');
    bed.end.sendVoice('Desk', '{"answer":2}');
    ward.run(12, () => ward.replay(({ type }) => type === 'command'));
    ward.cut(bed);
    desk.end.say('bed', 'rest', 'Ann', (said) => confirmed.push(said));
    ward.run(6);
    expect([confirmed, bed.said, phone.signals]).to.eql([[true, false], ['coming'], []]);
    expect([bed.signals, desk.signals]).to.eql([[['Desk', { offer: 1 }]], [['bed', { answer: 2 }]]]);
  });

  it('sends waves only while a station renews its lease, with their gaps', () => {
    const samples = Float32Array.of(-0.5, NaN, 0.123, 2);
    const channel = { id: 'ii', label: 'II', unit: 'mV', rateHz: 250 };
    const send = () => bed.end.sendWaves([{ lane: 'ecg', channel, startS: 1, samples, range: { min: -1, max: 2 } }], 1);
    ward.run(1, send);
    expect(desk.waves).to.eql([]);
    desk.end.watch('bed');
    ward.run(12, send);
    expect([bed.end.view.watched, phone.waves, desk.waves[0].samples[1]]).to.eql([true, [], NaN]);
    for (const at of [0, 2, 3]) expect(desk.waves[0].samples[at]).to.be.closeTo(samples[at], 0.005);
    ward.remove(desk);
    ward.run(6, () => ward.replay(({ type }) => type === 'command'));
    expect(bed.end.view.watched).to.equal(false);
  });
});
