import { expect } from 'chai';
import { agreementOf, blandAltman } from '../../../src/core/review/agreement.ts';
import { readLine } from '../../../src/core/review/arterial-line.ts';
import { calibrationsIn, readingsFromLine } from '../../../src/core/review/calibrations.ts';
import { compareWithLine } from '../../../src/core/review/compare-with-line.ts';
import { simulate } from '../../support/monitored.ts';
import { lineMmHg } from '../../support/synthetic-line.ts';
import { charted, lineBlock, noProgress, recorded } from './charted.ts';

const usual = (t) => lineMmHg(t, 120, 70);
const pressures = (sys) => ({ sys, dia: 70, map: 90 });
const epochAt = (index, line, ours = null) => ({ fromS: 10 * index, toS: 10 * index + 10, line, ours });

async function linesOf(durationS, mmHgAt, rateHz) {
  const block = lineBlock(durationS, mmHgAt, rateHz);
  return (await readLine(charted(durationS, { blocks: [block] }), block.channel, noProgress)).map(({ line }) => line);
}

describe('an arterial line', () => {
  it('gives its pressures at any sample rate and heart rate', async () => {
    for (const [rateHz, beatS] of [
      [62.5, 1.5],
      [125, 0.8],
      [500, 0.4],
    ]) {
      const [{ sys, dia, map }] = await linesOf(10, (t) => lineMmHg(t, 120, 70, { beatS }), rateHz);
      expect([sys - 120, dia - 70, map - 95].map(Math.abs).every((error) => error < 2)).to.equal(true);
    }
  });

  it('is not moved by a knock on the tubing', async () => {
    const [{ sys }] = await linesOf(10, (t) => usual(t) + (t > 4.1 && t < 4.2 ? 80 : 0));
    expect(sys).to.be.closeTo(120, 1);
  });

  const troubles = [
    ['flush', 'a flush', (t) => (t > 33 && t < 34 ? 300 : usual(t))],
    ['flush', 'a flush that the monitor clipped', (t) => (t > 33 && t < 34 ? 200 : usual(t))],
    ['zeroing', 'zeroing', (t) => (t > 36 ? 0 : usual(t))],
    ['damped', 'a small slow pulse about the same mean', (t) => lineMmHg(t, 107, 83, { riseS: 0.22 })],
    ['damped', 'a pulse of 12 mmHg', (t) => lineMmHg(t, 62, 50)],
    ['no-pulses', 'a closed tap', () => 90],
    ['missing', 'lost samples', (t) => (t > 37 ? NaN : usual(t))],
  ];
  for (const [fault, what, mmHgAt] of troubles) {
    it(`is left out for ${what}, and only then`, async () => {
      const lines = await linesOf(50, (t) => (t >= 30 && t < 40 ? mmHgAt(t) : usual(t)));
      expect(lines.map((line) => (line.sys ? 'good' : line))).to.eql(['good', 'good', 'good', fault, 'good']);
    });
  }

  it('is believed when pressure really falls', async () => {
    const lines = await linesOf(40, (t) => (t < 30 ? usual(t) : lineMmHg(t, 70, 45, { riseS: 0.18 })));
    expect(lines[3].sys).to.be.closeTo(70, 1);
  });

  it('gives readings from its past alone, and puts one off while it is unusable', () => {
    const epochs = Array.from({ length: 22 }, (_, n) => epochAt(n, n === 16 ? 'flush' : pressures(100 + n)));
    const readings = readingsFromLine(epochs, 120);
    expect(readings).to.eql([
      { t: 60, sys: 104, dia: 70 },
      { t: 200, sys: 118, dia: 70 },
    ]);
    expect(readingsFromLine(epochs.slice(0, 20), 120)).to.eql(readings);
  });
});

describe('agreement with a line', () => {
  it('scores only predictions, and holding at the same moments', () => {
    const ours = [...Array(8).fill(500), 122, 124, 126, null];
    const epochs = ours.map((sys, n) => epochAt(n, pressures(120), sys && pressures(sys)));
    const agreement = agreementOf([...epochs, epochAt(12, 'flush', pressures(500))], [{ t: 20, ...pressures(110) }]);
    expect(agreement.excludedS).to.eql({ uncalibrated: 20, settling: 60, withheld: 10, flush: 10 });
    expect(agreement.shownShare).to.equal(0.75);
    const expected = { bias: 4, sd: 2, lower: 0.08, upper: 7.92, rms: Math.sqrt(56 / 3) };
    const found = blandAltman(agreement.pairs, 'ours', 'sys');
    for (const name in expected) expect(found[name]).to.be.closeTo(expected[name], 1e-9);
    expect(blandAltman(agreement.pairs, 'held', 'sys')).to.include({ bias: -10, sd: 0 });
  });

  it('takes no refused, rejected or unused reading for a calibration', () => {
    const cuff = (t) => ({ type: 'cuff', t, startS: t - 30, ...pressures(120) });
    const marks = [
      cuff(50),
      cuff(100),
      { type: 'cuff-discarded', t: 110, startS: 70 },
      { type: 'cuff', t: 200, startS: 170, error: 'motion' },
      { type: 'reading', t: 300, reading: { t: 240, sys: 130, dia: 70 }, used: false },
      { type: 'reading', t: 402, reading: { t: 400, sys: 130, dia: 70 }, used: true },
    ];
    expect(calibrationsIn(marks)).to.eql([
      { t: 50, ...pressures(120) },
      { t: 402, ...pressures(130) },
    ]);
  });

  it('calibrates from the line, and does not follow it between readings', async () => {
    const line = lineBlock(180, (t) => (t < 60 ? usual(t) : lineMmHg(t, 160, 90)));
    const recording = await recorded(180, [...simulate(180, { roles: ['ecg', 'red', 'ir'] }), line]);
    expect((await compareWithLine(recording, null, noProgress)).excludedS).to.eql({ uncalibrated: 180 });
    const { pairs } = await compareWithLine(recording, 600, noProgress);
    expect(pairs).to.have.length(6);
    expect(blandAltman(pairs, 'ours', 'sys').bias).to.be.closeTo(-40, 5);
  });
});
