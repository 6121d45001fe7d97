import { expect } from 'chai';
import { DEFAULT_ALARM_SETTINGS } from '../../../src/core/alarms/limits.ts';
import { alarmEpisodes } from '../../../src/core/review/alarm-episodes.ts';
import { compareAlarms, recordedAlarmSettings, tallyAlarms } from '../../../src/core/review/compare-alarms.ts';
import { DEFAULT_SETTINGS } from '../../../src/core/settings.ts';
import { steadyBeats, syntheticEcg } from '../../support/synthetic-ecg.ts';
import { noProgress, off, on, recorded } from './charted.ts';

describe('alarm episodes', () => {
  it('join a change of priority into one, at the highest', () => {
    const marks = [on(10, 'spo2-low'), on(20, 'spo2-low', 'high'), on(30, 'spo2-low'), off(40, 'spo2-low')];
    expect(alarmEpisodes(marks, 100)).to.eql([
      { id: 'spo2-low', priority: 'high', startS: 10, endS: 40, cutShort: false },
    ]);
  });

  it('end at an interruption and at the end, and ignore an end with no beginning', () => {
    const gap = { type: 'interruption', t: 30, untilS: 50 };
    const marks = [on(5, 'hr-low'), on(10, 'rr-low'), gap, off(55, 'rr-low'), on(60, 'hr-low')];
    expect(alarmEpisodes(marks, 100).map(({ id, startS, endS, cutShort }) => [id, startS, endS, cutShort])).to.eql([
      ['hr-low', 5, 30, true],
      ['rr-low', 10, 30, true],
      ['hr-low', 60, 100, true],
    ]);
  });

  it('are tallied without the time of a gap, or the alarms that it brought on', () => {
    const marks = [on(10, 'hr-low'), on(33, 'no-data'), on(35, 'lead-off'), off(51, 'no-data'), off(60, 'hr-low')];
    expect(tallyAlarms(alarmEpisodes(marks, 100), [{ fromS: 30, toS: 50 }])).to.eql({
      'hr-low': { count: 1, seconds: 30 },
      'lead-off': { count: 1, seconds: 50 },
    });
  });
});

describe('analysing again with other limits', () => {
  const [durationS, rateHz] = [150, 125];
  const channel = { id: 'ii', label: 'II', role: 'ecg', unit: 'mV', rateHz, clock: 'one' };
  const samples = syntheticEcg({ rateHz, durationS, beatsS: steadyBeats(100, 0.4, durationS), noiseMv: 0.01 });
  const blocks = [{ channel, startS: 0, samples }];
  const highAt = (hrHigh) => ({ ...DEFAULT_ALARM_SETTINGS, limits: { ...DEFAULT_ALARM_SETTINGS.limits, hrHigh } });
  const setAt = (t, hrHigh) => ({ type: 'settings', t, settings: { ...DEFAULT_SETTINGS, alarms: highAt(hrHigh) } });

  it('repeats changes of limits in the control, and holds the new limits throughout the trial', async () => {
    const recording = await recorded(durationS, blocks, [setAt(0, 130), setAt(60, 90)]);
    const told = [];
    const result = await compareAlarms(recording, highAt(95), null, (done) => told.push(done));
    expect(result.recorded['hr-high'].seconds).to.be.closeTo(30, 2);
    expect(result.control).to.eql(result.recorded);
    expect(result.trial['hr-high'].seconds).to.be.within(80, 90);
    expect(told).to.eql(told.toSorted((a, b) => a - b));
    expect(told.at(-1)).to.equal(1);
    expect(recordedAlarmSettings(await recording.chart.marks())).to.eql({ alarms: highAt(90), changed: true });

    const next = await compareAlarms(recording, highAt(110), result, noProgress);
    expect(next.control).to.equal(result.control);
    expect(next.trial).not.to.have.property('hr-high');
  });

  it('applies the limits to a recording that stored none', async () => {
    const { control, trial } = await compareAlarms(await recorded(durationS, blocks), highAt(90), null, noProgress);
    expect([control['hr-high'], trial['hr-high'].count]).to.eql([undefined, 1]);
  });
});
