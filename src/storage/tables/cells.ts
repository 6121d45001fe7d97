import { isNumber } from './cell-numbers.ts';
import { isClockTime } from './clock-times.ts';

/** Commas come last because they are also decimal marks. A space stands for any run of blanks. */
const SEPARATORS = ['\t', ';', '|', ' ', ','];
const SNIFFED_LINES = 400;
/** A separator that cuts fewer of those lines into values has only met a title with numbers in it. */
const TITLE_SHARE = 0.05;
/** Not a column named "#" or "%", nor a spreadsheet's error such as #N/A. */
const COMMENT = /^[ \t]*"?(#(?![,;\t|"]|N\/A|[A-Z/0]+[!?])|%(?![,;\t|"])|\/\/)+/;
/** A blank beside another separator only pads it. */
const BLANK_SEPARATED = /"[^"]*"(?![^ \t])|[^ \t](?:[^ \t]|(?<=[,;|])[ \t]+|[ \t]{1,8}(?=[,;|]))*/g;
const EXCEL_HINT = /^"?sep=(.)"?[,;\t]*$/i;

export const isValue = (cell = ''): boolean => isNumber(cell) || isClockTime(cell);
export const isComment = (text: string): boolean => COMMENT.test(text);
export const withoutCommentMark = (text: string): string => text.replace(COMMENT, '');

/** The first `count` cells of a line, trimmed and unquoted. */
export function cellsOf(text: string, separator: string, count: number): string[] {
  if (separator === ' ') return (text.match(BLANK_SEPARATED) ?? []).slice(0, count).map(unquoted);
  const cells = text.includes('"') ? splitAroundQuotes(text, separator, count) : text.split(separator, count);
  for (let k = 0; k < cells.length; k++) cells[k] = unquoted(cells[k].trim());
  return cells;
}

export function withoutEmptyEnd(cells: string[]): string[] {
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** The separator that Excel's first line names, or else the one that cuts the most lines into values. */
export function separatorOf(texts: readonly string[], maxColumns: number): string {
  const hint = EXCEL_HINT.exec(texts[0] ?? '');
  if (hint) return hint[1];
  const sample = texts.filter((text) => !isComment(text)).slice(0, SNIFFED_LINES);
  const scores = SEPARATORS.map((each) => sample.filter((text) => isWellSplit(cellsOf(text, each, maxColumns))).length);
  // A bad row or two must not hand the choice to a separator that merely cuts numbers in half.
  const enough = Math.max(Math.max(...scores) / 2, TITLE_SHARE * sample.length);
  const chosen = SEPARATORS[scores.findIndex((score) => score > enough)] ?? ',';
  if (chosen !== ',') return chosen;
  const isOnEveryLine = (each: string): boolean => sample.length > 0 && sample.every((text) => text.includes(each));
  const isWholeCell = (text: string, each: string): boolean => cellsOf(text, each, maxColumns).some(isValue);
  // Beside a column of words, or before an empty one, there is only one value to find.
  return ['\t', ';', '|'].find((each) => isOnEveryLine(each) && isWholeCell(sample[sample.length - 1], each)) ?? ',';
}

export function hasTwoValues(cells: readonly string[]): boolean {
  return cells.filter(isValue).length >= 2;
}

/** Split at its blanks, `0.5,98,step 1 of 2` has two numbers, but it also has a cell that is still a row. */
function isWellSplit(cells: readonly string[]): boolean {
  return hasTwoValues(cells) && !cells.some((cell) => !isValue(cell) && hasTwoValues(cell.split(',')));
}

function splitAroundQuotes(text: string, separator: string, count: number): string[] {
  const cells: string[] = [];
  let isOpen = false;
  for (const piece of text.split(separator)) {
    if (isOpen) cells[cells.length - 1] += separator + piece;
    else if (cells.length === count) break;
    else cells.push(piece);
    const flips = piece.split('"').length % 2 === 0;
    if (flips && (isOpen || piece.trimStart().startsWith('"'))) isOpen = !isOpen;
  }
  return cells;
}

/** PhysioNet's tools quote with apostrophes. */
function unquoted(cell: string): string {
  const quote = cell[0];
  if ((quote !== '"' && quote !== "'") || cell.length < 2 || !cell.endsWith(quote)) return cell;
  return cell.slice(1, -1).replaceAll('""', '"').trim();
}
