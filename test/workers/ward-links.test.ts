import { expect } from 'chai';
import { storedOutbox } from '../../src/ui/ward/undelivered.ts';
import { newKey } from '../../src/ward/ward-key.ts';
import { BedLink } from '../../src/workers/ward-bed-link.ts';
import { StationLink } from '../../src/workers/ward-station-link.ts';
import { syntheticFacts } from '../support/ward-members.ts';

async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 20));
}

describe('The ward’s links, between real workers', () => {
  let invitation, links, station, bed, alarms;
  const newBed = (id, source = 'simulated', way = invitation) => {
    const state = () => ({ ...syntheticFacts(id), source, alarms });
    links.push(new BedLink({ invitation: way, id }, state, storedOutbox(id, source)));
    return links.at(-1);
  };
  const newStation = (id) => {
    links.push(new StationLink({ invitation, id, name: id, webhook: null, memory: null }));
    return links.at(-1);
  };
  const raised = (id) => ({ id, priority: 'medium', sinceS: 0, ended: false, acknowledgedS: null });
  const linkOf = (id) => station.view.beds.find((each) => each.id === id)?.link;
  beforeEach(async () => {
    [invitation, alarms, links] = [{ wardName: 'East', key: newKey(), broker: null }, [], []];
    station = newStation('Desk');
    bed = newBed('one');
    await until(() => linkOf('one') === 'live');
  });
  afterEach(() => {
    links.forEach((link) => link.close());
    sessionStorage.clear();
  });

  it('announces dead workers, loses neither alarm nor plan to them, and goes on to answer and to stop', async () => {
    const faults = [];
    for (const link of links) {
      link.on('fault', (notice) => faults.push(notice));
      link.keeper.worker.dispatchEvent(new ErrorEvent('error', { message: 'Out of memory.' }));
    }
    expect([faults.length, bed.view.link, linkOf('one'), station.view.alarms[0].id]).to.eql([
      2,
      'lost',
      'waiting',
      'ward-lost',
    ]);
    station.edit({ type: 'caregiver', caregiver: { id: 'a', name: 'Ann' } });
    for (const id of ['hr-low', 'call']) {
      alarms = [raised(id)];
      bed.changed();
    }
    expect(bed.hasDelivered('call')).to.equal(false);
    await until(() => station.view.alarms[0]?.id === 'call' && bed.hasDelivered('call'));
    expect([station.view.missed.map(({ id }) => id), station.plan.caregivers.length]).to.eql([['hr-low'], 1]);

    bed.on('acknowledge', (_id, by) => (alarms = [{ ...alarms[0], acknowledgedS: 0, acknowledgedBy: by }]));
    station.acknowledge(station.view.alarms[0].key, 'Ann');
    await until(() => station.view.alarms[0].acknowledged?.by === 'Ann');
    bed.stop();
    await until(() => linkOf('one') === 'stopped');
  });

  it('hands a new key to the chosen bed and station alone, and the plan follows', async () => {
    const [phone, left, key, keys] = [newStation('Phone'), newBed('two'), newKey(), []];
    await until(() => station.view.members.length === 3 && bed.view.code && phone.view.code);
    links.forEach((link, at) => link.on('key', (told) => (keys[at] = told)));
    await station.replaceKey(
      key,
      station.view.members.filter(({ code }) => code === bed.view.code || code === phone.view.code),
    );
    await until(() => linkOf('one') === 'live' && linkOf('two') === 'silent' && left.view.link === 'lost');
    expect(keys).to.eql([key, key, key]);

    const stored = [];
    station.on('remember', (memory) => stored.push(memory));
    station.edit(...['a', 'b', 'c'].map((id) => ({ type: 'caregiver', caregiver: { id, name: id } })));
    expect(stored).to.have.length(1);
    await until(() => phone.plan.caregivers.length === 3);
  });

  it('lets a real patient put out a demo in another tab, and tells two real ones of each other', async () => {
    const first = newBed('one', 'live');
    await until(() => bed.view.overruled && station.view.beds[0].facts?.source === 'live');
    expect([bed.view.link, first.view.overruled]).to.eql(['lost', false]);
    const second = newBed('one', 'live');
    await until(() => first.view.doubled && second.view.doubled && linkOf('one') === 'doubled');
  });

  it('delivers after a reload what a bed could not while it was cut off, and then forgets it', async () => {
    const cutOff = newBed('two', 'live', { ...invitation, key: newKey() });
    for (const id of ['hr-low', 'vf']) {
      alarms = [raised(id)];
      cutOff.changed();
    }
    cutOff.close();
    alarms = [];
    expect(storedOutbox('two', 'simulated').read()).to.eql([]);
    newBed('two', 'live');
    const late = () => station.view.missed.filter(({ bedId }) => bedId === 'two');
    await until(() => late().length > 0 && storedOutbox('two', 'live').read().length === 0);
    expect(late().map(({ id, source }) => `${source} ${id}`)).to.have.members(['live hr-low', 'live vf']);
  });
});

describe('A bed’s undelivered alarms', () => {
  const key = 'pollex.ward.undelivered.b1.live';
  afterEach(() => localStorage.removeItem(key));

  it('of version 1 are read, older by the time since, and damaged ones are passed over', async () => {
    const text = await (await fetch('/test/fixtures/ward-undelivered-v1.json')).text();
    localStorage.setItem(key, text);
    const [{ agoS, ...alarm }] = storedOutbox('b1', 'live').read();
    expect(alarm).to.eql({ key: 'k1', id: 'hr-low', priority: 'medium', lastedS: 12 });
    expect(agoS).to.be.closeTo(30 + Date.now() / 1000 - 1.7e9, 20);
    localStorage.setItem(key, text.slice(0, 60));
    expect(storedOutbox('b1', 'live').read()).to.eql([]);
  });
});
