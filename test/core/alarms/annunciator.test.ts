import { expect } from 'chai';
import { Annunciator } from '../../../src/core/alarms/annunciator.ts';

describe('Annunciator', () => {
  let nowS, log, subject;
  beforeEach(() => {
    nowS = 0;
    log = [];
    subject = new Annunciator(
      () => nowS,
      ({ what, id }) => log.push(id ? `${what} ${id}` : what),
    );
  });
  const shown = () => subject.alarms.map((alarm) => alarm.id);
  function wait(seconds) {
    nowS += seconds;
    subject.tick();
  }

  it('lists the most urgent first, and sounds its tone', () => {
    subject.set('probe-off', 'low');
    subject.set('fall', 'high');
    subject.set('hr-high', 'medium');
    expect([shown(), subject.tone]).to.eql([['fall', 'hr-high', 'probe-off'], 'high']);
  });

  it('puts an alarm that is going on before one that has ended', () => {
    subject.set('asystole', 'high');
    subject.set('asystole', null);
    subject.set('vt', 'high');
    expect(shown()).to.eql(['vt', 'asystole']);
  });

  it('clears a limit alarm when its condition ends', () => {
    subject.set('hr-high', 'medium');
    subject.set('hr-high', null);
    expect([shown(), subject.tone, log]).to.eql([[], null, ['raised hr-high', 'ended hr-high']]);
  });

  for (const id of ['fall', 'convulsion', 'asystole', 'vf', 'vt', 'monitor-stopped', 'cuff-stuck']) {
    it(`latches ${id} until it is acknowledged`, () => {
      subject.set(id, 'high');
      subject.set(id, null);
      wait(3600);
      expect([subject.alarms[0].ended, subject.tone]).to.eql([true, 'high']);
      subject.acknowledge();
      expect([shown(), subject.tone]).to.eql([[], null]);
    });
  }

  it('keeps an acknowledged alarm in sight, and sounds it again if it goes on', () => {
    subject.set('spo2-low', 'high');
    subject.acknowledge('spo2-low');
    wait(119);
    expect([shown(), subject.tone]).to.eql([['spo2-low'], null]);
    wait(1);
    expect([subject.tone, log]).to.eql(['high', ['raised spo2-low', 'acknowledged spo2-low', 'reminded spo2-low']]);
  });

  it('sounds an acknowledged alarm again when it gets worse', () => {
    subject.set('spo2-low', 'medium');
    subject.acknowledge();
    subject.set('spo2-low', 'high');
    expect(subject.tone).to.equal('high');
  });

  it('pauses sound for 120 s, counting down, and hides nothing', () => {
    subject.set('hr-high', 'medium');
    subject.pauseAudio();
    wait(45);
    expect([subject.pauseRemainingS, shown()]).to.eql([75, ['hr-high']]);
    wait(75);
    expect([subject.pauseRemainingS, log.slice(1)]).to.eql([0, ['audio-paused', 'audio-resumed']]);
  });

  for (const [during, next, breaks] of [
    ['medium', 'low', false],
    ['medium', 'medium', false],
    ['medium', 'high', true],
    ['low', 'medium', true],
    ['high', 'high', true],
  ]) {
    it(`a new ${next} alarm ${breaks ? 'breaks' : 'keeps'} a pause taken for a ${during} one`, () => {
      subject.set('spo2-low', during);
      subject.pauseAudio();
      subject.set('no-pulse', next);
      expect(subject.pauseRemainingS).to.equal(breaks ? 0 : 120);
    });
  }

  it('shows and logs an alarm that is held back, with its reason, and does not sound it', () => {
    subject.hear({ type: 'alarm-held', t: 1, id: 'spo2-low', reason: 'walking' });
    expect([[...subject.heldBack], subject.tone, log]).to.eql([
      [['spo2-low', 'walking']],
      null,
      ['held-back spo2-low'],
    ]);
    subject.hear({ type: 'alarm-held', t: 2, id: 'spo2-low', reason: null });
    expect(subject.heldBack.size).to.equal(0);
  });
});
