import type { Trend, TrendSeries, VitalsRow } from './chart.ts';
import { VITAL_NAMES, type VitalName } from './readings.ts';

/** Rows turned on their side, so that a day of them can be scanned in milliseconds. */
export interface RowColumns {
  readonly t: readonly number[];
  /** NaN where there was no number. */
  readonly vitals: Readonly<Record<VitalName, readonly number[]>>;
  readonly posture: readonly VitalsRow['posture'][];
  readonly activity: readonly VitalsRow['activity'][];
  readonly calibration: readonly VitalsRow['calibration'][];
}

/** Over in seconds, so they would never be the commonest. The gravest first. */
const ALWAYS_SHOWN: readonly VitalsRow['activity'][] = ['falling', 'convulsing'];
const OUTSIDE = -1;

export function eachVital<T>(make: (name: VitalName) => T): Record<VitalName, T> {
  const all = {} as Record<VitalName, T>;
  for (const name of VITAL_NAMES) all[name] = make(name);
  return all;
}

export function trendOf(rows: readonly VitalsRow[], fromS: number, toS: number, maxBins: number): Trend {
  const columns: RowColumns = {
    t: rows.map(({ t }) => t),
    vitals: eachVital((name) => rows.map(({ values }) => (typeof values[name] === 'number' ? values[name] : NaN))),
    posture: rows.map(({ posture }) => posture),
    activity: rows.map(({ activity }) => activity),
    calibration: rows.map(({ calibration }) => calibration),
  };
  return trendOfColumns([columns], fromS, toS, maxBins);
}

/** Bins are whole seconds long, so that each holds the same number of rows. */
export function trendOfColumns(parts: readonly RowColumns[], fromS: number, toS: number, maxBins: number): Trend {
  const binS = Math.max(1, Math.ceil((toS - fromS) / Math.max(1, Math.floor(maxBins))));
  const count = Math.max(0, Math.ceil((toS - fromS) / binS));
  const bins = parts.map(({ t }) => t.map((s) => (s >= fromS && s < toS ? Math.floor((s - fromS) / binS) : OUTSIDE)));
  const column = <T>(pick: (part: RowColumns) => readonly T[]): Binned<T> => ({ parts: parts.map(pick), bins, count });
  const activity = column((part) => part.activity);
  return {
    startS: fromS,
    binS,
    vitals: eachVital((name) => seriesOf(column((part) => part.vitals[name]))),
    posture: commonest(column((part) => part.posture)),
    activity: commonest(activity, ALWAYS_SHOWN),
    calibration: commonest(column((part) => part.calibration)),
  };
}

/** One column in parts, and the bin of each of its cells. */
interface Binned<T> {
  readonly parts: readonly (readonly T[])[];
  readonly bins: readonly (readonly number[])[];
  readonly count: number;
}

function seriesOf({ parts, bins, count }: Binned<number>): TrendSeries {
  const [min, max] = [new Float32Array(count).fill(NaN), new Float32Array(count).fill(NaN)];
  const [sums, counts] = [new Float64Array(count), new Uint32Array(count)];
  parts.forEach((values, part) => {
    const binOf = bins[part];
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      const bin = binOf[row];
      if (bin === OUTSIDE || Number.isNaN(value)) continue;
      if (!(value >= min[bin])) min[bin] = value;
      if (!(value <= max[bin])) max[bin] = value;
      sums[bin] += value;
      counts[bin]++;
    }
  });
  return { min, mean: Float32Array.from(sums, (sum, bin) => sum / counts[bin]), max };
}

function commonest<T>({ parts, bins, count }: Binned<T>, alwaysShown: readonly T[] = []): (T | null)[] {
  const tallies = new Map<T, Uint32Array>();
  parts.forEach((states, part) => {
    let tally: Uint32Array | undefined;
    for (let row = 0; row < states.length; row++) {
      if (!tally || states[row] !== states[row - 1]) tally = tallies.get(states[row]);
      if (!tally) tallies.set(states[row], (tally = new Uint32Array(count)));
      if (bins[part][row] !== OUTSIDE) tally[bins[part][row]]++;
    }
  });
  return Array.from({ length: count }, (_, bin) => {
    let best: T | null = null;
    let most = 0;
    for (const [state, tally] of tallies) if (tally[bin] > most) [best, most] = [state, tally[bin]];
    return alwaysShown.find((state) => tallies.get(state)?.[bin]) ?? best;
  });
}
