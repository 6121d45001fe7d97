import { expect } from 'chai';
import { readStaff, writeStaff } from '../../src/storage/staff-format.ts';
import { currentStaffName, setCurrentStaffName } from '../../src/ui/lock/current-staff.ts';
import { StaffList } from '../../src/ui/lock/staff-list.ts';
import { StaffLock } from '../../src/ui/lock/staff-lock.ts';
import { waitAfterS } from '../../src/ui/lock/tries.ts';

const KEY = 'pollex.staff';
const DAY = { name: 'Day nurse', pin: '2468', badge: '' };
const NIGHT = { name: 'Night nurse', pin: '2468', badge: 'staff-0042' };
const fixture = async () => (await fetch('/test/fixtures/staff-v1.json')).text();
const refusal = (change) => change.then(() => expect.fail('It was accepted.')).catch(({ message }) => message);

/** One load of the page. Pass `items` on for the next. */
function page(items = new Map()) {
  const storage = {
    getItem: (k) => items.get(k) ?? null,
    setItem: (k, v) => items.set(k, v),
    removeItem: (k) => items.delete(k),
  };
  const [log, alarms, clock] = [[], [], { s: 0 }];
  const gate = {
    view: items.has(KEY) ? 'locked' : 'clinical',
    show: (view) => (gate.view = view),
    monitoring: () => ({ alarms: { alarms, note: (entry) => log.push(entry) } }),
  };
  setCurrentStaffName(null);
  const lock = new StaffLock(new StaffList(() => storage, 10), gate, () => clock.s);
  function viewAfter(waitS) {
    clock.s += waitS;
    lock.check();
    return gate.view;
  }
  return { lock, gate, items, storage, log, alarms, clock, viewAfter };
}

async function staffed() {
  const made = page();
  for (const member of [DAY, NIGHT]) await made.lock.add(member);
  return made;
}

describe('the staff list', () => {
  it('opens with the PIN and the badge of version 1, and writes that version back', async function () {
    this.timeout(60_000);
    const text = await fixture();
    const { lock } = page(new Map([[KEY, text]]));
    expect(await lock.open('Day nurse', '2468')).to.equal(true);
    expect(await lock.open(null, ']C0staff-0042\r')).to.equal(true);
    expect(currentStaffName()).to.equal('Night nurse');
    expect(JSON.parse(writeStaff(readStaff(text)))).to.deep.equal(JSON.parse(text));
  });

  it('keeps no secret, and hashes equal PINs apart', async () => {
    const { lock, items } = await staffed();
    const [day, night] = lock.list.staff.members;
    expect(items.get(KEY)).not.to.match(/"2468"|staff-0042/i);
    expect(day.pin.hash).not.to.equal(night.pin.hash);
  });

  it('refuses whoever could not get in, or could not be told apart', async () => {
    const { lock } = await staffed();
    for (const [name, pin, badge, words] of [
      ['', '1234', '', 'Give a name'],
      ['Porter', '', '', 'Give a PIN'],
      ['Porter', '123', '', '4 to 12 digits'],
      ['Porter', '', 'x1', 'at least 4'],
      ['Porter', '', '(8018)950110153000000014', 'wristband'],
      ['Porter', '', 'STAFF-0042', 'belongs to Night nurse'],
      ['day NURSE', '1234', '', 'already on the list'],
    ]) {
      expect(await refusal(lock.add({ name, pin, badge }))).to.contain(words);
    }
    expect(lock.list.staff.members).to.have.length(2);
  });
});

describe('the lock', () => {
  after(() => setCurrentStaffName(null));

  it('is off until set up', () => {
    const { lock, viewAfter } = page();
    expect(viewAfter(1e5)).to.equal('clinical');
    lock.close();
    expect(viewAfter(1)).to.equal('patient');
  });

  it('falls when untouched, and a late touch does not hold it open', async () => {
    const { lock, gate, clock, log, viewAfter } = await staffed();
    expect(viewAfter(119)).to.equal('clinical');
    lock.noteUse();
    expect(viewAfter(119)).to.equal('clinical');
    clock.s += 1;
    lock.noteUse();
    expect([gate.view, currentStaffName(), log.at(-1)]).to.deep.equal(['locked', null, 'Locked after 2 min untouched']);
  });

  it('stays open through an emergency, but not for faulty equipment', async () => {
    const { alarms, viewAfter } = await staffed();
    alarms[0] = { id: 'vf', priority: 'high', ended: false };
    expect(viewAfter(600)).to.equal('clinical');
    alarms[0] = { id: 'monitor-stopped', priority: 'high', ended: false };
    expect(viewAfter(120)).to.equal('locked');
  });

  it('slows wrong tries, through a reload, and only for that name', async () => {
    const { lock, items } = page((await staffed()).items);
    await Promise.all(['1', '2', '3', '4', '2468'].map((pin) => lock.open(DAY.name, pin)));
    const reloaded = page(items);
    expect(await reloaded.lock.open(DAY.name, DAY.pin)).to.equal(false);
    expect(await reloaded.lock.open(NIGHT.name, NIGHT.pin)).to.equal(true);
    reloaded.clock.s += 5;
    expect(await reloaded.lock.open(DAY.name, DAY.pin)).to.equal(true);
    expect(reloaded.lock.list.member(DAY.name).wrongPins).to.equal(0);
    expect([2, 3, 4, 5, 6, 5000].map(waitAfterS)).to.deep.equal([0, 5, 10, 20, 30, 30]);
  });

  it('still opens, and still slows, when storage is full', async () => {
    const { lock, storage } = page((await staffed()).items);
    storage.setItem = () => expect.fail('Full');
    for (const badge of ['aaaa', 'bbbb', 'cccc']) await lock.open(null, badge);
    expect(lock.tries.waitS(null)).to.equal(5);
    expect(await lock.open(DAY.name, DAY.pin)).to.equal(true);
  });

  it('falls on someone who is removed, and goes off with the last member', async () => {
    const { lock, gate, items } = await staffed();
    lock.remove(DAY.name);
    expect(gate.view).to.equal('locked');
    await lock.open(null, NIGHT.badge);
    lock.remove(NIGHT.name);
    expect([gate.view, items.size, currentStaffName()]).to.deep.equal(['clinical', 0, null]);
  });

  it('stays shut on a list that cannot be read, until it is turned off; a sound list cannot be', async () => {
    const sound = await fixture();
    const { staff } = JSON.parse(sound);
    const newer = JSON.stringify({ version: 2, staff });
    expect(readStaff(newer)).to.equal('newer');
    for (const text of ['', 'null', sound.slice(0, 200), writeStaff({ ...staff, members: [] }), newer, sound]) {
      const { lock, viewAfter } = page(new Map([[KEY, text]]));
      expect(viewAfter(1)).to.equal('locked');
      lock.discardUnreadable();
      expect(viewAfter(1)).to.equal(text === sound ? 'locked' : 'clinical');
    }
  });
});
