export type DecimalMark = '.' | ',';

/** As East Asian keyboards type them. Normalising everything would also turn a footnote's ¹ into a digit. */
const FULL_WIDTH = /[＋-９]/g;
/** As some spreadsheet formats write them: (1.5) and 1.5-. */
const LEDGER_NEGATIVE = /^\(([\d.,]+)\)$|^([\d.,]+)-$/;
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}((,\d\d)*[,'’\s]\d{3})+(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};
const GROUP_MARKS = { '.': /[,'’\s]/g, ',': /[.'’\s]/g };
/** Far more than any number has, and it keeps the patterns above quick. */
const MAX_NUMBER_LENGTH = 64;
const NO_VALUE = /^(|-+|nan|n\/?a|null|none|[+-]?inf(inity)?|#.*)$/i;

const WITH_UNIT = /^([^a-z]*\d)\s*(?:[mµμun]?s|sec|min|[mµμu]?V|m?g|mmHg|kPa|bpm|°\s?[CF])$/i;

/** A cell's number, or NaN. The mark that is not the decimal one may group thousands. */
export function numberWith(mark: DecimalMark, cell = ''): number {
  if (cell === '' || cell.length > MAX_NUMBER_LENGTH) return NaN;
  if (mark === '.') {
    const quick = Number(cell);
    if (Number.isFinite(quick)) return quick;
  }
  const text = cell
    .replace('−', '-')
    .replace(LEDGER_NEGATIVE, '-$1$2')
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .replace(/\s*%$/, '');
  const plain = (GROUPED[mark].test(text) ? text.replace(GROUP_MARKS[mark], '') : text).replace(',', '.');
  return PLAIN.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}

export function isNumber(cell = ''): boolean {
  return !Number.isNaN(numberWith('.', cell)) || !Number.isNaN(numberWith(',', cell));
}

/** Such as 0.01 s. */
export function hasUnit(cell: string): boolean {
  return cell.length <= MAX_NUMBER_LENGTH && isNumber(WITH_UNIT.exec(cell)?.[1]);
}

/** Blank, or one of the words that programs write where they have no value. */
export function isMissing(cell = ''): boolean {
  return NO_VALUE.test(cell);
}

/** Such as 1,234, which is a thousand times more in one country than in the next. */
export function readsTwoWays(cell: string): boolean {
  return /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);
}

/** The decimal mark that most of these cells can only be read with, or null if none of them shows it. */
export function markShownBy(cells: readonly string[]): DecimalMark | null {
  let lead = 0;
  for (const cell of cells) {
    const marks = cell.match(/[.,]/g);
    if (!marks || readsTwoWays(cell) || !isNumber(cell)) continue;
    const lastGroups = marks.length > 1 && marks[0] === marks.at(-1);
    lead += (marks.at(-1) === '.') === lastGroups ? -1 : 1;
  }
  return lead === 0 ? null : lead > 0 ? '.' : ',';
}
