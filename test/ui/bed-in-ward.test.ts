import { expect } from 'chai';
import { ANSWER_SHOWN_S, REMINDER_S } from '../../src/core/alarms/annunciator.ts';
import { standingText } from '../../src/ui/alarms/alarm-parts.ts';
import { setCurrentStaffName } from '../../src/ui/lock/current-staff.ts';
import { preferences } from '../../src/ui/settings/preferences.ts';
import { AlarmDesk, SILENCE_S } from '../../src/ui/state/alarm-desk.ts';
import { followSettings } from '../../src/ui/state/follow-settings.ts';
import { bedStateOf } from '../../src/ui/ward/bed-state-of.ts';

const on = (id) => ({ type: 'alarm', t: 1, id, state: 'on', priority: 'high' });

function bed() {
  const clock = { nowS: 0 };
  const speaker = { blocked: false, plan: null, follow: (plan) => (speaker.plan = plan) };
  const desk = new AlarmDesk(speaker, () => clock.nowS);
  const hear = (events = [], fresh = false) =>
    desk.hear({ events, fresh, cuff: null, playback: { state: 'playing', paused: false, t: 1 } });
  hear([], true);
  function wait(seconds) {
    for (let s = 0; s < seconds; s++) hear([], void clock.nowS++);
  }
  return { desk, clock, speaker, hear, wait, log: () => desk.log.entries.map(({ text }) => text) };
}

describe('names at the bed', () => {
  afterEach(() => setCurrentStaffName(null));

  it("signs the bed's answers with whoever unlocked it, and the ward's with the caregiver", () => {
    const { desk, hear, log } = bed();
    setCurrentStaffName('Nurse A');
    hear([on('spo2-low'), on('hr-high')]);
    desk.acknowledge('hr-high', 'Nurse B');
    desk.toggleAudioPause();
    desk.acknowledge();
    expect(log().slice(0, 3)).to.deep.equal([
      'SpO2 low: acknowledged by Nurse A',
      'Audio paused by Nurse A',
      'Heart rate high: acknowledged by Nurse B',
    ]);
    expect(standingText(desk.alarms[1])).to.equal('Acknowledged by Nurse B, still on');
  });

  it('drops the name when the alarm sounds again', () => {
    const { desk, hear, wait } = bed();
    hear([on('spo2-low')]);
    desk.acknowledge('spo2-low', 'Nurse B');
    wait(REMINDER_S.high);
    expect(desk.alarms[0]).to.include({ acknowledgedS: null, acknowledgedBy: null });
  });

  it('says for a while who answered an alarm that has gone', () => {
    const { desk, hear, wait } = bed();
    hear([on('fall'), { ...on('fall'), state: 'off' }]);
    desk.acknowledge('fall', 'Nurse B');
    expect(desk.alarms).to.deep.equal([]);
    expect(desk.recentAnswer).to.include({ id: 'fall', by: 'Nurse B' });
    wait(ANSWER_SHOWN_S);
    expect(desk.recentAnswer).to.equal(null);
  });

  it("signs a change of limits made here, and not another tab's", () => {
    const [notes, stop, before] = [[], new AbortController(), preferences.current];
    const { alarms } = before.monitor;
    setCurrentStaffName('Nurse A');
    preferences.update(before);
    const stored = localStorage.getItem('pollex.preferences');
    followSettings(notes.push.bind(notes), () => null, stop.signal);
    preferences.updateMonitor({ alarms: { ...alarms, limits: { ...alarms.limits, spo2Low: 93 } } });
    localStorage.setItem('pollex.preferences', stored);
    preferences.load();
    stop.abort();
    expect(notes).to.have.length(2);
    expect(notes[0]).to.match(/^SpO2 low changed from .* to 93 % by Nurse A$/);
    expect(notes[1]).to.match(/^SpO2 low changed from 93 % to .* in another tab$/);
  });
});

describe("the patient's call", () => {
  it('sounds until it is answered, through a failure of the analysis, and can be made again', () => {
    const { desk, speaker, hear, log } = bed();
    desk.own.call();
    desk.tick();
    expect(speaker.plan.tone).to.equal('medium');
    desk.workerFailed('A fault.');
    hear([], true);
    desk.acknowledge('monitor-stopped');
    expect(desk.alarms).to.have.length(1);
    expect(desk.alarms[0]).to.include({ id: 'call', unconfirmed: false });

    desk.acknowledge('call', 'Nurse B');
    expect([desk.alarms, speaker.plan.tone, desk.own.callAnswer]).to.deep.equal([[], null, { by: 'Nurse B' }]);
    expect(log()).to.include('Patient calling: acknowledged by Nurse B');

    desk.own.call();
    desk.tick();
    expect([speaker.plan.tone, desk.own.callAnswer]).to.deep.equal(['medium', null]);
  });

  it('does not pass to the next patient', () => {
    const { desk } = bed();
    desk.own.call();
    desk.newPatient();
    expect(desk.alarms).to.deep.equal([]);
  });
});

describe('what a bed tells the ward', () => {
  const device = (percent, state = 'up') => ({ state, battery: { percent }, baseStation: `at ${percent}` });
  const present = { vitals: { hr: { value: 72 } }, body: { posture: 'supine', activity: 'resting' } };
  const bedside = (alarms, playing = 'playing') => ({
    alarms,
    present,
    request: { kind: 'demo' },
    identity: { name: 'Patient' },
    devices: [device(5, 'lost'), device(80), device(40)],
    get status() {
      return alarms.silent ? 'restarting' : playing;
    },
  });

  it('is the present, with its source, the lowest battery that is still heard, and where it is', () => {
    expect(bedStateOf(bedside(bed().desk), 'Bed 4')).to.deep.include({
      label: 'Bed 4',
      source: 'simulated',
      status: 'monitoring',
      vitals: present.vitals,
      posture: 'supine',
      batteryPercent: 40,
      baseStation: 'at 80',
    });
  });

  it('has no numbers once the monitor has gone quiet, though no timer of the page has run', () => {
    const { desk, clock } = bed();
    clock.nowS = SILENCE_S;
    const state = bedStateOf(bedside(desk), 'Bed 4');
    expect(state).to.include({ status: 'restarting', vitals: null, posture: null, batteryPercent: null });
    expect(state.alarms[0].id).to.equal('monitor-stopped');
  });

  it('has no numbers from a replay that stands still', () => {
    expect(bedStateOf(bedside(bed().desk, 'paused'), 'Bed 4')).to.include({ status: 'paused', vitals: null });
  });

  it('leaves out the lost link, which sounds at the bed', () => {
    const { desk, speaker } = bed();
    desk.own.unheard = true;
    expect(bedStateOf(bedside(desk), 'Bed 4').alarms).to.deep.equal([]);
    expect([desk.alarms[0].id, speaker.plan.tone]).to.deep.equal(['ward-link', 'medium']);
  });
});
