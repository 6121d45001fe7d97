import { expect } from 'chai';
import { trendOf } from '../../src/core/trend.ts';

const row = (t, hr, activity = 'resting', posture = 'left') => ({
  t,
  values: { hr },
  posture,
  activity,
  calibration: 'none',
});

describe('a trend', () => {
  it('has the lowest, mean and highest of each bin, and NaN where there was no number', () => {
    const rows = [row(9, 200), row(10, 60), row(11, 70), row(12, 'noisy'), row(13, 'noisy'), row(17, 0), row(18, 200)];
    const { startS, binS, vitals, calibration } = trendOf(rows, 10, 18, 4);
    expect([startS, binS]).to.eql([10, 2]);
    expect([...vitals.hr.min]).to.eql([60, NaN, NaN, 0]);
    expect([...vitals.hr.mean]).to.eql([65, NaN, NaN, 0]);
    expect([...vitals.hr.max]).to.eql([70, NaN, NaN, 0]);
    expect(calibration).to.eql(['none', 'none', null, 'none']);
  });

  it('shows the commonest state, but always a fall', () => {
    const rows = [
      row(0, 60, 'falling', 'prone'),
      row(1, 60),
      row(2, 60),
      row(3, 60, 'walking'),
      row(4, 60),
      row(5, 60),
    ];
    expect(trendOf(rows, 0, 6, 2)).to.deep.include({ activity: ['falling', 'resting'], posture: ['left', 'left'] });
  });

  it('has no bin shorter than a second', () => expect(trendOf([], 0, 3, 100).posture).to.have.length(3));
});
