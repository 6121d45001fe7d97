import { SIGNAL_COUNT } from '../formats/limits.ts';
import { numberWith } from './cell-numbers.ts';
import { cellsOf, isComment, separatorOf, withoutEmptyEnd } from './cells.ts';
import { hasOpenQuote, type Line, TableError, TextFile } from './lines.ts';

export interface Row {
  /** Where the row starts in the file, from 1. */
  readonly line: number;
  /** Trimmed, and without the empty cells at the end. */
  readonly cells: readonly string[];
}

export const MAX_COLUMNS = SIGNAL_COUNT.max;

/** A cell's number, or NaN. A comma is a decimal mark, so this suits quantities that are never grouped in thousands. */
export function numberIn(cell = ''): number {
  return numberWith(cell.includes(',') ? ',' : '.', cell.trim());
}

/** The lines in the first `bytes` of a file, or a little more, and what separates their cells. */
export async function readStart(text: TextFile, bytes: number): Promise<{ lines: Line[]; separator: string }> {
  let lines: Line[] = [];
  for await (const chunk of text.chunks()) {
    if (chunk.startByte === 0 && isBinary(chunk.lines)) {
      throw new TableError('This is not a text table. Save it from the spreadsheet as CSV.');
    }
    lines = lines.concat(chunk.lines);
    if (chunk.endByte >= bytes) break;
  }
  const texts = lines.map((line) => line.text);
  return { lines, separator: separatorOf(texts, MAX_COLUMNS) };
}

/** Without comments and empty rows. */
export function rowsOf(lines: readonly Line[], separator: string): Row[] {
  return lines.flatMap(({ number, text }) => {
    const cells = isComment(text) ? [] : withoutEmptyEnd(cellsOf(text, separator, MAX_COLUMNS + 1));
    if (cells.length > MAX_COLUMNS) throw new TableError(`Line ${number} has more than ${MAX_COLUMNS} columns.`);
    return cells.length > 0 ? [{ line: number, cells }] : [];
  });
}

/** All the rows of a small table. */
export async function readTable(blob: Blob, maxBytes: number): Promise<Row[]> {
  if (blob.size > maxBytes) throw new TableError(`The file is larger than the limit of ${maxBytes / 1e6} MB.`);
  const { lines, separator } = await readStart(await TextFile.open({ name: 'The file', blob }), maxBytes);
  const stray = lines.find(({ text }) => !isComment(text) && hasOpenQuote(text));
  if (stray) throw new TableError(`Line ${stray.number} has a stray quotation mark. Close or remove it.`);
  return rowsOf(lines, separator);
}

/** A logger that loses power leaves zeros in a line or two, but other kinds of file have them all through. */
function isBinary(lines: readonly Line[]): boolean {
  const withZeros = lines.filter(({ text }) => text.includes('\0')).length;
  return withZeros > Math.min(lines.length / 2, Math.max(2, lines.length / 10));
}
