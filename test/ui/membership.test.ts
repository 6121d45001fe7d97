import { expect } from 'chai';
import { MembershipStore } from '../../src/ui/ward/membership.ts';

const fixture = await (await fetch('/test/fixtures/ward-membership-v1.json')).json();
const KEY = 'pollex.ward.bed';
const { invitation } = fixture[KEY].membership;
const betweenTabs = { ...invitation, broker: null };

const storageOf = (items) => () => ({
  getItem: (key) => items.get(key) ?? null,
  setItem: (key, value) => items.set(key, value),
  removeItem: (key) => items.delete(key),
});

/** A browser, which tells its other tabs of each change made through `tell`. */
function browser(device = new Map()) {
  const tabs = [];
  function open(role = 'bed', own = new Map()) {
    const store = new MembershipStore(role, { tab: storageOf(own), device: storageOf(device) });
    tabs.push(store);
    return Object.assign(store, { reload: () => open(role, own) });
  }
  function tell(change) {
    const oldValue = device.get(KEY) ?? null;
    change();
    const newValue = device.get(KEY) ?? null;
    if (newValue !== oldValue) for (const tab of tabs) tab.hear({ key: KEY, oldValue, newValue });
  }
  return { open, tell, device };
}

describe('a place in a ward', () => {
  it('is read from version 1', () => {
    const { open } = browser(new Map(Object.entries(fixture).map(([key, value]) => [key, JSON.stringify(value)])));
    for (const role of ['bed', 'station']) {
      expect(open(role).current).to.deep.equal(fixture[`pollex.ward.${role}`].membership);
    }
  });

  it("keeps a tablet's bed, with its latest label and key, through a reload and a restart", () => {
    const { open } = browser();
    const tab = open();
    tab.join({ invitation, label: 'Bed 4' });
    tab.update({ label: 'Bed 5', invitation: { ...invitation, key: 'replaced' } });
    expect(tab.current).to.include({ label: 'Bed 5' });
    expect(tab.reload().current).to.deep.equal(tab.current);
    expect(open().current).to.deep.equal(tab.current);
  });

  it('is the same bed, with its caregivers and its place on the map, after the broker has moved', () => {
    const tab = browser().open();
    tab.join({ invitation, label: 'Bed 4' });
    const { id } = tab.current;
    const moved = { ...invitation, broker: { ...invitation.broker, url: 'wss://moved.example/' } };
    tab.join({ invitation: moved, label: 'Bed 4' });
    expect(tab.current).to.deep.include({ id, invitation: moved });
    tab.join({ invitation: { ...invitation, key: 'of another ward' }, label: 'Bed 4' });
    expect(tab.current.id).not.to.equal(id);
  });

  it('makes a bed between tabs of that tab alone, beside a station', () => {
    const { open } = browser();
    open('station').join({ invitation: betweenTabs, caregiver: null, webhook: null });
    const [first, second] = [open(), open()];
    first.join({ invitation: betweenTabs, label: 'A' });
    second.join({ invitation: betweenTabs, label: 'B' });
    expect([first, second].map((tab) => tab.reload().current.label)).to.deep.equal(['A', 'B']);
    expect(first.current.id).not.to.equal(second.current.id);
    expect(open().current).to.equal(null);
    expect(open('station').current.role).to.equal('station');
  });

  it('never turns a tab into another bed because of what a second tab joined', () => {
    const { open, tell } = browser();
    open().join({ invitation, label: 'Bed 4' });
    const [monitoring, second] = [open(), open()];
    tell(() => second.join({ invitation, label: 'Bed 9' }));
    expect(monitoring.current.label).to.equal('Bed 4');
    expect(second.current.id).not.to.equal(monitoring.current.id);
    tell(() => second.leave());
    expect(monitoring.reload().current.label).to.equal('Bed 4');
  });

  it('follows a join, a new key and a leaving of its own bed in another tab', () => {
    const { open, tell } = browser();
    const [monitoring, second] = [open(), open()];
    tell(() => second.join({ invitation, label: 'Bed 4' }));
    const { id } = monitoring.current;
    tell(() => second.join({ invitation: { ...invitation, key: 'replaced' }, label: 'Bed 4' }));
    expect(monitoring.current).to.deep.include({ id, invitation: { ...invitation, key: 'replaced' } });
    tell(() => second.leave());
    expect([monitoring.current, monitoring.reload().current, open().current]).to.deep.equal([null, null, null]);
  });

  for (const [text, cause] of [
    ['{"version":1,"membership":{"role":"bed"}}', 'is damaged'],
    ['{"version":', 'is damaged'],
    ['{"version":2,"membership":{}}', 'newer version'],
  ]) {
    it(`says that ${text} is not used, and leaves it in place`, () => {
      const { open, device } = browser(new Map([[KEY, text]]));
      const tab = open();
      expect(tab.current).to.equal(null);
      expect(tab.problem).to.contain(cause);
      expect(device.get(KEY)).to.equal(text);
    });
  }

  it('joins all the same where storage is blocked, and says that it will not last', () => {
    const blocked = () => {
      throw new DOMException('Refused');
    };
    const tab = new MembershipStore('bed', { tab: blocked, device: blocked });
    tab.join({ invitation, label: 'Bed 4' });
    expect(tab.current.label).to.equal('Bed 4');
    expect(tab.problem).to.contain('could not be saved');
  });
});
