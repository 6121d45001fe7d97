import { expect } from 'chai';
import { REMINDER_S } from '../../src/core/alarms/annunciator.ts';
import { alarmEpisodes } from '../../src/core/review/alarm-episodes.ts';
import { AlarmDesk } from '../../src/ui/state/alarm-desk.ts';
import { LOG_LENGTH } from '../../src/ui/state/alarm-log.ts';

const on = (id, priority = 'high') => ({ type: 'alarm', t: 1, id, state: 'on', priority });
const off = (id) => ({ ...on(id), state: 'off' });
const held = (id, reason) => ({ type: 'alarm-held', t: 1, id, reason });

function bedside() {
  const clock = { nowS: 0 };
  const speaker = { blocked: false, plan: null, follow: (plan) => (speaker.plan = plan) };
  const marks = [];
  const desk = new AlarmDesk(speaker, () => clock.nowS, marks.push.bind(marks));
  const hear = (events = [], { state = 'playing', fresh = false, fault = null } = {}) =>
    desk.hear({ events, fresh, cuff: { fault }, playback: { state, paused: state === 'paused', t: 1 } });
  hear([], { fresh: true });
  const ids = () => desk.alarms.map(({ id }) => id);
  return { desk, clock, speaker, marks, hear, ids, log: () => desk.log.entries.map(({ text }) => text).reverse() };
}

describe('the alarm desk', () => {
  it('latches an event that begins and ends within one update', () => {
    const { desk, hear, speaker, log } = bedside();
    hear([on('fall'), off('fall'), held('rr-high', 'walking')]);
    expect(desk.alarms[0]).to.include({ id: 'fall', ended: true });
    expect(speaker.plan.tone).to.equal('high');
    desk.acknowledge();
    expect(speaker.plan.tone).to.equal(null);
    expect(log()).to.deep.equal([
      'Fall: raised',
      'Fall: ended',
      'Breathing fast: held back while walking',
      'Fall: acknowledged',
    ]);
  });

  it('takes events in a seek as history, and shows what is on at its target', () => {
    const { desk, hear, speaker, ids, log } = bedside();
    hear([on('vt')]);
    desk.seek();
    hear([on('fall'), on('hr-low', 'medium'), held('rr-high', 'walking')], { state: 'seeking', fresh: true });
    expect(speaker.plan.tone).to.equal(null);
    hear([off('fall'), on('vf'), off('vf')]);
    expect(ids()).to.deep.equal(['hr-low']);
    expect([...desk.heldBack]).to.deep.equal([['rr-high', 'walking']]);
    expect(log().slice(2)).to.deep.equal(['Heart rate low: raised', 'Breathing fast: held back while walking']);
  });

  for (const state of ['paused', 'ended']) {
    it(`is quiet while a replay is ${state}`, () => {
      const { hear, speaker, ids } = bedside();
      hear([on('vt')], { state });
      expect(ids()).to.deep.equal(['vt']);
      expect(speaker.plan).to.include({ tone: null, failsafeS: null });
    });
  }

  it('raises silence within 5 s, through an audio pause, with its tone scheduled beforehand', () => {
    const { desk, clock, hear, speaker, ids } = bedside();
    hear([on('vt')]);
    desk.toggleAudioPause();
    clock.nowS = 3;
    desk.tick();
    expect(speaker.plan.failsafeS).to.be.within(1, 2);
    clock.nowS = 4.75;
    desk.tick();
    expect(ids()).to.include('monitor-stopped');
    expect(speaker.plan).to.deep.equal({ tone: 'high', pausedS: 0, failsafeS: null });
  });

  it('explains a silence that ended before any timer ran', () => {
    const { desk, clock, hear } = bedside();
    clock.nowS = 30;
    hear();
    expect(desk.alarms[0]).to.include({ id: 'monitor-stopped', ended: true });
  });

  it('keeps what was on when a worker died, until it is confirmed or acknowledged', () => {
    const { desk, hear, speaker, ids } = bedside();
    hear([on('spo2-low', 'medium'), on('hr-high', 'medium')]);
    desk.acknowledge();
    desk.workerFailed('It broke.');
    hear([on('hr-high', 'medium')], { fresh: true });
    expect(ids()).to.deep.equal(['monitor-stopped', 'spo2-low', 'hr-high']);
    expect(desk.alarms.map(({ unconfirmed }) => unconfirmed)).to.deep.equal([false, true, false]);
    expect(speaker.plan.tone).to.equal('high');
    desk.acknowledge();
    expect(ids()).to.deep.equal(['hr-high']);
  });

  it('sounds for a second failure although the first was acknowledged', () => {
    const { desk, speaker } = bedside();
    desk.workerFailed('It broke.');
    desk.acknowledge();
    desk.workerFailed('It broke again.');
    expect(speaker.plan.tone).to.equal('high');
  });

  it("records each of the page's own alarms once, for review to count, and leaves the Monitor's to the worker", () => {
    const { desk, clock, marks, hear } = bedside();
    hear([on('vt'), off('vt')]);
    desk.own.call();
    desk.tick();
    desk.acknowledge();
    clock.nowS = 10;
    desk.tick();
    desk.workerFailed('It broke.');
    hear([], { fresh: true });
    expect(alarmEpisodes(marks, 5).map(({ id, priority, cutShort }) => [id, priority, cutShort])).to.eql([
      ['call', 'medium', false],
      ['monitor-stopped', 'high', false],
    ]);
  });

  it('sounds while a resumed patient has no device, and again if the answer brings none', () => {
    const { desk, clock, speaker, hear, ids } = bedside();
    desk.own.awaitingDevice = true;
    hear();
    expect([ids(), speaker.plan.tone]).to.eql([['no-device'], 'medium']);
    desk.acknowledge();
    for (; clock.nowS <= REMINDER_S.medium; clock.nowS++) hear();
    expect(speaker.plan.tone).to.equal('medium');
    desk.own.awaitingDevice = false;
    hear();
    expect(ids()).to.eql([]);
  });

  it('clears an acknowledged cuff fault, unless the cuff will not release', () => {
    const { desk, hear, ids } = bedside();
    for (const [t, code, priority, left] of [
      [1, 'leak', 'medium', []],
      [2, 'vent-failed', 'high', ['cuff-fault']],
    ]) {
      hear([], { fault: { t, code } });
      expect(desk.alarms[0]).to.include({ id: 'cuff-fault', priority });
      desk.acknowledge();
      hear([], { fault: { t, code } });
      expect(ids()).to.deep.equal(left);
    }
  });

  it('bounds its log, and starts afresh for a new patient', () => {
    const { desk, hear, ids, log } = bedside();
    for (let n = 0; n < LOG_LENGTH; n++) hear([on('fall'), off('fall')]);
    expect(log()).to.have.length(LOG_LENGTH);
    desk.newPatient();
    expect([...ids(), ...log()]).to.deep.equal([]);
  });
});
