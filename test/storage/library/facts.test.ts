import { expect } from 'chai';
import { NOTHING } from '../../../src/storage/formats/pollex/contents.ts';
import { factsAfter, firstFacts } from '../../../src/storage/library/facts.ts';

const alarm = (state, priority = 'medium') => ({ type: 'alarm', t: 0, id: 'spo2-low', state, priority });

/** Each mark is saved by itself. */
function countOf(...marks) {
  const first = firstFacts({ title: '', origin: 'live', synthetic: false, startMs: null });
  return marks.reduce((facts, mark) => factsAfter(facts, { ...NOTHING, marks: [mark] }, false), first).alarmCount;
}

describe("a recording's count of alarms", () => {
  it('takes a change of priority for the same alarm', () => {
    expect(countOf(alarm('on'), alarm('on', 'high'), alarm('off'))).to.equal(1);
  });

  it('counts an alarm again after its end or an interruption', () => {
    expect(countOf(alarm('on'), alarm('off'), alarm('on'))).to.equal(2);
    expect(countOf(alarm('on'), { type: 'interruption', t: 1, untilS: 2 }, alarm('on'))).to.equal(2);
  });
});
