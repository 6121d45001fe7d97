import type { BedFacts } from './bed-state.ts';
import { escalateMissed, type Escalation } from './escalation.ts';
import type { MissedAlarm, StationView, WardAlarm, Webhook } from './station-view.ts';
import type { Caregiver, WardPlan } from './ward-plan.ts';

export type Ward = Pick<StationView, 'alarms' | 'beds' | 'missed'>;
type Page = [key: string, body: () => object];

/** What a gateway should have been told by now, by the key that it drops repeats with. The present comes first. */
export function pagesDue(ward: Ward, plan: WardPlan, hook: Webhook): Map<string, () => object> {
  const sounding = ward.alarms.filter(({ sounding }) => sounding);
  return new Map([
    ...sounding.map((alarm): Page => [`${alarm.key}.${alarm.stage}`, () => alarmBody(alarm, ward, plan, hook)]),
    ...ward.missed.map((alarm): Page => [`${alarm.key}.late`, () => lateBody(alarm, plan)]),
  ]);
}

function alarmBody(alarm: WardAlarm, { beds }: Ward, plan: WardPlan, { includePatient }: Webhook): object {
  const bed = beds.find((each) => each.id === alarm.bedId);
  return {
    type: 'alarm',
    ...named(alarm, bed?.label ?? null, bed?.lastKnown?.source ?? null),
    stage: alarm.stage,
    to: lastCalled(alarm, plan),
    unansweredS: Math.round(alarm.unansweredS),
    ...(includePatient && { patient: bed?.lastKnown?.patient ?? null }),
  };
}

/** It names no patient, since the bed may have another by now. */
function lateBody(alarm: MissedAlarm, plan: WardPlan): object {
  const { text, ...names } = named(alarm, alarm.bedLabel, alarm.source);
  return {
    type: 'late',
    text: `${text}, arrived late`,
    ...names,
    to: lastCalled(escalateMissed(plan, alarm), plan),
    agoS: alarm.agoS && Math.round(alarm.agoS),
    lastedS: Math.round(alarm.lastedS),
  };
}

function named(
  { id, priority }: WardAlarm | MissedAlarm,
  bed: string | null,
  source: BedFacts['source'] | null,
): Record<string, string | null> {
  const pretence = source === null || source === 'live' ? '' : ` (${source})`;
  return { text: `${bed ?? 'Station'}: ${id}, ${priority} priority${pretence}`, bed, alarm: id, priority, source };
}

function lastCalled({ called }: Escalation, { caregivers }: WardPlan): Caregiver | 'everyone' | undefined {
  return called === 'everyone' ? called : caregivers.find((each) => each.id === called.at(-1));
}
