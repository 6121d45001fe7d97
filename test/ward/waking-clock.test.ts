import { expect } from 'chai';
import { wakingClock } from '../../src/ward/waking-clock.ts';

describe('The waking clock', () => {
  /** What it counts for each step of the steady clock and the wall clock. */
  function counted(...steps) {
    let [steadyS, wallS] = [5, 1e9];
    const clockS = wakingClock(
      10,
      () => steadyS,
      () => wallS,
    );
    return steps.map(([steadyStepS, wallStepS]) => {
      const beforeS = clockS();
      [steadyS, wallS] = [steadyS + steadyStepS, wallS + wallStepS];
      return clockS() - beforeS;
    });
  }

  it('counts a sleep that the steady clock missed, up to its limit', () => {
    expect(counted([1, 1], [1, 8], [0, 3600], [60, 60])).to.eql([1, 8, 10, 60]);
  });

  it('is not moved by jitter or a date set back, and counts the next sleep', () => {
    expect(counted([1, 2], [1, -3600], [0, 7])).to.eql([1, 1, 7]);
  });
});
