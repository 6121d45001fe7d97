import { PRIORITIES } from '../../core/alarms/catalogue.ts';
import type { Trend, VitalsRow } from '../../core/chart.ts';
import type { Activity } from '../../core/motion/body-state.ts';
import { PRIORITY_WORDS } from '../words/alarms.ts';
import { ACTIVITY_WORDS, POSTURE_WORDS } from '../words/body.ts';
import type { ReviewEvent } from './events.ts';

/** How a stretch of a band looks. Its words or its height say what its colour does. */
interface Look {
  readonly text: string;
  /** A design token. */
  readonly colour: string;
  /** The share of the band's height that it fills. */
  readonly height: number;
  /** Saturated fills are kept for alarms. */
  readonly solid?: boolean;
}

export interface Stretch extends Look {
  readonly fromS: number;
  readonly toS: number;
}

export const CALIBRATION_WORDS: Readonly<Record<VitalsRow['calibration'], string>> = {
  none: 'None',
  valid: 'Valid',
  due: 'Due',
};

const POSTURE_LOOKS: Readonly<Record<NonNullable<VitalsRow['posture']>, [colour: string, height: number]>> = {
  upright: ['--ecg', 1],
  left: ['--transit', 0.8],
  right: ['--oximetry', 0.6],
  supine: ['--text-quiet', 0.4],
  prone: ['--cuff', 0.25],
  unknown: ['--edge', 0.1],
};

const ACTIVITY_LOOKS: Readonly<Record<Activity, [colour: string, height: number]>> = {
  resting: ['--text-quiet', 0.15],
  moving: ['--oximetry', 0.45],
  walking: ['--ecg', 0.7],
  falling: ['--pressure', 1],
  convulsing: ['--pressure', 1],
};

export function postureBand(trend: Trend): Stretch[] {
  return runsOf(trend, trend.posture, (posture) => lookOf(POSTURE_WORDS[posture], POSTURE_LOOKS[posture]));
}

export function activityBand(trend: Trend): Stretch[] {
  return runsOf(trend, trend.activity, (activity) => lookOf(ACTIVITY_WORDS[activity], ACTIVITY_LOOKS[activity]));
}

export function calibrationBand(trend: Trend): Stretch[] {
  const states = trend.calibration.map((state) => (state === 'none' ? null : state));
  return runsOf(trend, states, (state) =>
    lookOf(CALIBRATION_WORDS[state], state === 'due' ? ['--caution', 1] : ['--text-quiet', 0.4]),
  );
}

/** The gravest last, so that they are drawn on top. */
export function alarmBand(events: readonly ReviewEvent[]): Stretch[] {
  return PRIORITIES.flatMap((priority, rank) =>
    events
      .filter((event) => event.priority === priority)
      .map(({ t, untilS = t, text }) => ({
        fromS: t,
        toS: untilS,
        text: `${PRIORITY_WORDS[priority].marks} ${text}`,
        colour: `--alarm-${priority}`,
        height: (rank + 1) / PRIORITIES.length,
        solid: true,
      })),
  );
}

export function eventBand(events: readonly ReviewEvent[], colour: string): Stretch[] {
  return events.map(({ t, untilS = t, text }) => ({ fromS: t, toS: untilS, text, colour, height: 1 }));
}

const lookOf = (text: string, [colour, height]: [string, number]): Look => ({ text, colour, height });

function runsOf<State>(
  { startS, binS }: Trend,
  states: readonly (State | null)[],
  look: (of: State) => Look,
): Stretch[] {
  const runs: Stretch[] = [];
  let first = 0;
  states.forEach((state, bin) => {
    if (states[bin + 1] === state) return;
    if (state !== null) runs.push({ fromS: startS + first * binS, toS: startS + (bin + 1) * binS, ...look(state) });
    first = bin + 1;
  });
  return runs;
}
