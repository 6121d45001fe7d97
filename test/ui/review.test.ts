import { expect } from 'chai';
import fc from 'fast-check';
import { VITAL_NAMES } from '../../src/core/readings.ts';
import { trendOf } from '../../src/core/trend.ts';
import { alarmBand, postureBand } from '../../src/ui/review/bands.ts';
import { eventsOf } from '../../src/ui/review/events.ts';
import { Latest } from '../../src/ui/review/latest.ts';
import { valueAt } from '../../src/ui/review/plot.ts';
import { lengthOf, panned, shareAt, spanAround, zoomed } from '../../src/ui/review/span.ts';
import { TimeAxis } from '../../src/ui/review/time-axis.ts';
import { readingMarkers, trendLanes, trendPlot, trendReadOut } from '../../src/ui/review/trend-lanes.ts';
import { wavePlot } from '../../src/ui/review/wave-lanes.ts';

const HOUR_S = 3600;
const texts = (items) => items.map(({ text }) => text);
const alarm = (t, id, state, priority) => ({ type: 'alarm', t, id, state, priority });
const eventsIn = (marks, annotations = []) => eventsOf({ marks, annotations, durationS: 100 });

function row(t, values, posture = null) {
  const none = Object.fromEntries(VITAL_NAMES.map((name) => [name, 'no-sensor']));
  return { t, values: { ...none, ...values }, posture, activity: null, temperatureSite: 'skin', calibration: 'none' };
}

describe('the span under review', () => {
  it('stays within the recording, and a second or longer, whatever is done to it', () => {
    const move = fc.tuple(fc.double({ min: 1e-3, max: 1e3, noNaN: true }), fc.double({ min: -3, max: 3, noNaN: true }));
    const property = fc.property(fc.nat(200_000), fc.array(move), (durationS, moves) => {
      let span = spanAround(0, 0, Infinity, durationS);
      for (const [factor, share] of moves) {
        span = panned(zoomed(span, factor, span.toS, durationS), share, durationS);
        expect(span.fromS).to.be.at.least(0);
        expect(span.toS).to.be.at.most(Math.max(1, durationS) + 1e-9);
        expect(lengthOf(span)).to.be.at.least(1 - 1e-9);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('keeps the moment under the pointer in its place', () => {
    const span = zoomed({ fromS: 100, toS: 200 }, 0.25, 120, 1000);
    expect([lengthOf(span), shareAt(span, 120)]).to.deep.equal([25, 0.2]);
  });
});

describe('the time axis', () => {
  const changeMs = Date.UTC(2026, 9, 25, 1);
  const around = (beforeMin, afterMin) =>
    new TimeAxis(changeMs - 2000 * HOUR_S, 4 * HOUR_S, (ms) => (ms < changeMs ? beforeMin : afterMin));
  const fourHours = { fromS: 0, toS: 4 * HOUR_S };

  it('repeats the hour that the clocks repeat, and tells the two apart', () => {
    const axis = around(120, 60);
    expect(texts(axis.ticks(fourHours, 4))).to.deep.equal(['01:00', '02:00', '02:00', '03:00', '04:00']);
    expect(axis.moment(1.5 * HOUR_S)).to.match(/02:30:00 UTC\+2:00$/);
    expect(axis.moment(2.5 * HOUR_S)).to.match(/02:30:00 UTC\+1:00$/);
  });

  it('skips the hour that the clocks skip', () => {
    expect(texts(around(120, 180).ticks(fourHours, 4))).to.deep.equal(['01:00', '02:00', '04:00', '05:00', '06:00']);
  });

  it('ticks on the wall clock’s hours in any zone, and names the day at midnight', () => {
    const axis = new TimeAxis(Date.UTC(2026, 0, 5, 17, 0, 0, 250), 3 * HOUR_S, () => 345);
    const ticks = axis.ticks({ fromS: 0, toS: 3 * HOUR_S }, 3);
    expect(texts(ticks)).to.deep.equal(['23:00', axis.day(2 * HOUR_S), '01:00']);
    expect(ticks[0].t).to.equal(899.75);
  });

  it('gives the time elapsed where there is no start', () => {
    const axis = new TimeAxis(null, 1e5);
    expect(texts(axis.ticks({ fromS: 59.7, toS: 60.3 }, 5))).to.deep.equal(['0:59.8', '1:00.0', '1:00.2']);
    expect(axis.moment(25 * HOUR_S)).to.equal('25:00:00');
  });
});

describe('the events of a review', () => {
  it('ends an alarm at an interruption, and says that it may have lasted longer', () => {
    const [first, gap] = eventsIn([alarm(10, 'hr-high', 'on', 'medium'), { type: 'interruption', t: 30, untilS: 90 }]);
    expect(first).to.include({ text: 'Heart rate high', t: 10, untilS: 30, detail: 'At least 20 s' });
    expect(gap).to.include({ text: 'Not recorded', untilS: 90, detail: '1 min' });
  });

  it('a WFDB code is explained, and the same letter from another format is not', () => {
    const annotations = [
      { timeS: 1, label: 'V', annotator: 'atr' },
      { timeS: 2, label: 'V' },
    ];
    expect(eventsIn([], annotations).map(({ detail }) => detail)).to.eql(['Early ventricular beat', undefined]);
  });

  it('plots a reading when it was taken, and none that failed or was discarded', () => {
    const cuff = (startS) => ({ type: 'cuff', t: startS + 9, startS, sys: 120, dia: 80, map: 93 });
    const events = eventsIn([
      cuff(0),
      cuff(20),
      { type: 'cuff-discarded', t: 35, startS: 20 },
      { type: 'cuff', t: 49, startS: 40, error: 'motion' },
      { type: 'reading', t: 90, reading: { t: 60, sys: 131, dia: 71 }, used: true },
    ]);
    expect(events.map(({ detail }) => detail)).to.deep.equal([undefined, 'Discarded', 'The arm moved', undefined]);
    const markers = readingMarkers(events).map(({ t, shape, value, low }) => `${t} ${shape} ${value}/${low}`);
    expect(markers).to.deep.equal(['9 cuff 120/80', '60 entry 131/71']);
    expect(trendLanes([], events).map(({ title }) => title)).to.deep.equal(['Pressure']);
  });

  it('tells priority by height and by marks, with the gravest on top', () => {
    const band = alarmBand(eventsIn([alarm(1, 'vf', 'on', 'high'), alarm(2, 'lead-off', 'on', 'low')]));
    expect(texts(band)).to.deep.equal(['! ECG lead off', '!!! Ventricular fibrillation']);
    expect(band[0].height).to.be.below(band[1].height);
  });
});

describe('the lanes of a review', () => {
  const [heart, oxygen, temperature] = trendLanes(['hr', 'spo2', 'temp'], []);

  it('leaves gaps in lines and bands, and clips no extreme', () => {
    const rows = [row(0, { hr: 60 }, 'left'), row(1, { hr: 180 }, 'left'), row(4, { hr: 70 }, 'left')];
    const trend = trendOf(rows, 0, 6, 3);
    const { traces, range } = trendPlot(heart, trend, [], 'C');
    expect([...traces[0].values]).to.deep.equal([120, NaN, 70]);
    expect(range[0] < 60 && range[1] > 180).to.equal(true);
    expect(postureBand(trend).map(({ fromS, toS }) => `${fromS}-${toS}`)).to.deep.equal(['0-2', '4-6']);
  });

  it('gives temperature in the user’s unit', () => {
    const warm = row(0, { temp: 37 });
    expect(trendPlot(temperature, trendOf([warm], 0, 1, 1), [], 'F').traces[0].spread.max[0]).to.be.closeTo(98.6, 1e-4);
    expect(trendReadOut(temperature, warm, 'F')).to.deep.equal({ value: '98.6', remark: 'Skin' });
  });

  it('reads out what the monitor showed, or why it showed nothing', () => {
    expect(trendReadOut(oxygen, row(0, { spo2: 55 }), 'C').value).to.equal('<70');
    expect(trendReadOut(heart, row(0, { hr: 'lead-off' }), 'C')).to.deep.equal({ value: '---', remark: 'Lead off' });
    const guessed = { ...row(0, { spo2: 95 }), caveats: { spo2: ['uncalibrated', 'held'] } };
    expect(trendReadOut(oxygen, guessed, 'C')).to.deep.equal({ value: '95', remark: 'Uncalibrated probe · Held' });
    expect(trendReadOut(heart, null, 'C').remark).to.equal('Not recorded');
  });

  it('turns raw light the right way up, and has no value where there was none', () => {
    const channel = { id: 'ir', role: 'ir', unit: 'counts', rateHz: 10 };
    const plot = wavePlot({ channel, startS: 5, samples: Float32Array.of(1000, 990, 1000, NaN, 0) }, [], []);
    expect(valueAt(plot, 5.1) - valueAt(plot, 5)).to.be.closeTo(1, 0.01);
    expect([5.3, 5.4, 9].map((t) => valueAt(plot, t))).to.deep.equal([NaN, NaN, NaN]);
  });
});

describe('asking for the latest', () => {
  it('drops the jobs that were overtaken, and goes on after a failure', async () => {
    const log = [];
    const latest = new Latest((error) => log.push(error.message));
    latest.run(() => Promise.reject(new Error('first')));
    latest.run(async () => void log.push('second'));
    await new Promise((done) => latest.run(async () => done(log.push('third'))));
    expect(log).to.deep.equal(['first', 'third']);
  });
});
