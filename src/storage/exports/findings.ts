import { PAGE_ALARM_IDS } from '../../core/alarms/catalogue.ts';
import { analyseRecording } from '../../core/analyse-recording.ts';
import type { Chart, Mark, VitalsRow } from '../../core/chart.ts';
import type { MonitorEvent } from '../../core/events.ts';
import type { Recording } from '../../core/recording.ts';
import { vitalsRowOf } from '../../core/vitals-row.ts';
import type { ExportOptions } from './writer.ts';

/** A span's rows, and the marks since the span before. Both are in order of time. */
export interface Findings {
  readonly rows: readonly VitalsRow[];
  readonly marks: readonly Mark[];
}

const CHART_SPAN_S = 600;
/** The marks that analysing again makes afresh. */
const MONITORS_OWN = ['alarm', 'alarm-held', 'cuff', 'reading'] as const;

/** What the monitor showed: from the chart, unless there is none or there are new readings. */
export function findingsOf(recording: Recording, options: ExportOptions): AsyncIterable<Findings> {
  const { chart, durationS } = recording;
  return chart && !options.readings?.length ? charted(chart, durationS, options) : analysed(recording, options);
}

async function* charted(chart: Chart, durationS: number, { progress }: ExportOptions): AsyncGenerator<Findings> {
  const marks = [...(await chart.marks())];
  // The last row may fall on the very end.
  for (let fromS = 0; fromS <= durationS; fromS += CHART_SPAN_S) {
    const toS = fromS + CHART_SPAN_S;
    yield { rows: await chart.rows(fromS, toS), marks: takeUpTo(marks, toS - 1) };
    progress?.(Math.min(1, toS / durationS));
  }
  yield { rows: [], marks };
}

async function* analysed(recording: Recording, { readings, progress }: ExportOptions): AsyncGenerator<Findings> {
  const usersMarks = ((await recording.chart?.marks()) ?? []).filter((mark) => !isMonitorsOwn(mark));
  for await (const { toS, events } of analyseRecording(recording, { readings, progress })) {
    const rows = events.filter((event) => event.type === 'vitals').map(vitalsRowOf);
    yield { rows, marks: [...events.filter(isMonitorsOwn), ...takeUpTo(usersMarks, toS)].sort((a, b) => a.t - b.t) };
  }
  yield { rows: [], marks: usersMarks };
}

function isMonitorsOwn(event: MonitorEvent | Mark): event is Extract<Mark, { type: (typeof MONITORS_OWN)[number] }> {
  if (event.type === 'alarm' && PAGE_ALARM_IDS.includes(event.id)) return false;
  return MONITORS_OWN.some((type) => type === event.type);
}

/** Removes and gives those that are no later than `endS`, from a list in order of time. */
export function takeUpTo<T extends { readonly t: number }>(items: T[], endS: number): T[] {
  const count = items.findIndex(({ t }) => t > endS);
  return items.splice(0, count < 0 ? items.length : count);
}
