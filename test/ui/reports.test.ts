import { expect } from 'chai';
import { lengthText, shareText, signedText } from '../../src/ui/reports/report-words.ts';
import { fieldText, hourStruckS, spanBetween } from '../../src/ui/reports/shift-span.ts';

describe("a report's span", () => {
  const dated = { startMs: new Date(2024, 4, 6, 19, 40).getTime(), durationS: 7200 };

  it('is read in local time, and kept within the recording', () => {
    expect(fieldText(1200, dated.startMs)).to.equal('2024-05-06T20:00');
    expect(spanBetween('2024-05-06T20:00', '2024-05-07T08:00', dated)).to.eql({ fromS: 1200, toS: 7200 });
    expect(hourStruckS(dated.startMs)).to.equal(-2400);
  });

  it('is in minutes for a recording with no date', () => {
    expect(spanBetween('1', '2.5', { startMs: null, durationS: 600 })).to.eql({ fromS: 60, toS: 150 });
  });

  it('says what is wrong with it', () => {
    expect(spanBetween('', '2024-05-06T20:00', dated)).to.contain('Give both');
    expect(spanBetween('2024-05-06T21:00', '2024-05-06T20:00', dated)).to.contain('after the start');
    expect(spanBetween('2024-05-07T20:00', '2024-05-07T21:00', dated)).to.contain('Nothing was recorded');
  });
});

describe("a report's figures", () => {
  it('round no loss away, and give zero no sign', () => {
    expect([0, 0.001, 0.5, 0.999, 1].map(shareText)).to.eql(['0 %', '<1 %', '50 %', '>99 %', '100 %']);
    expect([-1.26, -0.01, 2].map((value) => signedText(value, 1))).to.eql(['−1.3', '0.0', '+2.0']);
    expect([12, 60, 245, 7500].map(lengthText)).to.eql(['12 s', '1 min', '4 min 5 s', '2 h 5 min']);
  });
});
