import type { Mark, Trend, VitalsRow } from '../chart.ts';
import type { CuffError } from '../cuff/cuff-events.ts';
import type { Posture } from '../motion/body-state.ts';
import { Turns } from '../motion/turns.ts';
import type { Progress } from '../progress.ts';
import type { ChartedRecording } from '../recording.ts';
import { alarmEpisodes, type AlarmEpisode } from './alarm-episodes.ts';
import { discardedCuffs } from './calibrations.ts';
import { tallyAlarms, type Tallies } from './compare-alarms.ts';
import { interruptionsIn, isWithin, overlapS, piecesOf, type Span } from './spans.ts';
import { VitalsSummary, type Summaries } from './vitals-summary.ts';

const HOUR_S = 3600;
/** Finer than this does not show in a trend that is half a page wide. */
const TREND_BINS = 240;

type MarkOf<Type> = Extract<Mark, { type: Type }>;

/** A cuff's reading or refusal, or a reading taken by other means. */
export type PressureEntry =
  | { readonly t: number; readonly error: CuffError }
  | {
      readonly t: number;
      readonly sys: number;
      readonly dia: number;
      readonly map?: number;
      /** The device that sent it. */
      readonly device?: string;
      readonly outcome: 'cuff' | 'discarded' | 'calibrated' | 'unused';
    };

interface Hour extends Span {
  readonly recordedS: number;
  readonly vitals: Summaries;
  /** Those that began in it. */
  readonly alarms: number;
}

export interface ShiftReport extends Span {
  readonly title: string;
  readonly startMs: number | null;
  readonly synthetic: boolean;
  /** As last entered. */
  readonly patient: MarkOf<'patient'> | null;
  readonly recordedS: number;
  readonly interruptions: readonly Span[];
  readonly vitals: Summaries;
  readonly trend: Trend;
  readonly hours: readonly Hour[];
  readonly pressures: readonly PressureEntry[];
  /** Whole, even where one reaches beyond the span. */
  readonly alarms: readonly AlarmEpisode[];
  /** Of the time within the span. */
  readonly alarmTallies: Tallies;
  /** Null if no movement sensor gave anything. */
  readonly body: {
    readonly sensedS: number;
    readonly secondsIn: Readonly<Record<Posture, number>>;
    readonly turns: number;
  } | null;
  readonly notes: readonly MarkOf<'note'>[];
}

/** Sums up a span, an hour at a time. `hourS` is any time in the recording at which an hour of the table begins. */
export async function shiftReport(
  recording: ChartedRecording,
  span: Span,
  hourS: number,
  progress: Progress,
): Promise<ShiftReport> {
  const { fromS, toS } = span;
  const marks = await recording.chart.marks();
  const alarms = alarmEpisodes(marks, recording.durationS).filter(
    ({ startS, endS }) => startS < toS && (endS > fromS || startS >= fromS),
  );
  const [whole, body] = [new VitalsSummary(), new BodySummary()];
  const hours: Hour[] = [];
  for (const hour of piecesOf(span, HOUR_S, hourS)) {
    const rows = await recording.chart.rows(hour.fromS, hour.toS);
    whole.add(rows);
    body.add(rows);
    const begun = alarms.filter(({ startS }) => isWithin(startS, hour)).length;
    hours.push({ ...hour, recordedS: rows.length, vitals: new VitalsSummary().add(rows).summaries, alarms: begun });
    progress((hour.toS - fromS) / (toS - fromS));
  }
  // A note written as monitoring stops stands at the very end, which no span would otherwise hold.
  const marked = { fromS, toS: toS < recording.durationS ? toS : Infinity };
  return {
    ...span,
    title: recording.name,
    startMs: recording.startMs ?? null,
    synthetic: recording.synthetic ?? false,
    patient: marks.findLast((mark) => mark.type === 'patient') ?? null,
    recordedS: hours.reduce((total, { recordedS }) => total + recordedS, 0),
    interruptions: interruptionsIn(marks).filter((gap) => overlapS(gap, span) > 0),
    vitals: whole.summaries,
    trend: await recording.chart.trend(fromS, toS, TREND_BINS),
    hours,
    pressures: pressureEntries(marks).filter(({ t }) => isWithin(t, marked)),
    alarms,
    alarmTallies: tallyAlarms(
      alarms.map((alarm) => ({ ...alarm, startS: Math.max(alarm.startS, fromS), endS: Math.min(alarm.endS, toS) })),
      [],
    ),
    body: body.summary(toS),
    notes: marks.filter((mark) => mark.type === 'note').filter(({ t, text }) => text && isWithin(t, marked)),
  };
}

function pressureEntries(marks: readonly Mark[]): PressureEntry[] {
  const isDiscarded = discardedCuffs(marks);
  const entries = marks.flatMap((mark): PressureEntry | [] => {
    if (mark.type === 'reading') return { ...mark.reading, outcome: mark.used ? 'calibrated' : 'unused' };
    if (mark.type !== 'cuff') return [];
    if ('error' in mark) return { t: mark.t, error: mark.error };
    const { t, sys, dia, map, startS } = mark;
    return { t, sys, dia, map, outcome: isDiscarded(startS) ? 'discarded' : 'cuff' };
  });
  return entries.sort((a, b) => a.t - b.t);
}

/** Counts turns by the monitor's own rule. */
class BodySummary {
  private readonly turns = new Turns();
  private sensedS = 0;

  add(rows: readonly VitalsRow[]): void {
    for (const { t, posture, activity } of rows) {
      if (activity !== null) this.sensedS++;
      if (posture && posture !== 'unknown') this.turns.add(t, posture, activity === 'walking');
    }
  }

  summary(endS: number): ShiftReport['body'] {
    const { secondsIn, turns } = this.turns.state(endS);
    return this.sensedS > 0 ? { sensedS: this.sensedS, secondsIn, turns } : null;
  }
}
