import type { DeviceStatus } from '../../hw/hub/status.ts';
import type { BedView } from '../../ward/bed-state.ts';

/** Below this, staff should be thinking of a charger. The alarm comes later. */
const LOW_BATTERY_PERCENT = 30;

export interface Said {
  readonly text: string;
  readonly caution: boolean;
}

export interface CallFacts {
  readonly calling: boolean;
  readonly answer: { readonly by: string | null } | null;
  /** Null unless the bed has joined a ward. */
  readonly link: BedView['link'] | null;
  /** A station is known to have had this call. */
  readonly reached: boolean;
}

const calm = (text: string): Said => ({ text, caution: false });
const warn = (text: string): Said => ({ text, caution: true });

/** A patient who believes that help is coming stops looking for it, so nothing is promised without proof. */
export function callWords({ calling, answer, link, reached }: CallFacts): Said {
  if (calling) {
    if (link === null) return warn('Calling at this bed only. If nobody comes, call out or use the wall bell.');
    if (link === 'lost') return warn('Your call is not reaching the nurses’ station. Call out or use the wall bell.');
    return calm(reached ? 'Your call has reached the nurses’ station.' : 'Sending your call…');
  }
  if (link === 'lost') return warn('The nurses’ station cannot be reached just now. Use the wall bell.');
  if (answer) return calm(answer.by ? `${answer.by} has answered your call.` : 'Your call has been answered.');
  return calm(link === null ? 'This button rings at this bed only.' : '');
}

/** In words, since a percentage could be taken for oxygen. Null if no sensor that is connected tells of one. */
export function batteryWords(devices: readonly DeviceStatus[]): (Said & { readonly percent: number }) | null {
  const batteries = devices.flatMap(({ state, battery }) => (state === 'up' && battery ? [battery] : []));
  const lowest = batteries.sort((a, b) => a.percent - b.percent).at(0);
  if (!lowest) return null;
  const { percent, charging } = lowest;
  if (charging) return { percent, ...calm('Sensor battery charging') };
  return { percent, ...(percent < LOW_BATTERY_PERCENT ? warn('Sensor battery low') : calm('Sensor battery good')) };
}
