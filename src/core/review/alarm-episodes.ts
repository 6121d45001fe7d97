import { outranks, type AlarmId, type Priority } from '../alarms/catalogue.ts';
import type { Mark } from '../chart.ts';

/** One alarm, from when its condition began until it ended or nothing more is known. */
export interface AlarmEpisode {
  readonly id: AlarmId;
  /** The highest that it reached. */
  readonly priority: Priority;
  readonly startS: number;
  readonly endS: number;
  /** It was still on at an interruption, or at the end of the recording. */
  readonly cutShort: boolean;
}

/** In order of onset, from marks in order of time. An `on` for an alarm that is already on only changes its priority. */
export function alarmEpisodes(marks: readonly Mark[], endS: number): AlarmEpisode[] {
  const episodes: AlarmEpisode[] = [];
  const on = new Map<AlarmId, { readonly startS: number; priority: Priority }>();
  const end = (id: AlarmId, t: number, cutShort: boolean): void => {
    const begun = on.get(id);
    if (begun) episodes.push({ id, ...begun, endS: Math.max(t, begun.startS), cutShort });
    on.delete(id);
  };
  for (const mark of marks) {
    if (mark.type === 'interruption') for (const id of on.keys()) end(id, mark.t, true);
    if (mark.type !== 'alarm') continue;
    const begun = on.get(mark.id);
    if (mark.state === 'off') end(mark.id, mark.t, false);
    else if (!begun) on.set(mark.id, { startS: mark.t, priority: mark.priority });
    else if (outranks(mark.priority, begun.priority)) begun.priority = mark.priority;
  }
  for (const id of on.keys()) end(id, endS, true);
  return episodes.sort((a, b) => a.startS - b.startS);
}
