import type { Chart, Mark } from '../../../core/chart.ts';
import { type RowColumns, trendOfColumns } from '../../../core/trend.ts';
import { decodeBeats, type Head } from './chunk.ts';
import { unpackList } from './plain-data.ts';
import { decodeRowColumns, decodeRows } from './row-coding.ts';
import { markSchema, reportSchema } from './schemas.ts';

export function headsWithin(heads: readonly Head[], fromS: number, toS: number): Head[] {
  return heads.filter(({ firstS, lastS }) => firstS < toS && lastS >= fromS);
}

/** The whole chart is in the chunks' heads, so it never waits for storage. */
export function chartOf(heads: readonly Head[]): Chart {
  const columns = new Map<Head, RowColumns>();

  function columnsOf(head: Head): RowColumns {
    const found = columns.get(head) ?? decodeRowColumns(head.rows);
    columns.set(head, found);
    return found;
  }

  function timed<T>(itemsOf: (head: Head) => T[], timeOf: (item: T) => number) {
    return async (fromS: number, toS: number): Promise<T[]> =>
      headsWithin(heads, fromS, toS)
        .flatMap(itemsOf)
        .filter((item) => timeOf(item) >= fromS && timeOf(item) < toS)
        .sort((a, b) => timeOf(a) - timeOf(b));
  }

  return {
    marks: async () => standing(heads.flatMap((head) => unpackList(head.marks, markSchema))),
    rows: timed((head) => decodeRows(head.rows), timeOfItem),
    beats: timed((head) => decodeBeats(head.beats), Number),
    reports: timed((head) => unpackList(head.reports, reportSchema), timeOfItem),
    trend: async (fromS, toS, maxBins) =>
      trendOfColumns(headsWithin(heads, fromS, toS).map(columnsOf), fromS, toS, maxBins),
  };
}

function timeOfItem({ t }: { readonly t: number }): number {
  return t;
}

/** Takes marks in the order in which they were written. */
function standing(marks: readonly Mark[]): Mark[] {
  const latestNotes = new Map(marks.flatMap((mark) => (mark.type === 'note' ? [[mark.id, mark] as const] : [])));
  return marks
    .filter((mark) => mark.type !== 'note' || (latestNotes.get(mark.id) === mark && mark.text !== ''))
    .sort((a, b) => a.t - b.t);
}
