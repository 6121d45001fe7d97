import { expect } from 'chai';
import { newKey } from '../../src/ward/ward-key.ts';
import { BedLink, StationLink } from '../../src/workers/ward-bridge.ts';
import { syntheticFacts } from '../support/ward-members.ts';

async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 20));
}

describe('The ward’s bridge, between real workers', () => {
  let invitation, links, station, bed, alarms;
  const newBed = (id) => {
    links.push(new BedLink({ invitation, id }, () => ({ ...syntheticFacts(id), alarms })));
    return links.at(-1);
  };
  const linkOf = (id) => station.view.beds.find((each) => each.id === id)?.link;
  beforeEach(async () => {
    [invitation, alarms] = [{ wardName: 'East', key: newKey(), broker: null }, []];
    station = new StationLink({ invitation, id: 'desk', name: 'Desk', webhook: null, memory: null });
    links = [station];
    bed = newBed('one');
    await until(() => linkOf('one') === 'live');
  });
  afterEach(() => links.forEach((link) => link.close()));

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
      alarms = [{ id, priority: 'medium', sinceS: 0, ended: false, acknowledgedS: null }];
      bed.changed();
    }
    await until(() => station.view.alarms[0]?.id === 'call');
    expect([station.view.missed.map(({ id }) => id), station.plan.caregivers.length]).to.eql([['hr-low'], 1]);

    bed.on('acknowledge', (_id, by) => (alarms = [{ ...alarms[0], acknowledgedS: 0, acknowledgedBy: by }]));
    station.acknowledge(station.view.alarms[0].key, 'Ann');
    await until(() => station.view.alarms[0].acknowledged?.by === 'Ann');
    bed.stop();
    await until(() => linkOf('one') === 'stopped');
  });

  it('hands a new key to the chosen bed alone', async () => {
    const [left, key, keys] = [newBed('two'), newKey(), []];
    await until(() => station.view.members.length === 2 && bed.view.code);
    links.forEach((link, at) => link.on('key', (told) => (keys[at] = told)));
    await station.replaceKey(
      key,
      station.view.members.filter(({ code }) => code === bed.view.code),
    );
    await until(() => linkOf('one') === 'live' && linkOf('two') === 'silent' && left.view.link === 'lost');
    expect(keys).to.eql([key, key]);
  });
});
