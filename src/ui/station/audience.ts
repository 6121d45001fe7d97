import { PRIORITIES, type Priority } from '../../core/alarms/catalogue.ts';
import { escalateMissed, reaches } from '../../ward/escalation.ts';
import type { MissedAlarm, StationView, WardAlarm, WardBed } from '../../ward/station-view.ts';
import type { Caregiver, WardPlan } from '../../ward/ward-plan.ts';
import type { Note } from './notifier.ts';
import { missedText, missedTitle, sourced, WARD_ALARM_WORDS } from './words.ts';

/** A ward as it stands for whoever is at one screen. A null caregiver is the desk. */
export interface Audience {
  readonly view: StationView;
  readonly plan: WardPlan;
  readonly caregiver: Caregiver | null;
}

/** It has been escalated to them, or they have answered it and so taken it on. */
function concerns(alarm: WardAlarm, caregiver: Caregiver | null): boolean {
  return reaches(alarm, caregiver?.id ?? null) || alarm.acknowledged?.by === caregiver?.name;
}

/** Those that wait for an answer first, and then the most urgent. */
export function alarmsFor({ view, caregiver }: Audience): WardAlarm[] {
  return view.alarms.filter((alarm) => concerns(alarm, caregiver));
}

/** Their own beds, and any other whose alarm has reached them. The most urgent first. */
export function bedsFor({ view, plan, caregiver }: Audience): readonly WardBed[] {
  if (!caregiver) return view.beds;
  return view.beds.filter(
    ({ id, alarms }) =>
      plan.assignments.get(id)?.includes(caregiver.id) || alarms.some((alarm) => concerns(alarm, caregiver)),
  );
}

const soundingFor = (audience: Audience): WardAlarm[] => alarmsFor(audience).filter(({ sounding }) => sounding);

/** The late alarms that have reached them. Every screen lists the rest too, in silence. */
export function missedFor({ view, plan, caregiver }: Audience): MissedAlarm[] {
  return view.missed.filter((alarm) => reaches(escalateMissed(plan, alarm), caregiver?.id ?? null));
}

/** A late alarm is over, so it asks only for a look. */
export function toneFor(audience: Audience): Priority | null {
  const sounding = soundingFor(audience);
  const highest = PRIORITIES.findLast((priority) => sounding.some((alarm) => alarm.priority === priority));
  return highest ?? (missedFor(audience).length > 0 ? 'low' : null);
}

/** A locked screen shows them to anyone, so they name the bed and never the patient. */
export function notesFor(audience: Audience): Note[] {
  const present = soundingFor(audience).map(({ key, id, bedId }) => {
    const bed = audience.view.beds.find((each) => each.id === bedId);
    const [title, advice] = WARD_ALARM_WORDS[id];
    const body = sourced(bed?.lastKnown?.source ?? 'live', advice);
    return { tag: key, title: bed ? `${bed.label}: ${title}` : title, body };
  });
  const late = missedFor(audience).map((each) => ({ tag: each.key, title: missedTitle(each), body: missedText(each) }));
  return [...present, ...late];
}
