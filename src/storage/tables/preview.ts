import { median } from '../../core/dsp/statistics.ts';
import { isMissing, isNumber } from './cell-numbers.ts';
import { isValue, withoutEmptyEnd } from './cells.ts';
import { headerAmong } from './header-rows.ts';
import { type Heading, headingOf, namesTime } from './headings.ts';
import { CHUNK_BYTES, type Line, TableError, type TextFile } from './lines.ts';
import { serialLogOf } from './serial-log.ts';
import { MAX_COLUMNS, readStart, type Row, rowsOf } from './table.ts';

/** The start of a table, cut into cells. Everything that is guessed about a table is guessed from this. */
export interface TablePreview {
  readonly name: string;
  /** The rest of the rows must be read from this. */
  readonly text: TextFile;
  readonly separator: string;
  /** One for each column. Their text is empty if the table has none. */
  readonly headings: readonly Heading[];
  /** The rows have more values than there are headings, so a heading may stand over the wrong column. */
  readonly isMisaligned: boolean;
  /** The titles and comments above the rows. */
  readonly notes: string;
  readonly rows: readonly Row[];
  /** Those between the headings and the first row that were meant as rows. */
  readonly damagedLines: readonly number[];
}

/** Tens of seconds of waves, or hours of a trend. */
export const PREVIEW_BYTES = 3 * CHUNK_BYTES;
/** A title can hold numbers, but not this many rows of them in the table's own columns. */
const ROWS_IN_A_RUN = 3;
const SAMPLED_ROWS = 200;
/** No separator: the table has one column. */
const WHOLE_LINE = '\n';

export async function previewOf(saved: TextFile): Promise<TablePreview> {
  const start = await readStart(saved, PREVIEW_BYTES);
  const texts = start.lines.map((line) => line.text);
  const log = serialLogOf(texts, MAX_COLUMNS);
  const text = log ? saved.rewritten(log.rowOf) : saved;
  const { lines, separator } = log ? await readStart(text, PREVIEW_BYTES) : start;
  const preview = layOut(text, lines, separator, log?.names);
  // One heading over "0,25" shows that the comma is a decimal mark.
  const isOneColumn =
    separator === ',' &&
    preview.isMisaligned &&
    preview.headings.slice(1).every((heading) => heading.text === '') &&
    preview.rows.slice(0, SAMPLED_ROWS).every(({ cells }) => isNumber(cells.join(',')));
  return isOneColumn ? layOut(text, lines, WHOLE_LINE) : preview;
}

function layOut(
  text: TextFile,
  lines: readonly Line[],
  separator: string,
  givenNames?: readonly string[],
): TablePreview {
  const { name } = text.file;
  const all = rowsOf(lines, separator);
  const later = all.slice(all.length >> 1).slice(0, SAMPLED_ROWS);
  const numeric = fullestColumns(later);
  const isData = ({ cells }: Row): boolean =>
    cells.some(isValue) && numeric.every((column) => isValue(cells[column]) || isMissing(cells[column]));
  const opensRun = (_: Row, n: number): boolean => all.slice(n, n + ROWS_IN_A_RUN).every(isData);
  let first = all.findIndex(opensRun);
  if (first < 0) first = all.findIndex(isData);
  if (first < 0) throw new TableError(`${name} has no rows of numbers.`);
  // A bad row or a message near the top must not turn the good rows above it into titles.
  for (let n = first - 1; n >= 0 && n >= first - ROWS_IN_A_RUN; n--) {
    const { cells } = all[n];
    if (isValue(cells[numeric[0]]) && isValue(cells[0]) && (n === first - 1 || cells.length > 1)) first = n;
    else if (cells.length > 1) break;
  }

  const rows = all.slice(first);
  const above = lines.filter(({ number }) => number < rows[0].line);
  const valueWidth = Math.ceil(median(later.map(({ cells }) => cells.findLastIndex(isValue) + 1)));
  const damagedLines = damagedAmong(all.slice(0, first), numeric).map(({ line }) => line);
  const titles = above.filter(({ number }) => !damagedLines.includes(number));
  const [names, units] = givenNames ? [givenNames, []] : headerAmong(titles, separator, valueWidth);
  const width = Math.max(
    withoutEmptyEnd([...names]).length,
    ...rows.slice(0, SAMPLED_ROWS).map(({ cells }) => cells.length),
  );
  return {
    name,
    text,
    separator,
    headings: Array.from({ length: width }, (_, column) => headingOf(names[column] ?? '', units[column])),
    isMisaligned: names.length > 0 && (names.length < valueWidth || (separator === ' ' && names.length !== width)),
    notes: above.map((line) => line.text).join('\n'),
    rows,
    damagedLines,
  };
}

/** The last rows above the good ones, if they follow a full row of words and have half of their values. */
function damagedAmong(above: readonly Row[], numeric: readonly number[]): Row[] {
  const isPartRow = ({ cells }: Row): boolean =>
    2 * numeric.filter((column) => isValue(cells[column])).length >= numeric.length &&
    !cells.some((cell) => namesTime(headingOf(cell)));
  const last = above.findLastIndex((row) => !isPartRow(row));
  const cells = above[last]?.cells ?? [];
  return cells.length >= numeric.length && !cells.some(isValue) ? above.slice(last + 1).slice(-SAMPLED_ROWS) : [];
}

/** The columns that hold a value in about as many rows as any does. */
function fullestColumns(rows: readonly Row[]): number[] {
  const counts: number[] = new Array(Math.max(0, ...rows.map(({ cells }) => cells.length))).fill(0);
  for (const { cells } of rows) cells.forEach((cell, column) => (counts[column] += Number(isValue(cell))));
  const most = Math.max(...counts);
  return [...counts.keys()].filter((column) => counts[column] > 0.9 * most);
}
