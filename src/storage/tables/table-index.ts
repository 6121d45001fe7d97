import type { Progress } from '../../core/progress.ts';
import { cadenceOf, roundRateHz, strideOf } from './cadence.ts';
import { isMissing, numberWith } from './cell-numbers.ts';
import { cellsOf, isComment, isValue, withoutEmptyEnd } from './cells.ts';
import type { Chunk, Line } from './lines.ts';
import { type ColumnPlan, isAnalysed } from './plan.ts';
import type { TablePreview } from './preview.ts';
import { StampedRows } from './stamped-rows.ts';
import { stampReader } from './stamps.ts';
import { MAX_COLUMNS } from './table.ts';
import { type Piece, Timeline, timesOfRows } from './timeline.ts';
import type { Timing } from './timing.ts';

export interface IndexedChunk extends Chunk {
  readonly firstRow: number;
  readonly startS: number;
  /** Which of its lines hold no row: titles, comments and other sensors. Null if every line is a row. */
  readonly skipped: Uint8Array | null;
  readonly rowCount: number;
}

/** Where each moment lies in the file. It takes about a thousandth of the file's size. */
export interface TableIndex {
  readonly chunks: readonly IndexedChunk[];
  readonly pieces: readonly Piece[];
  readonly durationS: number;
  /** For each column that was asked for: its own rate, or NaN if it has too few values to tell. */
  readonly ratesHz: readonly number[];
  readonly warnings: readonly string[];
}

export interface TableLayout {
  readonly preview: TablePreview;
  readonly timing: Timing;
  readonly filters: readonly ColumnPlan[];
  readonly signals: readonly ColumnPlan[];
}

/** This many values give a slow column's rate to a part in a thousand or better. */
const VALUES_FOR_STRIDE = 4000;

/** Reads the table through once, and keeps none of its samples. */
export async function indexTable(layout: TableLayout, progress?: Progress): Promise<TableIndex> {
  const { signals, timing } = layout;
  const { text } = layout.preview;
  const indexer = new Indexer(layout);
  const chunks: IndexedChunk[] = [];
  const { timeline } = indexer;
  for await (const { startByte, endByte, lines } of text.chunks()) {
    const firstRow = timeline.rowCount;
    const cutLine = endByte === text.file.blob.size ? indexer.cutShortAmong(lines) : undefined;
    const skipped = new Uint8Array((lines.length + 7) >> 3);
    indexer.beginChunk();
    for (let n = 0; n < lines.length; n++) {
      if (lines[n] === cutLine || !indexer.take(lines[n])) skipped[n >> 3] |= 1 << (n & 7);
    }
    const rowCount = timeline.rowCount - firstRow;
    if (rowCount > 0)
      chunks.push({
        startByte,
        endByte,
        firstRow,
        startS: indexer.firstStampS,
        rowCount,
        skipped: rowCount < lines.length ? skipped : null,
      });
    progress?.(endByte / text.file.blob.size);
  }
  timeline.close();
  const { pieces, durationS } = timeline;
  const fitted = (chunk: IndexedChunk): IndexedChunk => ({
    ...chunk,
    startS: timesOfRows(pieces, chunk.firstRow, 1)[0],
  });
  return {
    chunks: timing.mergedFrom === undefined ? chunks.map(fitted) : chunks,
    pieces,
    durationS,
    ratesHz: signals.map((_, k) => indexer.rateHzOf(k)),
    warnings: indexer.warnings(),
  };
}

export function isSkipped({ skipped }: IndexedChunk, line: number): boolean {
  return skipped !== null && (skipped[line >> 3] & (1 << (line & 7))) !== 0;
}

class Indexer {
  readonly timeline: Timeline | StampedRows;
  /** Of the chunk in hand. */
  firstStampS = NaN;
  /** For each signal, where it has its first values: the rows, or in a merged table their times. */
  private readonly filledAt: number[][];
  private readonly isMerged: boolean;
  private readonly readStamp: ((cell: string) => number) | null;
  private readonly leftOut: { count: number; firstLine: number };
  /** For each signal, the first of those lines in which it has something other than a number. */
  private readonly wordLines: number[] = [];
  private unsettled: number[] = [];
  private cellCount = 0;
  private cutLine = 0;

  constructor(private readonly layout: TableLayout) {
    const { format, mergedFrom, rateHz } = layout.timing;
    const { damagedLines } = layout.preview;
    this.leftOut = { count: damagedLines.length, firstLine: damagedLines[0] };
    this.isMerged = mergedFrom !== undefined;
    this.timeline = this.isMerged ? new StampedRows(rateHz) : new Timeline(layout.timing);
    this.readStamp = format && stampReader(format);
    this.filledAt = layout.signals.map(() => []);
  }

  /** Cutting lines into cells is most of the work, so it stops at the last column that still has something to tell. */
  beginChunk(): void {
    this.firstStampS = NaN;
    const { signals, filters, timing } = this.layout;
    this.unsettled = [...signals.keys()].filter((k) => this.filledAt[k].length < VALUES_FOR_STRIDE);
    const columns = [...filters, ...this.unsettled.map((k) => signals[k])].map(({ index }) => index);
    this.cellCount = 1 + Math.max(timing.format?.column ?? 0, ...columns);
  }

  /** The last line, if it has fewer cells than the rows before it. Its last number may have lost digits. */
  cutShortAmong(lines: readonly Line[]): Line | undefined {
    const last = lines.slice(-3).map(({ text }) => cellsOf(text, this.layout.preview.separator, MAX_COLUMNS));
    if (last.length < 3 || last[0].length !== last[1].length || !last[2].some(isValue)) return undefined;
    if (last[2].length >= withoutEmptyEnd(last[1]).length) return undefined;
    this.cutLine = lines[lines.length - 1].number;
    return lines.at(-1);
  }

  /** Whether the line is a row. */
  take({ number, text }: Line): boolean {
    const { preview, filters, signals, timing } = this.layout;
    if (number < preview.rows[0].line || isComment(text)) return false;
    const cells = cellsOf(text, preview.separator, this.cellCount);
    for (const { index, value } of filters) if (cells[index] !== value) return false;
    const row = this.timeline.rowCount;
    const stampCell = cells[timing.format?.column ?? 0] ?? '';
    const stampS = this.readStamp ? this.readStamp(stampCell) : row * timing.cadence.stepS;
    const isPlain = this.readStamp ? !Number.isNaN(stampS) : Number.isFinite(Number(stampCell || NaN));
    if (!isPlain && !this.isRowAfterAll(text, stampCell, number)) return false;
    this.timeline.add(stampS, number);
    if (Number.isNaN(this.firstStampS)) this.firstStampS = stampS;
    const at = this.isMerged ? stampS : row;
    for (const k of this.unsettled) {
      const cell = cells[signals[k].index];
      if (isMissing(cell)) continue;
      // A word where a number belongs still shows that a sample was due.
      this.filledAt[k].push(at);
      if (!this.wordLines[k] && Number.isNaN(numberWith(signals[k].mark, cell))) this.wordLines[k] = number;
    }
    return true;
  }

  rateHzOf(signal: number): number {
    const filledAt = this.filledAt[signal];
    if (this.isMerged || filledAt.length === 0) return cadenceOf(filledAt)?.rateHz ?? NaN;
    const [stride, { rateHz }] = [strideOf(filledAt), this.layout.timing];
    return Number.isInteger(stride) ? rateHz / stride : roundRateHz(rateHz / stride);
  }

  warnings(): string[] {
    const { leftOut, cutLine, timeline } = this;
    const where = ({ count, firstLine }: typeof leftOut): string =>
      `line ${firstLine}${count > 1 ? ` and ${count - 1} more` : ''}`;
    return [
      leftOut.count > 0 && `No row could be read at ${where(leftOut)}.`,
      timeline.setBack.count > 0 && `Time goes back at ${where(timeline.setBack)}. The rows follow on after a gap.`,
      ...this.layout.signals.map(
        (signal, k) =>
          this.wordLines[k] > 0 &&
          isAnalysed(signal) &&
          `Line ${this.wordLines[k]} has no number in ${signal.name}. Such cells are missing samples.`,
      ),
      cutLine > 0 && `${this.layout.preview.name} is cut short in line ${cutLine}, which is left out.`,
    ].filter((warning) => warning !== false);
  }

  /** Where rows are counted, one of nothing but missing values still takes its time. */
  private isRowAfterAll(text: string, stampCell: string, line: number): boolean {
    const cells = cellsOf(text, this.layout.preview.separator, MAX_COLUMNS);
    if (withoutEmptyEnd(cells).length === 0) return !this.readStamp && text.trim() === '""';
    const hasValue = cells.some(isValue);
    const isRow = this.readStamp
      ? hasValue && stampCell === '' && !this.isMerged
      : hasValue || cells.every((cell) => isMissing(cell));
    if (!isRow && this.leftOut.count++ === 0) this.leftOut.firstLine = line;
    return isRow;
  }
}
