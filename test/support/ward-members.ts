import { Annunciator } from '../../src/core/alarms/annunciator.ts';
import { VITAL_NAMES } from '../../src/core/readings.ts';
import { BedEnd } from '../../src/ward/bed-end.ts';
import { applyEdit } from '../../src/ward/plan-entries.ts';
import { Soundings } from '../../src/ward/soundings.ts';
import { StationEnd } from '../../src/ward/station-end.ts';

export function syntheticFacts(label) {
  return {
    label,
    patient: { name: `Patient in ${label}`, id: '0001' },
    source: 'simulated',
    status: 'monitoring',
    vitals: Object.fromEntries(VITAL_NAMES.map((name) => [name, { value: 72.123, source: 'II', quality: 1, ageS: 0 }])),
    posture: 'supine',
    activity: 'resting',
    batteryPercent: 80,
    baseStation: 'East',
    audioPauseS: 0,
  };
}

/** A bed's alarms and its end of the protocol, joined as the page and the worker join them. */
export function wardBed(footing) {
  const annunciator = new Annunciator(footing.clockS, () => {});
  const soundings = new Soundings(footing.clockS);
  const answeredBy = new Map();
  const alarms = () => annunciator.alarms.map((alarm) => ({ ...alarm, acknowledgedBy: answeredBy.get(alarm.id) }));
  const state = () => soundings.report({ ...bed.facts, alarms: alarms() });
  const report = () => bed.hung || end.report(state());
  const changed = () => soundings.follow(alarms()) && report();
  const end = new BedEnd(footing, {
    ask: report,
    receipt: (keys) => soundings.confirm(keys),
    say: (message) => bed.said.push(message),
    voice: (from, signal) => bed.signals.push([from, signal]),
    handover: (handover) => bed.handovers.push(handover),
    acknowledge(key, by) {
      const id = soundings.awaiting(key);
      if (!id) return;
      soundings.confirm([key]);
      answeredBy.set(id, by);
      bed.answered.push(key);
      annunciator.acknowledge(id);
      changed();
    },
  });
  const bed = {
    end,
    annunciator,
    facts: syntheticFacts(footing.id),
    hung: false,
    answered: [],
    said: [],
    signals: [],
    handovers: [],
    /** Returns the key of the alarm's sounding, if it is on. */
    set(id, priority) {
      annunciator.set(id, priority);
      changed();
      return state().alarms.find((alarm) => alarm.id === id)?.key;
    },
    tick() {
      annunciator.tick();
      changed();
      end.tick();
    },
    sayGoodbye: () => end.report(state(), true),
  };
  return bed;
}

export function wardStation(footing, entries = []) {
  const end = new StationEnd(footing, {
    hurry: () => station.hurry(),
    entry() {},
    waves: (_bedId, runs) => station.waves.push(...runs),
    voice: (from, signal) => station.signals.push([from, signal]),
    handover() {},
  });
  end.name = footing.id;
  end.ledger.merge(entries);
  const station = {
    end,
    view: end.view,
    hurry() {},
    waves: [],
    signals: [],
    bed: (id) => station.view.beds.find((bed) => bed.id === id),
    alarmIds: () => station.view.alarms.map(({ id }) => id),
    edit: (edit) => applyEdit(end.ledger, edit),
    tick() {
      end.tick();
      station.view = end.view;
    },
  };
  return station;
}
