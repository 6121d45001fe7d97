import { median } from '../../core/dsp/statistics.ts';
import { isMissing, isNumber } from './cell-numbers.ts';
import { cellsOf, hasTwoValues, isComment, isValue, withoutCommentMark, withoutEmptyEnd } from './cells.ts';
import { type Heading, headingOf, isUnit, namesTime } from './headings.ts';
import { CHUNK_BYTES, type Line, TableError, type TextFile } from './lines.ts';
import { MAX_COLUMNS, readStart, type Row, rowsOf } from './table.ts';

/** The start of a table, cut into cells. Everything that is guessed about a table is guessed from this. */
export interface TablePreview {
  readonly name: string;
  readonly separator: string;
  /** One for each column. Their text is empty if the table has none. */
  readonly headings: readonly Heading[];
  /** The rows have more values than there are headings, so a heading may stand over the wrong column. */
  readonly isMisaligned: boolean;
  /** The titles and comments above the rows. */
  readonly notes: string;
  readonly rows: readonly Row[];
}

/** Tens of seconds of waves, or hours of a trend. */
export const PREVIEW_BYTES = 3 * CHUNK_BYTES;
/** A title can hold numbers, but not this many rows of them in the table's own columns. */
const ROWS_IN_A_RUN = 3;
const SAMPLED_ROWS = 200;
/** No separator: the table has one column. */
const WHOLE_LINE = '\n';

export async function previewOf(text: TextFile): Promise<TablePreview> {
  const { lines, separator } = await readStart(text, PREVIEW_BYTES);
  const preview = layOut(text.file.name, lines, separator);
  // One heading over "0,25" shows that the comma is a decimal mark.
  const isOneColumn =
    separator === ',' &&
    preview.isMisaligned &&
    preview.headings.slice(1).every((heading) => heading.text === '') &&
    preview.rows.slice(0, SAMPLED_ROWS).every(({ cells }) => isNumber(cells.join(',')));
  return isOneColumn ? layOut(text.file.name, lines, WHOLE_LINE) : preview;
}

function layOut(name: string, lines: readonly Line[], separator: string): TablePreview {
  const all = rowsOf(lines, separator);
  const later = all.slice(all.length >> 1).slice(0, SAMPLED_ROWS);
  const numeric = fullestColumns(later);
  const isData = ({ cells }: Row): boolean =>
    cells.some(isValue) && numeric.every((column) => isValue(cells[column]) || isMissing(cells[column]));
  const opensRun = (_: Row, n: number): boolean => all.slice(n, n + ROWS_IN_A_RUN).every(isData);
  let first = all.findIndex(opensRun);
  if (first < 0) first = all.findIndex(isData);
  if (first < 0) throw new TableError(`${name} has no rows of numbers.`);
  // A bad row near the top must not turn the good ones above it into titles.
  while (first > 0 && isValue(all[first - 1].cells[numeric[0]]) && isValue(all[first - 1].cells[0])) first--;

  const rows = all.slice(first);
  const above = lines.filter(({ number }) => number < rows[0].line);
  const valueWidth = Math.ceil(median(later.map(({ cells }) => cells.findLastIndex(isValue) + 1)));
  const [names, units] = headerAmong(above, separator, valueWidth);
  const width = Math.max(
    withoutEmptyEnd([...names]).length,
    ...rows.slice(0, SAMPLED_ROWS).map(({ cells }) => cells.length),
  );
  return {
    name,
    separator,
    headings: Array.from({ length: width }, (_, column) => headingOf(names[column] ?? '', units[column])),
    isMisaligned: names.length > 0 && (names.length < valueWidth || (separator === ' ' && names.length !== width)),
    notes: above.map(({ text }) => text).join('\n'),
    rows,
  };
}

/** The columns that hold a value in about as many rows as any does. */
function fullestColumns(rows: readonly Row[]): number[] {
  const counts: number[] = new Array(Math.max(0, ...rows.map(({ cells }) => cells.length))).fill(0);
  for (const { cells } of rows) cells.forEach((cell, column) => (counts[column] += Number(isValue(cell))));
  const most = Math.max(...counts);
  return [...counts.keys()].filter((column) => counts[column] > 0.9 * most);
}

/** The row of names and the row of units. Either may be empty, and either may be written as a comment. */
function headerAmong(above: readonly Line[], separator: string, width: number): [string[], string[]] {
  const candidates = above
    .slice(-SAMPLED_ROWS)
    .map(({ text }) => ({ isComment: isComment(text), cells: headingCells(withoutCommentMark(text), separator) }))
    .filter(({ cells }) => cells.some((cell) => /\p{L}/u.test(cell) && !/^sep=/i.test(cell)));
  // A damaged first row has words too, but mostly numbers.
  const plain = candidates.filter(({ isComment, cells }, n) => !isComment && (n === 0 || !hasTwoValues(cells)));
  const wide = [plain, candidates].map((some) => some.filter(({ cells }) => cells.length >= width - 1 && fits(cells)));
  const [last, before] = (wide.find((some) => some.length > 0) ?? plain).map(({ cells }) => cells).reverse();
  if (before && isUnitsRow(last)) return [before, last];
  return [last ?? [], []];

  function fits(cells: readonly string[]): boolean {
    return cells.length >= width || (cells.length > 1 && !cells.some(isValue)) || isUnitsRow(cells);
  }
}

function isUnitsRow(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => !isMissing(cell));
  const hasName = filled.some((cell) => !isUnit(cell) && namesTime(headingOf(cell)));
  return !hasName && filled.filter(isUnit).length >= filled.length / 2;
}

/** Between blanks, a unit in brackets belongs to the name before it, unless the whole row is units. */
function headingCells(text: string, separator: string): string[] {
  const joins = separator === ' ' && !/^\s*[([]/.test(text);
  return cellsOf(joins ? text.replace(/(?<=\S) ([([])/g, '$1') : text, separator, MAX_COLUMNS);
}
