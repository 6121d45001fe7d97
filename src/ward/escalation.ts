import type { Priority } from '../core/alarms/catalogue.ts';
import type { MissedAlarm, WardAlarm } from './station-view.ts';
import type { WardPlan } from './ward-plan.ts';

export type Escalation = Pick<WardAlarm, 'stage' | 'called'>;

/** Each stage adds the next caregiver, and the last adds everyone. With nobody assigned, the first is the last. */
export function escalate(plan: WardPlan, bedId: string, priority: Priority, unansweredS: number): Escalation {
  const assigned = plan.assignments.get(bedId) ?? [];
  const stage = Math.min(assigned.length, Math.floor(unansweredS / plan.escalationS[priority]));
  return { stage, called: stage === assigned.length ? 'everyone' : assigned.slice(0, stage + 1) };
}

/** It has gone unanswered since it began, and for long if that is not known. */
export function escalateMissed(plan: WardPlan, { bedId, priority, agoS }: MissedAlarm): Escalation {
  return escalate(plan, bedId, priority, agoS ?? Infinity);
}

/** Whether an alarm has reached a caregiver's station. One that is nobody's, the central station, gets them all. */
export function reaches({ called }: Escalation, caregiverId: string | null): boolean {
  return caregiverId === null || called === 'everyone' || called.includes(caregiverId);
}
