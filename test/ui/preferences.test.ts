import { expect } from 'chai';
import { DEFAULT_SETTINGS } from '../../src/core/settings.ts';
import { PreferenceStore } from '../../src/ui/settings/preferences.ts';

const KEY = 'pollex.preferences';
const DEFAULTS = {
  monitor: DEFAULT_SETTINGS,
  automaticCuff: true,
  temperatureUnit: 'C',
  alarmVolume: 4,
  pulseTone: false,
  retentionDays: null,
};
const stored = (preferences, version = 1) => JSON.stringify({ version, preferences });
const fail = () => {
  throw new DOMException('Refused');
};

function storeWith(text?, items = new Map(text === undefined ? [] : [[KEY, text]])) {
  const storage = { getItem: (key) => items.get(key) ?? null, setItem: (key, value) => items.set(key, value) };
  return { store: new PreferenceStore(() => storage), items, storage };
}

describe('stored preferences', () => {
  for (const fixture of ['preferences-v1.json', 'preferences-v1-alarms.json']) {
    it(`open whole from ${fixture}, and survive a save`, async () => {
      const text = await (await fetch(`/test/fixtures/${fixture}`)).text();
      const { monitor, ...rest } = JSON.parse(text).preferences;
      const { store, items } = storeWith(text);
      store.update({});
      for (const { current, problem } of [store, storeWith(items.get(KEY)).store]) {
        expect(problem).to.equal(null);
        expect(current).to.deep.include(rest);
        expect(current.monitor).to.deep.include(monitor);
      }
    });
  }

  it('give a missing field its default', () => {
    expect(storeWith().store.current).to.deep.equal(DEFAULTS);
    const { current } = storeWith(stored({ monitor: { swapColours: true } })).store;
    expect(current).to.deep.equal({ ...DEFAULTS, monitor: { ...DEFAULT_SETTINGS, swapColours: true } });
  });

  it("carry a later release's fields through a save", () => {
    const { store, items } = storeWith(stored({ later: 1, monitor: { later: 2 } }));
    store.updateMonitor({ swapColours: true });
    expect(JSON.parse(items.get(KEY)).preferences).to.nested.include({ later: 1, 'monitor.later': 2 });
  });

  for (const [kind, text, words] of [
    ['cut short', '{"version":1,"pref', 'damaged'],
    ['out of range', stored({ monitor: { calibrationIntervalH: 99 } }), 'monitor.calibrationIntervalH'],
    [
      'with a rising curve',
      stored({ monitor: { probeCurves: [{ name: 'x', resistorOhms: null, a: 80, b: 9, c: 0 }] } }),
      'monitor.probeCurves',
    ],
    ['with crossed alarm limits', stored({ monitor: { alarms: { limits: { hrLow: 30 } } } }), 'monitor.alarms'],
    ['with the volume at nothing', stored({ alarmVolume: 0 }), 'alarmVolume'],
    ['with a rule that would delete at once', stored({ retentionDays: 0 }), 'retentionDays'],
    ['from a newer version', stored({ temperatureUnit: 'F' }, 2), 'newer version'],
  ]) {
    it(`are reported and kept when ${kind}`, () => {
      const { store, items } = storeWith(text);
      expect(store.problem).to.include(words);
      expect(store.current).to.deep.equal(DEFAULTS);
      expect(items.get(KEY)).to.equal(text);
      items.set(`${KEY}.aside.1`, 'earlier');
      store.update({ automaticCuff: false });
      expect([1, 2].map((index) => items.get(`${KEY}.aside.${index}`))).to.deep.equal(['earlier', text]);
      expect(storeWith(items.get(KEY)).store.current.automaticCuff).to.equal(false);
    });
  }

  it('are not overwritten when there is no room to keep them aside', () => {
    const { store, items, storage } = storeWith('damaged');
    storage.setItem = (key, value) => (key === KEY ? items.set(key, value) : fail());
    store.update({ temperatureUnit: 'F' });
    expect(items.get(KEY)).to.equal('damaged');
    expect(store.problem).to.include('could not be saved');
  });

  it('hold for the page, with a warning, where storage is blocked', () => {
    const store = new PreferenceStore(fail);
    expect(store.problem).to.include('blocked');
    store.update({ temperatureUnit: 'F' });
    expect(store.current.temperatureUnit).to.equal('F');
    expect(store.problem).to.include('could not be saved');
  });
});
