import { expect } from 'chai';
import fc from 'fast-check';
import { FRESH_S } from '../../src/ward/freshness.ts';
import { Ledger, MAX_ENTRIES } from '../../src/ward/ledger.ts';
import { FakeWard } from './fake-ward.ts';

const share = (max) => fc.double({ min: 0, max, noNaN: true });
const faults = fc.record({
  drop: share(0.4),
  delayS: share(15),
  lagS: fc.record({ a: fc.constantFrom(0, 3, 9) }),
  repeat: share(0.5),
  replay: share(1),
});
/** The fake clocks run up to 1% slow. */
const FRESH_TRULY_S = FRESH_S / 0.99;

/** A minute of alarms, answers and outages on a bad line, and then a quiet half minute on a good one. */
function storm(seed, lineFaults, afterEachStep = () => {}) {
  const ward = new FakeWard(seed);
  const beds = ['a', 'b'].map(ward.bed);
  const stations = ['Desk', 'Phone'].map((name) => ward.station(name));
  const [raised, asked, shownLive] = [new Set(), new Set(), stations.map(() => new Set())];
  const watch = () => {
    stations.forEach(({ view }, at) => view.alarms.forEach(({ key }) => shownLive[at].add(key)));
    afterEachStep({ ward, beds, stations, asked });
    for (const { facts } of beds) facts.audioPauseS = ward.nowS;
  };
  ward.faults = lineFaults;
  ward.run(60, () => {
    watch();
    const [bed, station, member] = [ward.pick(beds), ward.pick(stations), ward.pick(ward.members)];
    const id = ward.pick(['vf', 'hr-low', 'lead-off']);
    if (ward.chance(0.12)) bed.set(id, null);
    else if (ward.chance(0.1) && !bed.annunciator.alarms.some((on) => on.id === id)) raised.add(bed.set(id, 'high'));
    const alarm = ward.pick(station.view.alarms);
    if (alarm && ward.chance(0.05)) {
      asked.add(alarm.key);
      station.end.acknowledge(alarm.key, 'Ann');
    }
    if (ward.chance(0.02)) ward.cut(member, ward.chance(0.5));
    else if (ward.chance(0.08)) ward.mend(member);
    const caregiver = { id: ward.pick(['x', 'y']), name: `${ward.nowS}` };
    if (ward.chance(0.05)) station.edit({ type: 'caregiver', caregiver });
  });
  ward.behave();
  ward.run(30, watch);
  return { beds, stations, raised, asked, shownLive };
}

const always = (check) => fc.assert(fc.property(fc.integer(), faults, check), { seed: 7, numRuns: 15 });

describe('On a line that drops, delays, reorders, repeats and replays, with skewed clocks', () => {
  it('no alarm is lost or doubled, and the stations end up agreeing', () => {
    always((seed, lineFaults) => {
      const { stations, raised, shownLive } = storm(seed, lineFaults);
      const missed = stations.map(({ view }) => view.missed.map(({ key }) => key));
      const arrived = new Set([...missed.flat(), ...shownLive.flatMap((keys) => [...keys])]);
      expect(raised.size).to.be.above(2);
      expect([...raised].filter((key) => !arrived.has(key))).to.eql([]);
      missed.forEach((keys, at) =>
        expect([...shownLive[at], ...keys]).to.have.length(new Set([...shownLive[at], ...keys]).size),
      );
      const [desk, phone] = stations.map(({ end, view }) => [end.plan, view.beds.map(({ link }) => link)]);
      expect(desk).to.eql(phone);
      expect(desk[1]).to.eql(['live', 'live']);
    });
  });

  it('nothing stale is shown as live', () => {
    always((seed, lineFaults) => {
      let shown = 0;
      storm(seed, lineFaults, ({ ward, stations }) => {
        // The beds put the true time in this field, one step before they send it.
        for (const { facts } of stations.flatMap(({ view }) => view.beds).filter((bed) => bed.facts)) {
          shown++;
          expect(ward.nowS - facts.audioPauseS).to.be.at.most(FRESH_TRULY_S + 0.21);
        }
      });
      expect(shown).to.be.above(0);
    });
  });

  it('a bed obeys only what was asked, once, and no station shows it done before', () => {
    always((seed, lineFaults) => {
      const { beds, stations, asked } = storm(seed, lineFaults, ({ beds, stations }) => {
        const done = stations.flatMap(({ view }) => view.alarms).filter((one) => one.acknowledged);
        for (const { key } of done.filter(({ id }) => !/^(bed|ward)-/.test(id)))
          expect(beds.flatMap(({ answered }) => answered)).to.include(key);
      });
      const answered = beds.flatMap((bed) => bed.answered);
      expect([...asked]).to.include.members(answered);
      expect(new Set(answered).size).to.equal(answered.length);
      expect(stations.flatMap(({ view }) => view.alarms).filter(({ answer }) => answer)).to.eql([]);
    });
  });
});

describe('Ledger', () => {
  it('merges to the same result in any order', () => {
    const entry = fc.record({
      key: fc.constantFrom('bed/a', 'bed/b', 'later/c'),
      version: fc.nat(3),
      json: fc.constantFrom(null, '1', '2'),
    });
    const merged = (entries) => {
      const ledger = new Ledger();
      ledger.merge(entries);
      return [ledger.digest, ledger.list('bed')];
    };
    const check = (entries) => void expect(merged(entries)).to.eql(merged([...entries.toReversed(), ...entries]));
    fc.assert(fc.property(fc.array(entry), check), { seed: 7 });
  });

  it('stays bounded by forgetting old removals, and not what is in use', () => {
    const ledger = new Ledger();
    ledger.write('bed', 'first', 1);
    for (let count = 0; count < MAX_ENTRIES + 50; count++)
      for (const value of [1, null]) ledger.write('bed', `${count}`, value);
    expect([ledger.entries.length, ledger.list('bed')]).to.eql([MAX_ENTRIES, [['first', '1']]]);
  });
});
