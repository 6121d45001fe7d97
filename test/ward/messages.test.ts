import { expect } from 'chai';
import fc from 'fast-check';
import { Ledger } from '../../src/ward/ledger.ts';
import { readMessage } from '../../src/ward/messages.ts';
import { applyEdit, planOf, rememberedEntries } from '../../src/ward/plan-entries.ts';
import { FakeWard } from './fake-ward.ts';

const fixture = async (name) => (await fetch(`/test/fixtures/${name}`)).text();
const withBytes = (key, value) => (key === 'levels' ? Uint8Array.from(value) : value);
const messages = JSON.parse(await fixture('ward-messages-v1.json'), withBytes);
const memory = await fixture('ward-memory-v1.json');
const status = messages.find(({ type }) => type === 'status');

describe('Ward messages', () => {
  it('of version 1 are read whole', () => {
    for (const message of messages) expect({ version: 1, ...readMessage(message) }).to.eql(message);
  });

  it('of a later release keep their alarms, and show no number that might mislead', () => {
    const later = structuredClone(status);
    Object.assign(later, { extra: 1 });
    Object.assign(later.alarms[0], { id: 'sepsis', priority: 'medium', extra: 1 });
    Object.assign(later.facts, { source: 'forecast', posture: 'kneeling' });
    Object.assign(later.facts.vitals, {
      hr: { value: 60, caveat: 'paced' },
      rr: { value: null, reason: 'x' },
      co2: {},
    });
    const { alarms, facts } = readMessage(later);
    const unknown = { value: null, reason: 'unknown' };
    expect(alarms[0]).to.include({ id: 'unknown', priority: 'medium' });
    expect(facts).to.include({ source: 'simulated', posture: 'unknown' });
    expect(facts.vitals).to.deep.include({ hr: unknown, rr: unknown, spo2: status.facts.vitals.spo2 });
  });

  it('are refused or cut when too large', () => {
    expect(readMessage({ ...status, alarms: Array(1e5).fill(status.alarms[0]) })).to.equal(null);
    expect(readMessage({ ...status, from: 'x'.repeat(65) })).to.equal(null);
    expect(readMessage({ ...status, version: 2 })).to.equal(null);
    expect(readMessage({ ...status, facts: { label: 'x'.repeat(1e5) } }).facts.label).to.have.length(80);
  });

  it('with any one part damaged leave the ward working', () => {
    const ward = new FakeWard();
    const [bed, desk] = [ward.bed('bed'), ward.station('Desk')];
    const paths = (value) =>
      Object.entries(value).flatMap(([key, part]) => [
        [key],
        ...(part && typeof part === 'object' ? paths(part).map((path) => [key, ...path]) : []),
      ]);
    const junk = fc.sample(fc.anything({ maxDepth: 1 }), { seed: 7, numRuns: 50 });
    ward.run(3);
    for (const message of [...messages, ...ward.sent.slice(-6).map(({ content }) => content)])
      for (const path of paths(message)) {
        const damaged = structuredClone(message);
        path.slice(0, -1).reduce((part, key) => part[key], damaged)[path.at(-1)] = ward.pick(junk);
        for (const { port } of [bed, desk])
          for (const content of [damaged, ward.pick(junk)]) port.listener.message(content);
      }
    bed.set('vf', 'high');
    ward.run(10);
    expect(desk.bed('bed').alarms.map(({ id }) => id)).to.include('vf');
  });
});

describe('A station’s memory', () => {
  it('of version 1 gives the plan, the beds and the missed alarms', () => {
    const ward = new FakeWard();
    const desk = ward.station('Desk', rememberedEntries(memory));
    ward.run(10);
    expect(desk.end.plan).to.eql({
      caregivers: [{ id: 'c1', name: 'Nurse A' }],
      assignments: new Map([['b1', ['c1']]]),
      escalationS: { high: 20, medium: 60, low: 180 },
      places: [{ id: 'p1', kind: 'bed', name: 'b1', x: 1, y: 2, width: 3, height: 4 }],
    });
    expect(desk.view.beds.map(({ label, link }) => `${label} ${link}`)).to.eql(['Bed 1 silent', 'Bed 2 stopped']);
    expect([desk.view.alarms[0].acknowledged.by, desk.view.missed.map(({ id }) => id)]).to.eql(['Nurse A', ['hr-low']]);
  });

  it('is not taken if damaged or newer', () => {
    expect(['{', '{"version":2,"entries":[]}'].map(rememberedEntries)).to.eql([null, null]);
  });

  it('refuses an edit that is out of range, and says why', () => {
    const ledger = new Ledger();
    expect(() => applyEdit(ledger, { type: 'escalation', priority: 'high', afterS: NaN })).to.throw('from 1 to 3600');
    expect(planOf(ledger).escalationS.high).to.equal(30);
  });
});
