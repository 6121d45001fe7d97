import { listed, quoted } from '../formats/recording-error.ts';
import { convert, quantityOf } from '../formats/units.ts';
import { type DecimalMark, hasUnit, markShownBy, numberWith, readsTwoWays } from './cell-numbers.ts';
import { isDate } from './clock-times.ts';
import {
  guessMeanings,
  guessTimeColumn,
  guessUnit,
  namesPulseWave,
  type Sample,
  tellsSensorsApart,
} from './guesses.ts';
import { headingOf } from './headings.ts';
import { type ColumnMapping, holdsSamples, isFigure, isRole, type Meaning, type TableMapping } from './mapping.ts';
import type { TablePreview } from './preview.ts';
import type { Row } from './table.ts';
import type { Question } from './table-question.ts';
import { rateStatedIn, timeUnitOf, type Timing, timingOf } from './timing.ts';

export interface ColumnPlan extends Sample {
  readonly index: number;
  /** For messages. */
  readonly name: string;
  readonly meaning: Meaning;
  /** Empty if it is not known. */
  readonly unit: string;
  readonly scale: number;
  readonly offset: number;
  readonly mark: DecimalMark;
  /** For `only`. Empty until the user has chosen. */
  readonly value: string;
}

/** How a table will be read: what the user said, with the rest filled in from the table. */
export interface TablePlan {
  readonly columns: readonly ColumnPlan[];
  /** Those of the preview that are wanted. */
  readonly rows: readonly Row[];
  readonly timing: Timing | null;
  /** From the user or from a title, for a table without times. */
  readonly givenRateHz?: number;
  /** The table cannot be opened until there are none. */
  readonly questions: readonly Question[];
  /** Worth asking where there is someone to ask, and otherwise warnings. */
  readonly doubts: readonly string[];
}

type Said = readonly (ColumnMapping | undefined)[];
type MarkedSample = Sample & { readonly mark: DecimalMark; readonly unclearCell?: string };

/** Enough cells to meet one that shows its decimal mark. */
const MARK_CELLS = 500;

export function planOf(preview: TablePreview, mapping: TableMapping = {}): TablePlan {
  const questions: Question[] = [];
  const said = saidByColumn(preview, mapping, questions);
  const wanted = [...said.entries()].filter(([, each]) => each?.meaning === 'only' && each.value);
  const rows = preview.rows.filter(({ cells }) => wanted.every(([column, each]) => cells[column] === each?.value));
  const samples = samplesOf(preview, rows, mapping.decimalMark);
  const givenRateHz = mapping.rateHz ?? rateStatedIn(preview.notes);

  const timeColumn = timeColumnOf(samples, said);
  const time = samples[timeColumn] as MarkedSample | undefined;
  const hasWaves = samples.some((sample, k) => (said[k] ? isRole(said[k].meaning) : namesPulseWave(sample)));
  const timeUnit = time ? timeUnitOf(time, said[timeColumn]?.unit, hasWaves, givenRateHz !== undefined) : '';
  const date = rows.at(0)?.cells.find((cell) => isDate(cell));
  const others = samples.filter((sample) => sample !== time);
  const clock = time ? { column: timeColumn, sample: time, mark: time.mark, unit: timeUnit, date, others } : null;
  const timed = timingOf(clock, nameOf(preview, timeColumn), givenRateHz);
  const timing = 'cadence' in timed ? timed : null;

  const { meanings, doubts } = meaningsOf(samples, said, timeColumn, timing);
  const columns = samples.map((sample, index): ColumnPlan => {
    const { unit, scale = 1, offset = 0, value = '' } = said[index] ?? {};
    const meaning = meanings[index];
    const site = samples.filter((_, k) => meanings[k].slice(0, -1) === meaning.slice(0, -1));
    const ownUnit = scale === 1 && offset === 0 ? sample.heading.unit || guessUnit(meaning, sample, site) : undefined;
    const fallback = ownUnit ?? (isRole(meaning) ? quantityOf(meaning)?.unit : undefined) ?? '';
    const shownUnit = meaning === 'time' ? timeUnit : (unit ?? fallback);
    return { ...sample, index, name: nameOf(preview, index), meaning, unit: shownUnit, scale, offset, value };
  });

  const aboutRows = rowQuestions(columns, rows);
  questions.push(...aboutRows, ...('about' in timed && aboutRows.length === 0 ? [timed] : []));
  questions.push(...markQuestions(samples, columns), ...columnQuestions(preview, columns));
  const unitsInCells = columns.filter((_, k) => said[k]?.meaning !== 'ignore').flatMap(cellDoubts);
  // Likely the cause of whatever else must be asked, but a table may do without such a column.
  if (questions.length > 0) questions.unshift(...unitsInCells.map((text): Question => ({ about: 'column', text })));
  else doubts.push(...unitsInCells);
  return { columns, rows, timing, givenRateHz, questions, doubts: [...doubts, ...columns.flatMap(unitDoubts)] };
}

/** Whether a column will reach the monitor. */
export function isAnalysed({ meaning, unit }: ColumnPlan): boolean {
  if (!isRole(meaning)) return isFigure(meaning);
  const quantity = quantityOf(meaning);
  return !quantity || convert(unit, quantity) !== null || (meaning === 'ecg' && unit !== '');
}

function nameOf({ headings, isMisaligned }: TablePreview, column: number): string {
  return headings[column]?.text && !isMisaligned ? quoted(headings[column].text) : `column ${column + 1}`;
}

function saidByColumn({ headings }: TablePreview, { columns = [] }: TableMapping, questions: Question[]): Said {
  const said: (ColumnMapping | undefined)[] = headings.map(() => undefined);
  for (const each of columns) {
    const isCalled = (name: string): boolean => name.toLowerCase() === String(each.column).toLowerCase();
    const named = headings.findIndex(({ text, name }) => isCalled(text) || isCalled(name));
    const index = typeof each.column === 'number' ? each.column - 1 : named;
    if (index in headings) said[index] = each;
    else questions.push({ about: 'column', text: `The table has no column ${quoted(String(each.column))}.` });
  }
  return said;
}

function samplesOf(preview: TablePreview, rows: readonly Row[], saidMark?: DecimalMark): MarkedSample[] {
  const columns = preview.headings.map((_, column) => rows.map(({ cells }) => cells[column] ?? ''));
  const marked = columns.map((cells) => cells.filter((cell) => /[.,]/.test(cell)).slice(0, MARK_CELLS));
  const tableMark = saidMark ?? markShownBy(marked.flat());
  return columns.map((cells, column) => {
    const shown = markShownBy(marked[column]) ?? tableMark;
    // Semicolons are the sign of a country where a point groups thousands.
    const isUnclear = (cell: string): boolean =>
      readsTwoWays(cell) && (cell.includes(',') || preview.separator === ';');
    const mark = shown ?? '.';
    return {
      heading: preview.isMisaligned ? headingOf('') : preview.headings[column],
      cells,
      values: cells.map((cell) => numberWith(mark, cell)),
      mark,
      unclearCell: shown ? undefined : marked[column].find(isUnclear),
    };
  });
}

function timeColumnOf(samples: readonly Sample[], said: Said): number {
  const chosen = said.findIndex((each) => each?.meaning === 'time');
  if (chosen >= 0) return chosen;
  const guessed = guessTimeColumn(samples);
  return said[guessed] ? -1 : guessed;
}

/** Of several columns with the same figure, one is shown. What the user chose comes before what was guessed. */
function meaningsOf(
  samples: readonly Sample[],
  said: Said,
  timeColumn: number,
  timing: Timing | null,
): { meanings: Meaning[]; doubts: string[] } {
  const guessed = guessMeanings(samples, timing?.rateHz ?? null);
  const doubts = new Set<string>();
  const meanings = samples.map((sample, column): Meaning => {
    const guess = guessed[column];
    if (said[column]) return said[column].meaning;
    if (column === timeColumn) return 'time';
    if (tellsSensorsApart(sample, samples[timeColumn])) return 'only';
    if (guess !== 'ecg' && guess !== 'ignore' && said.some((each) => each?.meaning === guess)) return 'other';
    const first = guessed.findIndex((other, k) => other === guess && !said[k]);
    if (!isFigure(guess) || first === column) return guess;
    doubts.add(`${quoted(samples[first].heading.text)} is shown, and not the other columns like it.`);
    return 'other';
  });
  return { meanings, doubts: [...doubts] };
}

function rowQuestions(columns: readonly ColumnPlan[], rows: readonly Row[]): Question[] {
  if (rows.length === 0) return [{ about: 'column', text: 'None of the first rows has the chosen values.' }];
  const names = columns.filter(({ meaning, value }) => meaning === 'only' && value === '').map(({ name }) => name);
  const text = `The rows are of several sensors. Choose which to use by ${listed(names)}.`;
  return names.length > 0 ? [{ about: 'sensor', text }] : [];
}

function markQuestions(samples: readonly MarkedSample[], columns: readonly ColumnPlan[]): Question[] {
  const unclear = columns.find(
    (each) => samples[each.index].unclearCell && (each.meaning === 'time' || isAnalysed(each)),
  );
  if (!unclear) return [];
  const cell = samples[unclear.index].unclearCell;
  return [{ about: 'decimal', text: `The decimal mark is needed: ${cell} in ${unclear.name} can be read two ways.` }];
}

function columnQuestions({ isMisaligned }: TablePreview, columns: readonly ColumnPlan[]): Question[] {
  const texts = columns
    .filter(({ meaning, scale, offset }) => holdsSamples(meaning) && !(Number.isFinite(scale + offset) && scale !== 0))
    .map(({ name }) => `The scale and offset of ${name} must be numbers, and the scale cannot be 0.`);
  if (columns.filter(({ meaning }) => meaning === 'time').length > 1) texts.push('Only one column can be the time.');
  if (!columns.some(isAnalysed)) {
    const why = isMisaligned ? 'The headings do not match the columns.' : 'No column is known to hold a vital sign.';
    texts.push(columns.flatMap(unitDoubts).at(0) ?? `${why} Say what at least one column holds.`);
  }
  return texts.map((text) => ({ about: 'column', text }));
}

function cellDoubts({ name, cells }: ColumnPlan): string[] {
  const first = cells.slice(0, MARK_CELLS).filter((cell) => cell !== '');
  const withUnits = first.filter(hasUnit);
  if (2 * withUnits.length <= first.length) return [];
  return [`Cells such as ${quoted(withUnits[0])} in ${name} cannot be read. Move the unit to the heading.`];
}

function unitDoubts(column: ColumnPlan): string[] {
  const { meaning, name, unit } = column;
  if (!isRole(meaning) || isAnalysed(column)) return [];
  const problem = unit === '' ? 'has no unit' : `is in ${quoted(unit)}`;
  const subject = name[0].toUpperCase() + name.slice(1);
  return [`${subject} ${problem}, and is not used without a unit or a scale that gives ${quantityOf(meaning)?.unit}.`];
}
