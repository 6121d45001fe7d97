import { requireDuration } from '../formats/limits.ts';
import { TableError } from './lines.ts';
import type { Timing } from './timing.ts';

/** Rows that are evenly spaced in time, up to the first row of the next piece. */
export interface Piece {
  readonly firstRow: number;
  readonly startS: number;
  readonly stepS: number;
}

/** A line through this much time, and this many stamps, averages out their jitter and still follows a drifting clock. */
const FIT = { spanS: 10, stamps: 20 };
/** Fewer stamps than this tell the rate less well than the start of the table did. */
const MIN_STAMPS_FOR_SLOPE = 8;
/** A month with a gap every few seconds, in some tens of megabytes. */
const MAX_PIECES = 500_000;
/** Rows whose stamps miss the sampling times by less than this share of a step are taken as they are. */
const SNAP_STEPS = 0.1;
/** Where the clock was set back, the rows follow on after this many steps, so that nothing is measured across it. */
const SET_BACK_STEPS = 3;

/**
 * Finds when each row was taken. Samples are taken evenly, whatever their stamps say, so the stamps between gaps are
 * fitted with straight lines. Of rows that share a stamp only the first counts, since the stamp is truest for it.
 */
export class Timeline {
  readonly pieces: Piece[] = [];
  rowCount = 0;
  /** The lines at which time went back. */
  readonly setBack = { count: 0, firstLine: 0 };
  private firstRow = 0;
  private rows: number[] = [];
  private timesS: number[] = [];
  private followsGap = true;
  private lastS = NaN;
  private shiftS = 0;
  private originS = NaN;

  constructor(private readonly timing: Timing) {}

  get durationS(): number {
    const last = this.pieces.at(-1);
    return last ? last.startS + (this.rowCount - last.firstRow) * last.stepS : 0;
  }

  /** A row with no stamp of its own is given NaN. */
  add(stampS: number, line: number): void {
    const { gapS, stampS: usualS } = this.timing.cadence;
    const stepS = stampS + this.shiftS - this.lastS;
    if (!Number.isNaN(stampS) && stepS !== 0) {
      if (stepS < -gapS) {
        if (this.setBack.count++ === 0) this.setBack.firstLine = line;
        this.shiftS += SET_BACK_STEPS * usualS - stepS;
      }
      const isGap = Math.abs(stepS) > gapS;
      const isFull = this.rows.length >= FIT.stamps && this.lastS - this.timesS[0] >= FIT.spanS;
      if (isGap || isFull) this.close(isGap);
      this.lastS = stampS + this.shiftS;
      this.rows.push(this.rowCount);
      this.timesS.push(this.lastS);
    }
    this.rowCount++;
  }

  close(atGap = true): void {
    const { rows, timesS } = this;
    // The first of a coarse clock's stamps began some time before its first row.
    const skipped = this.followsGap && rows.length > 1 && rows[1] - rows[0] > 1 ? 1 : 0;
    if (rows.length > 0) this.fit(rows.slice(skipped), timesS.slice(skipped), this.firstRow, this.rowCount);
    [this.rows, this.timesS, this.firstRow, this.followsGap] = [[], [], this.rowCount, atGap];
    requireDuration(this.durationS);
    if (this.pieces.length > MAX_PIECES) throw new TableError(`The times have more than ${MAX_PIECES} gaps or jumps.`);
  }

  /** Stamps that no one line fits, as where the rate changes, are fitted in halves. */
  private fit(rows: readonly number[], timesS: readonly number[], firstRow: number, endRow: number): void {
    const { cadence } = this.timing;
    const line = lineThrough(rows, timesS, cadence.stepS);
    const half = rows.length >> 1;
    if (line.scatterS > cadence.gapS / 2 && half >= MIN_STAMPS_FOR_SLOPE) {
      this.fit(rows.slice(0, half), timesS.slice(0, half), firstRow, rows[half]);
      this.fit(rows.slice(half), timesS.slice(half), rows[half], endRow);
      return;
    }
    if (this.pieces.length === 0) this.originS = line.at(firstRow);
    const [startS, endS] = [firstRow, endRow].map((row) => line.at(row) - this.originS);
    this.keep({ firstRow, startS, stepS: (endS - startS) / (endRow - firstRow) }, endRow, line.scatterS);
  }

  private keep(fitted: Piece, endRow: number, scatterS: number): void {
    const { firstRow } = fitted;
    const { rateHz } = this.timing;
    const timeOf = (piece: Piece, row: number): number => piece.startS + (row - piece.firstRow) * piece.stepS;
    const slackS = Math.max(SNAP_STEPS / rateHz, scatterS);
    const agrees = (piece: Piece): boolean =>
      [firstRow, endRow].every((row) => Math.abs(timeOf(piece, row) - timeOf(fitted, row)) <= slackS);
    const last = this.pieces.at(-1);
    if (last && agrees(last)) return;
    const onGrid = { firstRow, startS: Math.round(fitted.startS * rateHz) / rateHz, stepS: 1 / rateHz };
    const piece = agrees(onGrid) ? onGrid : fitted;
    const dueS = last ? timeOf(last, firstRow) : 0;
    // Two fits never quite meet. Only a gap may part them, and time may never go back.
    if (piece.startS > dueS - piece.stepS / 2 && (this.followsGap || piece.startS < dueS + piece.stepS / 2)) {
      this.pieces.push(piece);
    } else {
      const stepS = Math.max((timeOf(piece, endRow) - dueS) / (endRow - firstRow), piece.stepS / 2);
      this.pieces.push({ firstRow, startS: dueS, stepS });
    }
  }
}

/** Least squares, in one pass because it sees every row of the table. */
function lineThrough(
  rows: readonly number[],
  timesS: readonly number[],
  usualStepS: number,
): { at: (row: number) => number; scatterS: number } {
  const count = rows.length;
  let [sumX, sumY, sumXX, sumXY, sumYY] = [0, 0, 0, 0, 0];
  for (let n = 0; n < count; n++) {
    const x = rows[n] - rows[0];
    const y = timesS[n] - timesS[0];
    sumX += x;
    sumY += y;
    sumXX += x * x;
    sumXY += x * y;
    sumYY += y * y;
  }
  const [xx, xy, yy] = [sumXX - sumX ** 2 / count, sumXY - (sumX * sumY) / count, sumYY - sumY ** 2 / count];
  const stepS = count >= MIN_STAMPS_FOR_SLOPE && xy > 0 ? xy / xx : usualStepS;
  return {
    at: (row) => timesS[0] + sumY / count + (row - rows[0] - sumX / count) * stepS,
    scatterS: Math.sqrt(Math.max(0, yy - 2 * stepS * xy + stepS ** 2 * xx) / count),
  };
}

/** The times of `count` rows from `firstRow`. */
export function timesOfRows(pieces: readonly Piece[], firstRow: number, count: number): Float64Array {
  let k = Math.max(0, countWhile(pieces, (piece) => piece.firstRow <= firstRow) - 1);
  return new Float64Array(count).map((_, n) => {
    while (k + 1 < pieces.length && pieces[k + 1].firstRow <= firstRow + n) k++;
    return pieces[k].startS + (firstRow + n - pieces[k].firstRow) * pieces[k].stepS;
  });
}

/** How many of the items pass, where those that do all come first. */
export function countWhile<T>(items: ArrayLike<T>, passes: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
