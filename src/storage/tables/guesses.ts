import { median, quantile } from '../../core/dsp/statistics.ts';
import { isWithin, type Limit } from '../formats/limits.ts';
import { quantityOf } from '../formats/units.ts';
import { isMissing, isNumber } from './cell-numbers.ts';
import { isClockTime } from './clock-times.ts';
import { figureNamed, type Heading, namesCounter, namesSensor, namesTime, roleNamed } from './headings.ts';
import { type Figure, isRole, type Meaning } from './mapping.ts';
import { EPOCH_S } from './stamps.ts';

/** A column's first cells. */
export interface Sample {
  readonly heading: Heading;
  readonly cells: readonly string[];
  /** NaN where the cell holds no number. */
  readonly values: readonly number[];
}

/** Wider than any living subject gives. Devices write values outside, such as 0 or 255, when they have none. */
export const FIGURE_RANGES: Readonly<Record<Figure, Limit>> = {
  hr: { min: 10, max: 350 },
  pr: { min: 10, max: 350 },
  spo2: { min: 20, max: 100 },
  perfusion: { min: 0.01, max: 50 },
  rr: { min: 1, max: 150 },
};
/** No device works out its figures more often, and no pulse wave can be sampled more slowly. */
const SLOWEST_WAVE_HZ = 10;
const PULSE_WAVES: readonly Meaning[] = ['ecg', 'pleth', 'red', 'ir'];
/** A table lists a handful of sensors. With more values than this, the column is something else. */
const MAX_SENSORS = 32;

const numbersOf = ({ values }: Sample): number[] => values.filter((value) => !Number.isNaN(value));

export function holdsClockTimes({ cells }: Sample): boolean {
  const filled = cells.filter(Boolean).slice(0, 50);
  return filled.filter((cell) => isClockTime(cell)).length > filled.length / 2;
}

/** The best clock among the columns, or -1. Numbers come before clock times, which are often only to the second. */
export function guessTimeColumn(samples: readonly Sample[]): number {
  const moves = ({ cells }: Sample): boolean => cells.some((cell) => cell !== '' && cell !== cells[0]);
  const isNamed = (sample: Sample): boolean => namesTime(sample.heading) && numbersOf(sample).length > 0;
  const hasUnit = ({ heading, values }: Sample): boolean =>
    heading.unit !== '' || /^(millis|micros)$/i.test(heading.name) || isWithin(values[0], EPOCH_S);
  const tests: ((sample: Sample, column: number) => boolean)[] = [
    (sample) => isNamed(sample) && hasUnit(sample) && moves(sample),
    (sample) => holdsClockTimes(sample) && moves(sample),
    (sample) => isNamed(sample),
    (sample, column) => column === 0 && samples.length > 1 && sample.heading.text === '' && alwaysRises(sample),
    (sample) => namesCounter(sample.heading) && alwaysRises(sample),
  ];
  return tests.map((test) => samples.findIndex(test)).find((column) => column >= 0) ?? -1;
}

/** Where rows of several sensors share a table, a column says whose each is, and their times overlap. */
export function tellsSensorsApart(sample: Sample, time: Sample | undefined): boolean {
  if (
    !namesSensor(sample.heading) ||
    roleNamed(sample.heading) ||
    /\b(off|status|quality)/i.test(sample.heading.text)
  ) {
    return false;
  }
  const count = new Set(sample.cells.filter(Boolean)).size;
  if (count < 2 || count > MAX_SENSORS) return false;
  const changes = [...sample.cells.keys()].filter((n) => n > 0 && sample.cells[n] !== sample.cells[n - 1]);
  const takeTurns = changes.length > sample.cells.length / 10 && !sample.cells.includes('');
  return takeTurns || changes.some((n) => time && time.values[n] < time.values[n - 1]);
}

export function namesPulseWave({ heading }: Sample): boolean {
  return PULSE_WAVES.includes(roleNamed(heading) ?? 'other');
}

/** A device's own figures are shown only where there is no wave to work from, so that the two are never confused. */
export function guessMeanings(samples: readonly Sample[], rateHz: number | null): Meaning[] {
  const isSlow = rateHz !== null && rateHz < SLOWEST_WAVE_HZ;
  const isTrend = (isSlow || !samples.some(namesPulseWave)) && samples.some((each) => figureIn(each, isSlow, false));
  return samples.map((sample): Meaning => {
    const { heading, cells } = sample;
    const role = roleNamed(heading);
    const figure = isTrend ? figureIn(sample, isSlow, true) : null;
    if (figure) return figure;
    const hasNumbers = cells.some((cell) => isNumber(cell));
    const mayStartLater = heading.text !== '' && cells.every((cell) => isMissing(cell));
    if (role && (hasNumbers || mayStartLater) && !(isTrend && isSlow && role !== 'temp')) return role;
    const isBookkeeping = namesTime(heading) || namesCounter(heading);
    return !isBookkeeping && (hasNumbers || (mayStartLater && heading.unit !== '')) ? 'other' : 'ignore';
  });
}

/** The one unit in which a living subject could give these values, or empty if there is none. */
export function guessUnit(meaning: Meaning, sample: Sample, sameSite: readonly Sample[]): string {
  if (!isRole(meaning) || !quantityOf(meaning)) return '';
  const values = numbersOf(sample);
  const [low, middle, high] = [0.001, 0.5, 0.999].map((share) => quantile(values, share));
  const pick = (value: number, units: Record<string, [min: number, max: number]>): string =>
    Object.entries(units).find(([, [min, max]]) => isWithin(value, { min, max }))?.[0] ?? '';
  if (meaning === 'ecg') return pick(high - low, { mV: [0.05, 20], counts: [20, Infinity] });
  if (meaning === 'temp') return pick(middle, { '°C': [20, 45], '°F': [68, 113] });
  // A pressure in kPa stays under 45, and a converter's counts seldom keep within these bounds.
  if (meaning === 'cuff') return low < 20 && low > -20 ? pick(high, { mmHg: [60, 320] }) : '';
  if (meaning === 'arterial') return pick(middle, { mmHg: [45, 160] });
  const sizes = sample.values.map((_, n) => Math.hypot(...sameSite.map((axis) => axis.values[n])));
  const gravity = sameSite.length === 3 ? median(sizes.filter(Number.isFinite)) : NaN;
  return pick(gravity, { g: [0.8, 1.25], 'm/s²': [8, 12], mg: [900, 1100] });
}

/** "Pulse" and "Resp" also name waves, which change with every row. "Resp" alone does not make a trend. */
function figureIn(sample: Sample, isSlow: boolean, amongOthers: boolean): Figure | null {
  const figure = figureNamed(sample.heading);
  if (!figure || (!amongOthers && roleNamed(sample.heading))) return null;
  const values = numbersOf(sample).filter((value) => value !== 0);
  const isHeld = values.filter((value, n) => value === values[n - 1]).length > 0.8 * values.length;
  return isWithin(median(values), FIGURE_RANGES[figure]) && (isSlow || isHeld) ? figure : null;
}

function alwaysRises(sample: Sample): boolean {
  const values = numbersOf(sample);
  return values.length > 2 && values.every((value, n) => n === 0 || value > values[n - 1]);
}
