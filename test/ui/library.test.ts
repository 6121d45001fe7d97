import { expect } from 'chai';
import { clockIsTrusted, dueOf } from '../../src/ui/library/retention.ts';
import { matches, searchTextOf } from '../../src/ui/library/search.ts';
import { sizeText } from '../../src/ui/library/words.ts';

const DAY_MS = 86_400_000;

describe('the retention rule', () => {
  it('takes only closed recordings of the user that are older than it allows', () => {
    const old = { id: 'old', state: 'closed', savedMs: 0 };
    const kept = [
      { ...old, savedMs: DAY_MS },
      { ...old, savedMs: 99 * DAY_MS },
      { ...old, state: 'writing' },
      { ...old, state: 'interrupted' },
      { ...old, id: 'demo-fall' },
    ];
    expect(dueOf([...kept, old], 7, 8 * DAY_MS)).to.deep.equal([old]);
  });

  it('trusts the clock over a weekend, and not after a longer leap or with nothing to compare', () => {
    expect(clockIsTrusted(0, 3 * DAY_MS)).to.equal(true);
    for (const appliedMs of [0, 8 * DAY_MS, null, NaN]) expect(clockIsTrusted(appliedMs, 4 * DAY_MS)).to.equal(false);
  });
});

describe('the list of recordings', () => {
  const startMs = new Date(2024, 2, 9, 23, 30).getTime();
  const text = searchTextOf({ title: 'Bed 7', identity: { name: 'Zoë Müller', id: 'A-1234' }, startMs, savedMs: 0 });

  it('is searched by name, number, title and date, in any order, case and accents', () => {
    for (const query of ['', 'muller ZOE', 'a-1234', 'bed 7', '2024-03-09'])
      expect(matches(query, text), query).to.equal(true);
    for (const query of ['zoe smith', '2024-03-10', '.*']) expect(matches(query, text), query).to.equal(false);
  });

  it('gives sizes in a unit that suits them', () => {
    expect([0, 52_000, 1_260_000, 380e6, 12e9].map(sizeText)).to.deep.equal([
      '0 kB',
      '52 kB',
      '1.3 MB',
      '380 MB',
      '12 GB',
    ]);
  });
});
