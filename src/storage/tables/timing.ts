import { isWithin, type Limit, RATE_HZ } from '../formats/limits.ts';
import { type Cadence, cadenceOf, GAP_STEPS } from './cadence.ts';
import { type DecimalMark, isMissing } from './cell-numbers.ts';
import { DAY_S, hasTwoReadings, instantMs } from './clock-times.ts';
import { holdsClockTimes, type Sample } from './guesses.ts';
import { namesCounter } from './headings.ts';
import { EPOCH_S, SAMPLES, SHORT_CLOCKS, stampReader, TIME_UNITS, type TimeFormat, timeUnitNamed } from './stamps.ts';
import type { Question } from './table-question.ts';

/** When each row was taken. */
export interface Timing {
  /** Null if the rows are simply counted. */
  readonly format: TimeFormat | null;
  readonly cadence: Cadence;
  /** Of the rows, or in a merged table of its fastest column. */
  readonly rateHz: number;
  /** Only where columns of several rates are merged, each sample in a row at its exact time: the first stamp. */
  readonly mergedFrom?: number;
  readonly startMs?: number;
}

export interface TimeColumn {
  readonly column: number;
  readonly sample: Sample;
  readonly mark: DecimalMark;
  /** From `timeUnitOf`. */
  readonly unit: string;
  /** The first cell of a column of dates, if there is one. */
  readonly date?: string;
  readonly others: readonly Sample[];
}

/** From 2000 to 2099, as a spreadsheet counts days. */
const SPREADSHEET_DAYS: Limit = { min: 36_526, max: 73_050 };
/** Less than a thousandfold, so that only one of s, ms and µs can fit. */
const WAVE_HZ: Limit = { min: 10, max: 5000 };
/** A column with values in fewer of the rows is slower than they are. */
const SPARSE_SHARE = 0.8;
const DECIMAL_UNITS = ['s', 'ms', 'µs', 'ns'];
const STATED_RATE =
  /\b(?:sampl\w*[ _]?(?:rate|freq\w*)|fs)\b[^\d\n]{0,12}(\d{3,}[.,]\d+|\d+(?:[.,]\d{1,2})?)[ ,;\t"]*(k?Hz)?(?![\w.,]*\w)/i;

const unitSOf = (unit: string): number => TIME_UNITS.get(unit)?.unitS ?? NaN;

/** The units that the user can choose from. None for clock times that leave no doubt. */
export function timeUnitsFor(sample: Sample): readonly string[] {
  if (!holdsClockTimes(sample)) return [...TIME_UNITS.keys(), SAMPLES];
  return sample.cells.slice(0, 50).every((cell) => hasTwoReadings(cell)) ? SHORT_CLOCKS : [];
}

/** What the user or the heading says, or else the only unit that makes sense. Empty if there is none. */
export function timeUnitOf(sample: Sample, said: string | undefined, hasWaves: boolean, hasRate: boolean): string {
  const { heading, values } = sample;
  if (holdsClockTimes(sample)) return timeUnitsFor(sample).find((unit) => unit === (said ?? heading.unit)) ?? '';
  if (said !== undefined || heading.unit !== '') return timeUnitNamed(said ?? heading.unit) ?? '';
  const named = timeUnitNamed(heading.name) ?? (namesCounter(heading) ? SAMPLES : undefined);
  const stamps = values.filter(Number.isFinite);
  const sinceEpoch = DECIMAL_UNITS.find((unit) => isWithin(stamps[0] * unitSOf(unit), EPOCH_S));
  const step = cadenceOf(stamps)?.stepS ?? NaN;
  if (named) return named;
  if (!hasWaves && isWithin(stamps[0], SPREADSHEET_DAYS) && isTrendStep(step * DAY_S)) return 'days';
  // Steps of one are samples as often as they are milliseconds or seconds.
  if (!sinceEpoch && Math.abs(step - 1) < 0.01) return hasRate ? SAMPLES : '';
  const fits = (unit: string): boolean => isWithin(1 / (step * unitSOf(unit)), WAVE_HZ);
  const forWaves = hasWaves || step < 1 / WAVE_HZ.min ? DECIMAL_UNITS.find(fits) : undefined;
  // A board's microseconds also pass a thousand million, after 17 minutes.
  return forWaves && sinceEpoch === 's' && step > 100 ? forWaves : (sinceEpoch ?? forWaves ?? '');
}

/** Trends are logged every so many whole seconds, which no usual rate's step gives when it is taken for days. */
function isTrendStep(stepS: number): boolean {
  return isWithin(1 / Math.round(stepS), RATE_HZ) && Math.abs(stepS - Math.round(stepS)) < 0.05;
}

/** As in a title such as "Sampling rate: 250 Hz". */
export function rateStatedIn(notes: string): number | undefined {
  const match = STATED_RATE.exec(notes);
  return match ? Number(match[1].replace(',', '.')) * (/^k/i.test(match[2] ?? '') ? 1000 : 1) : undefined;
}

export function timingOf(time: TimeColumn | null, name: string, rateHz: number | undefined): Timing | Question {
  const isCounted = !time || time.unit === SAMPLES;
  if (isCounted && rateHz === undefined) {
    return { about: 'rate', text: 'The table has no times, so its sampling rate is needed.' };
  }
  if (isCounted && !isWithin(rateHz ?? NaN, RATE_HZ)) {
    return { about: 'rate', text: `The sampling rate must be from ${RATE_HZ.min} to ${RATE_HZ.max} Hz.` };
  }
  const stepS = 1 / (rateHz ?? NaN);
  if (time) return timingFrom(time, name, stepS);
  const cadence = { stepS, stampS: stepS, gapS: GAP_STEPS * stepS, rateHz: rateHz ?? NaN, isEven: true };
  return { format: null, rateHz: cadence.rateHz, cadence };
}

function timingFrom(time: TimeColumn, name: string, countS: number): Timing | Question {
  const { column, sample, mark, unit } = time;
  const ask = (text: string): Question => ({ about: 'column', text });
  if (unit === '' && timeUnitsFor(sample).length > 0) return ask(`The unit of the times in ${name} is needed.`);
  const isCounter = unit === SAMPLES;
  const unitS = holdsClockTimes(sample) ? null : isCounter ? countS : unitSOf(unit);
  const format = { column, mark, unitS, isCounter, inMinutes: unit === 'hh:mm' };
  const timesS = sample.cells.map(stampReader(format));
  // Some loggers stamp only the first row of each second.
  for (const [n, cell] of sample.cells.entries()) if (cell === '' && n > 0) timesS[n] = timesS[n - 1];
  const known = timesS.filter(Number.isFinite);
  const shareOf = (sign: number): number => known.filter((timeS, n) => sign * (timeS - known[n - 1]) > 0).length;
  if (shareOf(-1) > shareOf(1))
    return { about: 'file', text: `The times in ${name} fall. Sort the rows oldest first.` };
  const isAlwaysRising = shareOf(1) === timesS.length - 1 && unitS !== null && !isCounter;
  const merged = isAlwaysRising ? mergedCadence(timesS, time.others) : null;
  const cadence = merged ?? cadenceOf(known);
  const instead = 'Check its unit, or ignore it and give the sampling rate.';
  const isTooCoarse = known.length > 2 * shareOf(1) + 2 && shareOf(1) < 2;
  if (!cadence || isTooCoarse) return ask(`The times in ${name} do not move on enough to give a rate. ${instead}`);
  const { rateHz } = cadence;
  const mergedFrom = merged ? sample.values[0] : undefined;
  if (isWithin(rateHz, RATE_HZ)) return { format, cadence, rateHz, mergedFrom, startMs: startOf(time, format) };
  return ask(`The times in ${name} give ${rateHz} Hz, outside ${RATE_HZ.min} to ${RATE_HZ.max} Hz. ${instead}`);
}

/** That of the fullest column, if it is even and some other column leaves rows empty. */
function mergedCadence(timesS: readonly number[], others: readonly Sample[]): Cadence | null {
  const filled = others
    .filter(({ values }) => values.some(Number.isFinite))
    .map(({ cells }) => timesS.filter((_, n) => !isMissing(cells[n])));
  const fullest = filled.reduce((best, each) => (each.length > best.length ? each : best), []);
  const isSparse = (own: readonly number[]): boolean => own.length > 1 && own.length < SPARSE_SHARE * timesS.length;
  const cadence = filled.some(isSparse) ? cadenceOf(fullest) : null;
  return cadence?.isEven ? cadence : null;
}

function startOf({ sample, date }: TimeColumn, { unitS, inMinutes, isCounter }: TimeFormat): number | undefined {
  if (unitS === null) return instantMs(sample.cells[0], inMinutes, date);
  const firstS = sample.values[0] * unitS;
  return !isCounter && unitS <= 1 && isWithin(firstS, EPOCH_S) ? Math.round(1000 * firstS) : undefined;
}
