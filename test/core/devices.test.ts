import { expect } from 'chai';
import { Monitor } from '../../src/core/monitor.ts';
import { SimulatedPatient } from '../../src/hw/simulator/simulated-patient.ts';
import { results } from '../support/monitored.ts';

const THUMB_AND_ECG = ['ecg', 'red', 'ir', 'ambient'];

/** Runs live, a second at a time. `each` may act on the monitor, and change which roles deliver. */
function live(durationS, roles, each, script = []) {
  const patient = new SimulatedPatient({ seed: 1, script });
  const channelsOf = (wanted) =>
    patient.channels.filter(({ role }) => wanted.includes(role)).map((channel) => ({ ...channel, device: 'Board' }));
  const monitor = new Monitor(channelsOf(roles));
  const bed = {
    monitor,
    delivering: roles,
    plug(wanted) {
      monitor.setChannels(channelsOf((bed.delivering = wanted)));
    },
  };
  const events = [];
  for (let t = 1; t <= durationS; t++) {
    each(t, { ...bed, bed, say: (device, value) => monitor.report({ t, device, ...value }) });
    const blocks = patient.advanceTo(t).filter(({ channel }) => bed.delivering.includes(channel.role));
    const fresh = [...blocks.flatMap((block) => monitor.push(block)), ...monitor.tick(t)];
    events.push(...fresh.map((event) => ({ ...event, heardS: t })));
  }
  const found = results(events);
  const raised = found.ofType('alarm').filter(({ state }) => state === 'on');
  return { ...found, raised: raised.map(({ id }) => id) };
}

const vital = (name, value, more = {}) => ({ kind: 'vital', name, value, ...more });

describe('channels that come and go', () => {
  const calibrate = (t, monitor) => t === 20 && monitor.enterReading({ t, sys: 120, dia: 78 });

  it('keep the calibration when other modules are plugged in and out, and raise nothing', () => {
    const { at, values, raised } = live(120, THUMB_AND_ECG, (t, { monitor, plug }) => {
      calibrate(t, monitor);
      if (t === 30) plug([...THUMB_AND_ECG, 'temp', 'chest-x', 'chest-y', 'chest-z', 'wrist-x', 'wrist-y', 'wrist-z']);
      if (t === 60) plug(THUMB_AND_ECG);
    });
    for (const sys of values('sys', 21, 120)) expect(sys).to.be.closeTo(120, 5);
    expect([at(29).temp.reason, at(50).temp.device, at(70).temp.reason]).to.eql(['no-sensor', 'Board', 'no-sensor']);
    expect(raised).to.eql([]);
  });

  it('are waited for by a reading that was entered ahead of them, for a minute at most', () => {
    const outcomes = (readingS, pluggedS, roles) =>
      live(70, [], (t, { monitor, plug }) => {
        if (t === 1) monitor.enterReading({ t: readingS, sys: 150, dia: 90 });
        if (t === pluggedS) plug(roles);
      })
        .ofType('reading')
        .map(({ used }) => used);
    expect(outcomes(0, 10, THUMB_AND_ECG)).to.eql([true]);
    expect(outcomes(30, 10, THUMB_AND_ECG)).to.eql([true]);
    expect(outcomes(30, 10, ['ecg'])).to.eql([false]);
    expect(outcomes(0, Infinity)).to.eql([false]);
  });

  it('start from none', () => {
    const { at } = live(40, [], (t, { plug }) => t === 10 && plug(THUMB_AND_ECG));
    expect(at(5).hr.reason).to.equal('no-sensor');
    expect(at(40).spo2.value).to.be.closeTo(97, 1.5);
  });

  it('do not delay the others while one is dead, and get their calibration back when it returns', () => {
    const { ofType, at, raised } = live(90, THUMB_AND_ECG, (t, { monitor, bed }) => {
      calibrate(t, monitor);
      bed.delivering = t > 30 && t <= 55 ? ['ecg'] : THUMB_AND_ECG;
    });
    expect(ofType('vitals').find(({ t }) => t === 40).heardS).to.equal(40);
    expect(raised).to.eql(['probe-off']);
    expect(at(90).sys.value).to.be.closeTo(120, 5);
  });
});

describe("a device's own figures", () => {
  it('are shown, marked, only where we have no signal of our own', () => {
    const { at, ofType } = live(20, ['ecg'], (t, { say }) => {
      say('Clip', vital('spo2', 93));
      say('Clip', vital('hr', 99));
    });
    expect(at(20).spo2).to.include({ value: 93, device: 'Clip', reported: true });
    expect(at(20).hr).to.include({ device: 'Board' }).and.not.to.have.property('reported');
    expect(ofType('vitals').at(-1).reported).to.deep.include({ device: 'Clip', name: 'hr', value: 99 });
  });

  it('go, with an alarm, within 5 s of the last', () => {
    const { at, ofType } = live(30, [], (t, { say }) => t <= 20 && say('Strap', vital('hr', 70)));
    expect([at(20).hr.value, at(24).hr.reason]).to.eql([70, 'no-data']);
    expect(ofType('alarm').map(({ id, heardS }) => [id, heardS <= 25])).to.eql([['no-data', true]]);
  });

  it('say, when withdrawn, why the samples of the same device are missing', () => {
    const reasonsWhenWithdrawnBy = (device) => {
      const { at } = live(15, [...THUMB_AND_ECG, 'temp'], (t, { bed, say }) => {
        if (t < 5) return;
        bed.delivering = ['temp'];
        for (const name of ['hr', 'spo2']) say(device, vital(name, null));
      });
      return [at(14).hr.reason, at(14).spo2.reason];
    };
    expect(reasonsWhenWithdrawnBy('Board')).to.eql(['lead-off', 'probe-off']);
    expect(reasonsWhenWithdrawnBy('Clip')).to.eql(['no-data', 'no-data']);
  });

  it('alarm as ours do', () => {
    expect(live(10, [], (t, { say }) => say('Strap', vital('hr', 30))).raised).to.eql(['extreme-brady']);
    expect(live(10, [], (t, { say }) => say('Strap', vital('hr', 170))).raised).to.eql(['extreme-tachy']);
    expect(live(15, [], (t, { say }) => say('Clip', vital('spo2', 70))).raised).to.eql(['spo2-low']);
    expect(live(15, [], (t, { say }) => say('Clip', vital('spo2', null))).raised).to.eql(['probe-off']);
  });

  it("put a spot body temperature, with its age, before the skin's", () => {
    const { at } = live(60, ['temp'], (t, { say }) => {
      if (t === 10) say('Ear', vital('temp', 38.5, { site: 'body', spot: true }));
      if (t === 12) say('Ear', { kind: 'link', state: 'removed' });
    });
    expect(at(5).temp.caveat).to.equal('skin');
    expect(at(60).temp).to.include({ value: 38.5, ageS: 50 }).and.not.to.have.property('caveat');
  });
});

describe('what else a device reports', () => {
  const result = (sys, dia) => ({ kind: 'cuff-result', sys, dia, map: null });

  it("a cuff's own result calibrates transit time like an entered reading", () => {
    const { at, ofType } = live(30, THUMB_AND_ECG, (t, { say }) => t === 25 && say('Cuff', result(150, 90)));
    expect(at(30).sys.value).to.be.closeTo(150, 3);
    expect(ofType('reading')[0].reading.device).to.equal('Cuff');
  });

  it('a low result alarms with no transit time, even if it is too low to calibrate', () => {
    expect(live(70, [], (t, { say }) => t === 2 && say('Cuff', result(38, 20))).raised).to.eql(['pressure-low']);
  });

  it('the pleth beyond a cuff that runs its own cycle raises no alarm', () => {
    const script = [
      { t: 20, change: { perfusionPercent: 0 } },
      { t: 50, change: { perfusionPercent: 2 } },
    ];
    const squeeze = (t, { say }) =>
      t >= 18 && t <= 50 && say('Cuff', { kind: 'cuff-pressure', mmHg: t < 50 ? 150 : null });
    expect(live(70, THUMB_AND_ECG, squeeze, script).raised).to.eql([]);
    expect(live(70, THUMB_AND_ECG, () => {}, script).raised).to.include('no-pulse');
  });

  it('a single reading hides neither a stream, nor its failure, nor a newer reading', () => {
    const { at } = live(30, [], (t, { say }) => {
      if (t === 1) say('Cuff', vital('pr', 72, { spot: true }));
      if (t === 5) say('Other cuff', vital('pr', 90, { spot: true }));
      if (t >= 10) say('Clip', vital('pr', t < 20 ? 35 : null));
    });
    expect([3, 8, 15, 25].map((t) => at(t).pr.value)).to.eql([72, 90, 35, null]);
  });

  it('a cuff that stays up, bobs or rests excuses a low SpO2 for 180 s at most', () => {
    const alarmS = (mmHgAt) =>
      live(260, [], (t, { say }) => {
        say('Clip', vital('spo2', 75));
        say('Cuff', { kind: 'cuff-pressure', mmHg: mmHgAt(t) });
      })
        .ofType('alarm')
        .find(({ id }) => id === 'spo2-low').t;
    const unexcusedS = alarmS(() => null);
    expect(alarmS(() => 150)).to.be.closeTo(180 + unexcusedS, 2);
    expect(alarmS((t) => (t % 20 === 0 ? null : 150))).to.be.closeTo(180 + unexcusedS, 2);
    expect(alarmS(() => 2)).to.equal(unexcusedS);
  });

  it("cuff-stuck: a device's own cuff that ignores Stop, or squeezes for 180 s, alarms until it is down", () => {
    const alarms = (pressureAt) =>
      live(220, [], (t, { say }) => say('Cuff', { kind: 'cuff-pressure', ...pressureAt(t) }))
        .ofType('alarm')
        .map(({ t, id, state, priority }) => `${t} ${id} ${state} ${priority}`);
    const until = (endS, stuckS) => (t) => (t < endS ? { mmHg: 150, stuck: t >= stuckS } : { mmHg: null });
    expect(alarms(until(170))).to.eql([]);
    expect(alarms(until(200))).to.eql(['181 cuff-stuck on high', '202 cuff-stuck off high']);
    expect(alarms(until(40, 30))).to.eql(['30 cuff-stuck on high', '40 cuff-stuck off high']);
  });

  it('device-lost: a dropped link alarms, and a device taken away does not', () => {
    const after = (state) => live(20, ['ecg'], (t, { say }) => t === 5 && say('Clip', { kind: 'link', state })).raised;
    expect([after('lost'), after('removed')]).to.eql([['device-lost'], []]);
  });

  it('battery-low: low at 15 %, medium at 5 %, and not while charging', () => {
    const priorities = (battery) =>
      live(40, [], (t, { say }) => t === 1 && say('Clip', { kind: 'battery', ...battery }))
        .ofType('alarm')
        .map(({ priority }) => priority);
    expect([{ percent: 16 }, { percent: 15 }, { percent: 5 }, { percent: 5, charging: true }].map(priorities)).to.eql([
      [],
      ['low'],
      ['medium'],
      [],
    ]);
  });
});
