import type { Span } from '../formats/spans.ts';
import { isNumber, numberWith } from './cell-numbers.ts';
import { cellsOf } from './cells.ts';
import type { ColumnPlan } from './plan.ts';
import { type IndexedChunk, isSkipped, type TableIndex, type TableLayout } from './table-index.ts';
import { countWhile, timesOfRows } from './timeline.ts';
import type { Timing } from './timing.ts';

/** How a column becomes a channel. */
export interface TableSignal {
  readonly column: ColumnPlan;
  readonly rateHz: number;
  readonly scale: number;
  readonly offset: number;
  /** It has a value in every row, and so an empty cell is a missing sample. */
  readonly isInEveryRow: boolean;
  /** A figure has no values in between, so the nearest is taken. */
  readonly isFigure: boolean;
}

interface ParsedChunk {
  readonly timesS: Float64Array;
  /** By signal. */
  readonly values: readonly Float32Array[];
}

/** A sample is read off the line between two values up to this many steps apart, so a lost row stays missing. */
const BRIDGED_STEPS = 1.75;
/** A value this near a sampling time, in steps, is that sample. */
const SAME_TIME_STEPS = 0.02;

/** Reads spans of a table onto each channel's even sampling times. Only the chunks of the last span are held. */
export class TableSamples {
  private held = new Map<IndexedChunk, Promise<ParsedChunk>>();

  constructor(
    private readonly layout: TableLayout,
    private readonly index: TableIndex,
    private readonly signals: readonly TableSignal[],
  ) {}

  async fill(spans: readonly Span[]): Promise<void> {
    const { signals } = this;
    const fromS = Math.min(...spans.map(({ first }, k) => (first - 2) / signals[k].rateHz));
    const toS = Math.max(...spans.map(({ first, samples }, k) => (first + samples.length + 2) / signals[k].rateHz));
    const [first, end] = [fromS, toS].map((timeS) => countWhile(this.index.chunks, ({ startS }) => startS <= timeS));
    const fillers = signals.map((signal, k) => new SpanFiller(signal, spans[k], this.layout.timing));
    const held = new Map<IndexedChunk, Promise<ParsedChunk>>();
    for (const chunk of this.index.chunks.slice(Math.max(0, first - 1), end)) {
      const parsing = this.held.get(chunk) ?? this.parse(chunk);
      const { timesS, values } = await parsing;
      held.set(chunk, parsing);
      fillers.forEach((filler, k) => filler.add(timesS, values[k]));
    }
    this.held = held;
  }

  private async parse(chunk: IndexedChunk): Promise<ParsedChunk> {
    const { signals, layout } = this;
    const width = layout.preview.headings.length;
    const values = signals.map(() => new Float32Array(chunk.rowCount).fill(NaN));
    const lines = (await layout.preview.text.linesOf(chunk)).filter((_, n) => !isSkipped(chunk, n));
    const { format, mergedFrom } = layout.timing;
    const timesS =
      mergedFrom === undefined
        ? timesOfRows(this.index.pieces, chunk.firstRow, chunk.rowCount)
        : new Float64Array(chunk.rowCount);
    for (let row = 0; row < lines.length; row++) {
      const cells = cellsOf(lines[row].text, layout.preview.separator, width + 1);
      if (format?.unitS && mergedFrom !== undefined) {
        timesS[row] = (numberWith(format.mark, cells[format.column]) - mergedFrom) * format.unitS;
      }
      // A surplus number, as where two lines have run together, may have pushed the others out of their columns.
      if (cells.length > width && isNumber(cells[width])) continue;
      for (let k = 0; k < signals.length; k++) {
        const { column, scale, offset } = signals[k];
        const value = Math.fround(numberWith(column.mark, cells[column.index]) * scale + offset);
        if (Number.isFinite(value)) values[k][row] = value;
      }
    }
    return { timesS, values };
  }
}

/** Takes a column's values in order of time. Positions are in samples from the start of the recording. */
class SpanFiller {
  private lastAt = -Infinity;
  private lastValue = NaN;
  /** A slow column's value stands in the nearest row, which can be a whole row from its own time. */
  private readonly slack: number;

  constructor(
    private readonly signal: TableSignal,
    private readonly span: Span,
    { rateHz, mergedFrom }: Timing,
  ) {
    const isOnTime = signal.isInEveryRow || mergedFrom !== undefined;
    this.slack = isOnTime ? SAME_TIME_STEPS : Math.min(0.5, signal.rateHz / rateHz - SAME_TIME_STEPS);
  }

  add(timesS: Float64Array, values: Float32Array): void {
    const { rateHz, isInEveryRow, isFigure } = this.signal;
    const { first, samples } = this.span;
    const end = first + samples.length;
    for (let row = countWhile(timesS, (timeS) => timeS * rateHz < first - 2); row < timesS.length; row++) {
      const value = values[row];
      if (!isInEveryRow && Number.isNaN(value)) continue;
      const exact = timesS[row] * rateHz;
      if (exact > end + 2) return;
      const nearest = Math.round(exact);
      const at = Math.abs(exact - nearest) <= this.slack ? nearest : exact;
      const { lastAt, lastValue } = this;
      const isBridged = at - lastAt <= BRIDGED_STEPS;
      for (let n = Math.max(first, isBridged ? Math.floor(lastAt) + 1 : Math.ceil(at)); n <= at && n < end; n++) {
        const share = n === at ? 1 : (n - lastAt) / (at - lastAt);
        if (share === 1 || (isFigure && share >= 0.5)) samples[n - first] = value;
        else samples[n - first] = isFigure ? lastValue : lastValue + share * (value - lastValue);
      }
      this.lastAt = at;
      this.lastValue = value;
    }
  }
}
