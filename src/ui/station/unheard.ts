import type { StationView, WardAlarm, WardBed } from '../../ward/station-view.ts';

/** What may still be said of a view that is no longer being renewed: who was where, and which alarms were on. */
export function unheard(view: StationView): StationView {
  return { ...view, link: 'lost', beds: view.beds.map(unheardBed), alarms: view.alarms.map(stale), members: [] };
}

function unheardBed(bed: WardBed): WardBed {
  const { link, facts, lastKnown, alarms } = bed;
  return {
    ...bed,
    link: link === 'live' ? 'waiting' : link,
    facts: null,
    lastKnown: facts ?? lastKnown,
    alarms: alarms.map(stale),
  };
}

const stale = (alarm: WardAlarm): WardAlarm => ({ ...alarm, stale: true });
