import { type Caveat, CAVEATS, type VitalsRow } from '../../../core/chart.ts';
import type { Reason, VitalName } from '../../../core/readings.ts';
import { eachVital, type RowColumns } from '../../../core/trend.ts';
import { rowCaveats } from '../../../core/vitals-row.ts';
import { BitReader, BitWriter, damaged } from './bit-stream.ts';

// These tables are part of the stored format: add only at the end. A word that a later release adds reads as the first.
const REASON_CODES: Record<Reason, number> = {
  'no-data': 0,
  'no-sensor': 1,
  learning: 2,
  'lead-off': 3,
  'no-beats': 4,
  noisy: 5,
  motion: 6,
  'cuff-up': 7,
  irregular: 8,
  'no-breaths': 9,
  'probe-off': 10,
  'no-pulse': 11,
  'needs-light': 12,
  'needs-ecg': 13,
  'needs-pleth': 14,
  'different-clocks': 15,
  unpaired: 16,
  'not-calibrated': 17,
  'calibration-expired': 18,
  'out-of-range': 19,
};
const POSTURES = [null, 'unknown', 'upright', 'supine', 'prone', 'right', 'left'] as const;
const ACTIVITIES = [null, 'resting', 'moving', 'walking', 'falling', 'convulsing'] as const;
const SITES = ['skin', 'body'] as const;
const CALIBRATIONS = ['none', 'valid', 'due'] as const;
const CAVEAT_BITS: Record<Caveat, number> = { uncalibrated: 1, 'colours-swapped': 2, reported: 4, held: 8 };
/** Stored steps in one unit of each vital sign. */
const STEPS: Record<VitalName, number> = {
  hr: 1,
  pr: 1,
  spo2: 1,
  perfusion: 100,
  rr: 1,
  temp: 10,
  pttMs: 10,
  sys: 1,
  dia: 1,
  map: 1,
};

const REASONS = Object.keys(REASON_CODES) as Reason[];
const VITALS = Object.keys(STEPS) as VitalName[];
/** No chunk spans an hour of rows. */
const MAX_ROWS = 3600;

export function encodeRows(rows: readonly VitalsRow[]): Uint8Array {
  if (rows.length === 0) return new Uint8Array(0);
  const out = new BitWriter();
  const column = (cell: (row: VitalsRow, n: number) => number): void => writeColumn(out, rows.map(cell));
  out.count(rows.length);
  column(({ t }, n) => Math.round(t) - n);
  column(({ posture }) => POSTURES.indexOf(posture));
  column(({ activity }) => ACTIVITIES.indexOf(activity));
  column(({ temperatureSite }) => SITES.indexOf(temperatureSite));
  column(({ calibration }) => CALIBRATIONS.indexOf(calibration));
  for (const name of VITALS) column(({ values }) => cellOf(values[name], STEPS[name]));
  for (const name of VITALS) column(({ caveats }) => bitsOf(caveats?.[name] ?? []));
  return out.finish();
}

export function decodeRows(bytes: Uint8Array): VitalsRow[] {
  const input = new BitReader(bytes);
  const { t, posture, activity, site, calibration, cells } = readTable(input, bytes.length);
  const bits = readVitals(input, t.length);
  return t.map((timeS, n) => ({
    t: timeS,
    values: eachVital((name) => valueOf(cells[name][n], STEPS[name])),
    ...rowCaveats((name) => CAVEATS.filter((caveat) => bits[name][n] & CAVEAT_BITS[caveat])),
    posture: posture[n],
    activity: activity[n],
    temperatureSite: site[n],
    calibration: calibration[n],
  }));
}

export function decodeRowColumns(bytes: Uint8Array): RowColumns {
  const { t, posture, activity, calibration, cells } = readTable(new BitReader(bytes), bytes.length);
  const numbers = (name: VitalName, steps: number): number[] =>
    cells[name].map((cell) => (cell & 1 ? NaN : cell / 2 / steps));
  return { t, posture, activity, calibration, vitals: eachVital((name) => numbers(name, STEPS[name])) };
}

/** Even for a number, and odd for a reason. */
function cellOf(value: number | Reason, steps: number): number {
  if (typeof value !== 'number') return 2 * (REASON_CODES[value] ?? 0) + 1;
  return Number.isFinite(value) ? 2 * Math.round(value * steps) : cellOf('out-of-range', steps);
}

function valueOf(cell: number, steps: number): number | Reason {
  return cell & 1 ? (REASONS[cell >> 1] ?? REASONS[0]) : cell / 2 / steps;
}

function bitsOf(caveats: readonly Caveat[]): number {
  return caveats.reduce((bits, caveat) => bits | CAVEAT_BITS[caveat], 0);
}

interface Table extends Omit<RowColumns, 'vitals'> {
  readonly site: readonly VitalsRow['temperatureSite'][];
  readonly cells: Record<VitalName, number[]>;
}

/** All but the caveats, which come last and which a trend does not need. */
function readTable(input: BitReader, byteCount: number): Table {
  const count = byteCount === 0 ? 0 : input.count(MAX_ROWS);
  const words = <T>(list: readonly T[]): T[] => readColumn(input, count).map((code) => list[code] ?? list[0]);
  const t = readColumn(input, count).map((cell, n) => cell + n);
  const [posture, activity] = [words(POSTURES), words(ACTIVITIES)];
  const [site, calibration] = [words(SITES), words(CALIBRATIONS)];
  return { t, posture, activity, site, calibration, cells: readVitals(input, count) };
}

function readVitals(input: BitReader, count: number): Table['cells'] {
  const columns = {} as Table['cells'];
  for (const name of VITALS) columns[name] = readColumn(input, count);
  return columns;
}

/** Each change, and how many cells it lasts for. */
function writeColumn(out: BitWriter, cells: readonly number[]): void {
  for (let from = 0, to = 1; from < cells.length; from = to++) {
    while (cells[to] === cells[from]) to++;
    out.signed(cells[from] - (cells[from - 1] ?? 0));
    out.count(to - from);
  }
}

function readColumn(input: BitReader, count: number): number[] {
  const cells: number[] = [];
  for (let cell = 0; cells.length < count;) {
    cell += input.signed();
    const lasts = input.count(count - cells.length);
    if (lasts === 0) throw damaged();
    for (let n = 0; n < lasts; n++) cells.push(cell);
  }
  return cells;
}
