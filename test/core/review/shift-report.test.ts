import { expect } from 'chai';
import { shiftReport } from '../../../src/core/review/shift-report.ts';
import { charted, noProgress, off, on } from './charted.ts';

describe('a shift report', () => {
  const rows = Array.from({ length: 9000 }, (_, t) => ({
    t,
    values: { hr: t < 4000 ? 60 : t === 5000 ? 150 : 80, spo2: t < 2000 ? 97 : 'probe-off', temp: t < 3000 ? 33 : 37 },
    caveats: t < 1300 ? { spo2: ['uncalibrated'], temp: ['reported'] } : undefined,
    posture: t < 4000 ? 'supine' : t >= 4500 && t < 4520 ? 'right' : 'left',
    activity: 'resting',
    temperatureSite: t < 3000 ? 'skin' : 'body',
  })).filter(({ t }) => t < 6000 || t >= 6600);
  const marks = [
    { type: 'note', t: 100, id: 'a', text: 'Before' },
    on(900, 'hr-low'),
    off(1030, 'hr-low'),
    { type: 'note', t: 2000, id: 'b', text: 'During' },
    { type: 'cuff', t: 3030, startS: 3000, sys: 120, dia: 80, map: 93 },
    { type: 'cuff-discarded', t: 3040, startS: 3000.25 },
    on(4000, 'fall', 'high'),
    off(4005, 'fall'),
    { type: 'interruption', t: 6000, untilS: 6600 },
    on(8000, 'hr-low'),
    { type: 'note', t: 9000, id: 'c', text: 'Last' },
  ];
  const reportOn = (fromS, toS) => shiftReport(charted(9000, { rows, marks }), { fromS, toS }, -1200, noProgress);
  let report;
  before(async () => (report = await reportOn(1000, 8000)));

  it('sums up only what was shown, and keeps skin and body apart', () => {
    expect(report.recordedS).to.equal(6400);
    expect(report.interruptions).to.eql([{ fromS: 6000, toS: 6600 }]);
    expect(report.vitals).to.eql({
      hr: { median: 80, min: 60, max: 150, shownS: 6400, caveatsS: {} },
      spo2: { median: 97, min: 97, max: 97, shownS: 1000, caveatsS: { uncalibrated: 300 } },
      skinTemp: { median: 33, min: 33, max: 33, shownS: 2000, caveatsS: { reported: 300 } },
      bodyTemp: { median: 37, min: 37, max: 37, shownS: 4400, caveatsS: {} },
    });
  });

  it('takes the median of an even number between the middle two', async () => {
    expect((await reportOn(3990, 4010)).vitals.hr.median).to.equal(70);
  });

  it('cuts its table where the clock strikes', () => {
    expect(report.hours.map((hour) => [hour.fromS, hour.recordedS, hour.vitals.hr.median, hour.alarms])).to.eql([
      [1000, 1400, 60, 0],
      [2400, 3600, 80, 1],
      [6000, 1400, 80, 0],
    ]);
  });

  it('lists an alarm that began earlier, and counts only its time within the span', () => {
    expect(report.alarms.map(({ startS }) => startS)).to.eql([900, 4000]);
    expect(report.alarmTallies).to.eql({ 'hr-low': { count: 1, seconds: 30 }, fall: { count: 1, seconds: 5 } });
  });

  it('counts no passing posture as a turn', () => {
    expect(report.body).to.eql({
      sensedS: 6400,
      turns: 1,
      secondsIn: { upright: 0, supine: 3000, prone: 0, right: 20, left: 3380 },
    });
  });

  it("has the span's notes and readings, to the very end of a recording", async () => {
    expect(report.notes.map(({ text }) => text)).to.eql(['During']);
    expect(report.pressures).to.eql([{ t: 3030, sys: 120, dia: 80, map: 93, outcome: 'discarded' }]);
    expect((await reportOn(8000, 9000)).notes.map(({ text }) => text)).to.eql(['Last']);
  });
});
