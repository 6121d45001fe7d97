import type { Mark } from '../chart.ts';
import { isSameCycle } from '../cuff/same-cycle.ts';
import { median } from '../dsp/statistics.ts';
import { MEAN_SHARE_OF_PULSE } from '../pressure/calibration.ts';
import { readingProblem, type ReferenceReading } from '../pressure/reference-reading.ts';
import type { LineEpoch, Pressures } from './arterial-line.ts';

/** Half a minute, as a cuff takes. */
const EPOCHS_PER_READING = 3;
/** By then the monitor has learned the transit time. */
const FIRST_READING_S = 60;

export interface Calibration extends Pressures {
  readonly t: number;
}

/** Readings as a nurse would copy them from the line's past. One that is due waits for the line to be clean. */
export function readingsFromLine(epochs: readonly LineEpoch[], intervalS: number): ReferenceReading[] {
  const readings: ReferenceReading[] = [];
  let dueS = FIRST_READING_S;
  epochs.forEach(({ toS }, index) => {
    if (toS < dueS) return;
    const clean = epochs
      .slice(index + 1 - EPOCHS_PER_READING, index + 1)
      .flatMap(({ line }) => (typeof line === 'string' ? [] : line));
    const [sys, dia] = (['sys', 'dia'] as const).map((name) => Math.round(median(clean.map((line) => line[name]))));
    if (clean.length < EPOCHS_PER_READING || readingProblem(sys, dia)) return;
    readings.push({ t: toS, sys, dia });
    dueS = toS + intervalS;
  });
  return readings;
}

/** Whether a user rejected the cuff cycle that began at `startS`, in this analysis or in the one that they saw. */
export type IsDiscarded = (startS: number) => boolean;

export function discardedCuffs(marks: readonly Mark[]): IsDiscarded {
  const discardedS = marks.flatMap((mark) => (mark.type === 'cuff-discarded' ? mark.startS : []));
  return (startS) => discardedS.some((each) => isSameCycle(each, startS));
}

/** The readings that the monitor took up and nobody rejected. */
export function calibrationsIn(marks: readonly Mark[]): Calibration[] {
  const isDiscarded = discardedCuffs(marks);
  return marks.flatMap((mark) => {
    if (mark.type === 'reading' && mark.used) {
      const { sys, dia } = mark.reading;
      return { t: mark.t, sys, dia, map: dia + MEAN_SHARE_OF_PULSE * (sys - dia) };
    }
    if (mark.type !== 'cuff' || 'error' in mark || isDiscarded(mark.startS)) return [];
    const { t, sys, dia, map } = mark;
    return { t, sys, dia, map };
  });
}
