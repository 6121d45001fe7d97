import type { BreatheDownPoint } from '../../core/ppg/breathe-down.ts';
import { median } from '../../core/dsp/statistics.ts';
import { isWithin } from '../formats/limits.ts';
import { quoted } from '../formats/recording-error.ts';
import { layoutOf, RATIO, ratiosIn, SATURATION_PERCENT, saturationsIn, type Layout } from './breathe-down-columns.ts';
import { TableError } from './lines.ts';
import { readTable, type Row } from './table.ts';

/** A hundred times a full study. */
export const BREATHE_DOWN_LIMITS = { bytes: 2_000_000, rows: 20_000 } as const;
/** With more bad rows than this, the table has probably been misunderstood. */
const MAX_BAD_SHARE = 0.25;

export interface BreatheDownTable {
  readonly points: readonly BreatheDownPoint[];
  /** The columns that were used, for the user to check. */
  readonly ratioColumn: string;
  readonly saturationColumn: string;
  /** A sentence for each row that was left out. */
  readonly badRows: readonly string[];
}

/** Throws a TableError. */
export async function readBreatheDown(file: Blob): Promise<BreatheDownTable> {
  const rows = await readTable(file, BREATHE_DOWN_LIMITS.bytes);
  if (rows.length > BREATHE_DOWN_LIMITS.rows) {
    throw new TableError(`The table has ${rows.length} rows, and the limit is ${BREATHE_DOWN_LIMITS.rows}.`);
  }
  const layout = layoutOf(rows);
  const { header, body, ratioColumn, saturationColumn } = layout;
  const [ratios, saturations] = [ratiosIn(body, ratioColumn), saturationsIn(body, saturationColumn)];
  const width = header?.cells.length ?? median(body.map(({ cells }) => cells.length));
  const points: BreatheDownPoint[] = [];
  const badRows: string[] = [];
  for (const [index, row] of body.entries()) {
    const point = { ratio: ratios[index], referencePercent: saturations[index] };
    const problem = widthProblem(row, width) ?? valueProblem(row, point, layout);
    if (problem) badRows.push(`Line ${row.line}: ${problem}.`);
    else points.push(point);
  }
  if (badRows.length > MAX_BAD_SHARE * body.length) {
    throw new TableError(`${badRows.length} of ${body.length} rows cannot be used. ${badRows[0]}`);
  }
  const nameOf = (column: number): string => (header ? quoted(header.cells[column]) : `column ${column + 1}`);
  return { points, ratioColumn: nameOf(ratioColumn), saturationColumn: nameOf(saturationColumn), badRows };
}

/** A note in the margin is harmless, but a surplus number may have pushed the others out of their columns. */
function widthProblem({ cells }: Row, width: number): string | null {
  if (!cells.slice(width).some((cell) => /^[\d.,%]+$/.test(cell))) return null;
  return `${cells.length} cells for ${Math.floor(width)} columns. Name every column, and separate decimal commas with semicolons`;
}

function valueProblem({ cells }: Row, point: BreatheDownPoint, layout: Layout): string | null {
  const shown = (column: number): string => (cells[column] ? quoted(cells[column]) : 'missing');
  if (!isWithin(point.ratio, RATIO)) {
    return `R is ${shown(layout.ratioColumn)}, and must be a number from ${RATIO.min} to ${RATIO.max}`;
  }
  if (isWithin(point.referencePercent, SATURATION_PERCENT)) return null;
  const { min, max } = SATURATION_PERCENT;
  return `the saturation is ${shown(layout.saturationColumn)}, and must be from ${min} to ${max} %, in the same unit as the rest`;
}
