import { PRIORITIES } from '../core/alarms/catalogue.ts';
import type { WardAlarm, WardBed } from './station-view.ts';

const LABELS = new Intl.Collator('en', { numeric: true });

/** Any alarm that waits for an answer comes before any that has one. */
function urgencyOf(alarm: WardAlarm | undefined): number {
  if (!alarm) return 0;
  return 1 + PRIORITIES.indexOf(alarm.priority) + (alarm.acknowledged ? 0 : PRIORITIES.length);
}

export function alarmOrder(a: WardAlarm, b: WardAlarm): number {
  return urgencyOf(b) - urgencyOf(a);
}

/** By label among equals, so that tiles stay where they are. */
export function bedOrder(a: WardBed, b: WardBed): number {
  const stopped = ({ link }: WardBed): number => Number(link === 'stopped');
  return (
    urgencyOf(b.alarms.at(0)) - urgencyOf(a.alarms.at(0)) ||
    stopped(a) - stopped(b) ||
    LABELS.compare(a.label, b.label) ||
    LABELS.compare(a.id, b.id)
  );
}
