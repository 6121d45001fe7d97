import { median } from '../../core/dsp/statistics.ts';
import { quoted } from '../formats/recording-error.ts';
import { isWithin, type Limit } from '../formats/limits.ts';
import { hasTwoValues } from './cells.ts';
import { TableError } from './lines.ts';
import { numberIn, type Row } from './table.ts';

/** Wider than any living subject gives. A value outside is a typing error or a placeholder. */
export const RATIO: Limit = { min: 0.1, max: 4 };
export const SATURATION_PERCENT: Limit = { min: 20, max: 100 };

export interface Layout {
  readonly header: Row | null;
  readonly body: readonly Row[];
  readonly ratioColumn: number;
  readonly saturationColumn: number;
}

/** Best first: a study often lists an oximeter's own SpO2 beside the reference. */
const RATIO_NAMES = [/^r$/, /\b(r|ratios?|ror|rvalue)\b/];
const SATURATION_NAMES = [
  /sao2|^ref(erence)?$|^(?=.*\b(ref|arterial|abg|co ?ox))(?=.*(sat|o2))/,
  /o2\b(?<!fio2|co2|pao2|\bpo2)|\bsat/,
];

/** Finds the two columns by their names or, failing that, by their values. */
export function layoutOf(rows: readonly Row[]): Layout {
  const firstData = rows.findIndex(({ cells }) => hasTwoValues(cells));
  if (firstData < 0) throw new TableError('No row has two numbers. The table needs a column of R and one of SaO2.');
  const headerIndex = findHeader(rows);
  if (headerIndex < 0) return layoutByValues(rows, firstData);
  const header = rows[headerIndex];
  return {
    header,
    body: rows.slice(headerIndex + 1),
    ratioColumn: onlyColumn(header, RATIO_NAMES, 'R'),
    saturationColumn: onlyColumn(header, SATURATION_NAMES, 'SaO2'),
  };
}

/** A column's saturations in percent, whether it holds percentages or fractions. */
export function saturationsIn(body: readonly Row[], column: number): number[] {
  const values = body.map(({ cells }) => numberIn(cells[column]));
  const areFractions = median(values.filter(Number.isFinite)) <= 1;
  return areFractions ? values.map((value) => Number((100 * value).toPrecision(12))) : values;
}

export function ratiosIn(body: readonly Row[], column: number): number[] {
  return body.map(({ cells }) => numberIn(cells[column]));
}

/** A title can read like a header, so this is the last one above the first ratio. */
function findHeader(rows: readonly Row[]): number {
  let found = -1;
  for (const [index, row] of rows.entries()) {
    if (!hasTwoValues(row.cells)) {
      if (isHeader(row)) found = index;
    } else if (found >= 0) {
      const ratios = columnsNamed(rows[found], RATIO_NAMES).map((column) => numberIn(row.cells[column]));
      if (ratios.some(Number.isFinite)) break;
    }
  }
  return found;
}

function isHeader(row: Row): boolean {
  const saturations = columnsNamed(row, SATURATION_NAMES);
  return saturations.length > 0 && columnsNamed(row, RATIO_NAMES).some((column) => !saturations.includes(column));
}

function columnsNamed({ cells }: Row, patterns: readonly RegExp[]): number[] {
  const names = cells.map(plainName);
  const matches = patterns.map((pattern) => [...names.keys()].filter((column) => pattern.test(names[column])));
  return matches.find((columns) => columns.length > 0) ?? [];
}

/** "SaO₂ (%)" becomes "sao2". */
function plainName(cell: string): string {
  const lower = cell.normalize('NFKC').toLowerCase();
  return lower.replace(/[^\p{L}\d]+/gu, ' ').trim();
}

function onlyColumn(header: Row, patterns: readonly RegExp[], name: string): number {
  const columns = columnsNamed(header, patterns);
  if (columns.length === 1) return columns[0];
  const [first, second] = columns.map((column) => quoted(header.cells[column]));
  throw new TableError(`Line ${header.line}: both ${first} and ${second} could be ${name}. Rename or remove one.`);
}

function layoutByValues(rows: readonly Row[], firstData: number): Layout {
  // A row just above with a single number is a bad row to report, not a title.
  let start = firstData;
  while (rows[start - 1]?.cells.some((cell) => Number.isFinite(numberIn(cell)))) start--;
  const body = rows.slice(start);
  const columns = [...rows[firstData].cells.keys()];
  // Typical values settle most tables, bad rows and all. Fractions are told from R only by never passing 1.
  for (const fits of [typicallyWithin, alwaysWithin]) {
    const ratios = columns.filter((column) => fits(ratiosIn(body, column), RATIO));
    const saturations = columns.filter((column) => fits(saturationsIn(body, column), SATURATION_PERCENT));
    const pairs = ratios.flatMap((ratioColumn) =>
      saturations
        .filter((other) => other !== ratioColumn)
        .map((saturationColumn) => ({ ratioColumn, saturationColumn })),
    );
    if (pairs.length === 1) return { header: null, body, ...pairs[0] };
  }
  throw new TableError(
    'It is not clear which column is R and which is the reference. Add a header row that names them R and SaO2.',
  );
}

function typicallyWithin(values: readonly number[], limit: Limit): boolean {
  return isWithin(median(values.filter(Number.isFinite)), limit);
}

function alwaysWithin(values: readonly number[], limit: Limit): boolean {
  return typicallyWithin(values, limit) && values.filter(Number.isFinite).every((value) => isWithin(value, limit));
}
