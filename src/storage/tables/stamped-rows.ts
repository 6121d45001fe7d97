import { requireDuration } from '../formats/limits.ts';
import { TableError } from './lines.ts';
import type { Piece } from './timeline.ts';

/** Stands in for a `Timeline` where each row's stamp is its true time, and so nothing is fitted. */
export class StampedRows {
  readonly pieces: Piece[] = [];
  readonly setBack = { count: 0, firstLine: 0 };
  rowCount = 0;
  private lastS = -Infinity;

  constructor(private readonly rateHz: number) {}

  /** To the end of the fastest column's last sample. The stamp may have been rounded down a little. */
  get durationS(): number {
    return (Math.floor(this.lastS * this.rateHz + 0.1) + 1) / this.rateHz;
  }

  add(stampS: number, line: number): void {
    if (stampS < this.lastS) {
      throw new TableError(`Line ${line}: the time goes back. Sort the rows, or split the table there.`);
    }
    this.lastS = stampS;
    this.rowCount++;
  }

  close(): void {
    requireDuration(this.durationS);
  }
}
