import type { Mark } from '../core/chart.ts';
import { calibrationsIn, discardedCuffs } from '../core/review/calibrations.ts';
import type { MonitorSnapshot } from '../core/snapshot.ts';
import { type Checkpoint, readCheckpoint } from '../storage/checkpoint-format.ts';
import type { PastCheckpoint } from '../storage/library/library.ts';
import { RUN_UP_S } from './patient-record.ts';
import type { Shortcut } from './source.ts';

export type CheckpointBefore = (timeS: number) => Promise<PastCheckpoint | null>;

/** Under a second's work, and room to seek back a little without losing the shortcut. */
const LEAD_S = 600;
/** A reading is taken up within this time, and the arm has recovered from a cuff. */
const SETTLE_S = 60;

/**
 * A way to `targetS` from a checkpoint, so that a day need not be analysed for its calibrations. No reading may be under
 * way there: it must be wholly in the checkpoint, or come once the monitor has learned the patient again.
 */
export async function shortcutTo(
  targetS: number,
  marks: readonly Mark[],
  checkpointBefore: CheckpointBefore,
): Promise<Shortcut | undefined> {
  const busy = marks.flatMap(busySpanOf);
  for (let beforeS = targetS - LEAD_S; beforeS > 0;) {
    const past = await checkpointBefore(beforeS);
    const checkpoint = readCheckpoint(past?.checkpoint);
    if (!past || !checkpoint) break;
    const t = Math.floor(past.t);
    const clash = busy.find(([fromS, toS]) => fromS < t && t < toS);
    if (!clash) return ifCurrent({ t, snapshot: snapshotIn(checkpoint, marks) }, marks);
    [beforeS] = clash;
  }
  return undefined;
}

/** One that was saved late, as after a full disk, may lack the last calibration. */
function ifCurrent(shortcut: Shortcut, marks: readonly Mark[]): Shortcut | undefined {
  const marked = calibrationsIn(marks).findLast(({ t }) => t <= shortcut.t);
  const savedS = shortcut.snapshot.calibration?.learned.anchors.at(-1)?.t ?? -Infinity;
  return marked && marked.t - savedS > SETTLE_S ? undefined : shortcut;
}

function busySpanOf(mark: Mark): [fromS: number, toS: number][] {
  if (mark.type !== 'cuff' && mark.type !== 'reading') return [];
  return [[(mark.type === 'cuff' ? mark.startS : mark.reading.t) - RUN_UP_S, mark.t + SETTLE_S]];
}

/** On the recording's time, and without the cuff cycles that were discarded later. */
function snapshotIn({ monitor, offsetS }: Checkpoint, marks: readonly Mark[]): MonitorSnapshot {
  if (!monitor.calibration) return monitor;
  const { sensors, learned } = monitor.calibration;
  const isDiscarded = discardedCuffs(marks);
  const anchors = learned.anchors
    .map(({ t, cuff, ...anchor }) => ({
      ...anchor,
      t: t - offsetS,
      cuff: cuff && { ...cuff, startS: cuff.startS - offsetS },
    }))
    .filter(({ cuff }) => !cuff || !isDiscarded(cuff.startS));
  const armSlope = learned.armSlope && { ...learned.armSlope, t: learned.armSlope.t - offsetS };
  return { ...monitor, calibration: { sensors, learned: { anchors, armSlope } } };
}
