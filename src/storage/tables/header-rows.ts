import { isMissing } from './cell-numbers.ts';
import { cellsOf, hasTwoValues, isComment, isValue, withoutCommentMark } from './cells.ts';
import { headingOf, isUnit, namesTime } from './headings.ts';
import type { Line } from './lines.ts';
import { MAX_COLUMNS } from './table.ts';

type Header = [names: string[], units: string[]];

/** The headings stand no further above the rows than this. */
const SEARCHED_LINES = 200;
/** The first cell of a row that says what the rest are, as LabChart and Apple's ECG files have it. */
const KEYS = { names: /^(ChannelTitle=|Lead)$/i, units: /^(UnitName=|Unit)$/i };

/** The row of names and the row of units. Either may be empty, and either may be written as a comment. */
export function headerAmong(above: readonly Line[], separator: string, width: number): Header {
  const candidates = above
    .slice(-SEARCHED_LINES)
    .map(({ text }) => ({ isComment: isComment(text), cells: headingCells(withoutCommentMark(text), separator) }))
    .filter(({ cells }) => cells.some((cell) => /\p{L}/u.test(cell) && !/^sep=/i.test(cell)));
  const keyed = keyedHeader(
    candidates.map(({ cells }) => cells),
    width,
  );
  if (keyed) return keyed;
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

/** The key stands over the times, if the table has any. */
function keyedHeader(rows: readonly string[][], width: number): Header | null {
  const [names, units] = [KEYS.names, KEYS.units].map((key) => rows.find((cells) => key.test(cells[0])));
  if (!names || !(units || names[0].endsWith('='))) return null;
  const aligned = (cells: readonly string[] = []): string[] => ['', ...cells.slice(1)].slice(-width);
  return names.length === width || names.length === width + 1 ? [aligned(names), aligned(units)] : null;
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
