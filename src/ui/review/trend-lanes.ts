import type { Trend, VitalsRow } from '../../core/chart.ts';
import type { VitalName } from '../../core/readings.ts';
import { numberText } from '../monitor/tile-content.ts';
import type { TemperatureUnit } from '../settings/preferences.ts';
import { CAVEAT_WORDS } from '../words/caveats.ts';
import { DASHES, REASON_WORDS } from '../words/reasons.ts';
import { causeOf, type ReviewEvent } from './events.ts';
import { rangeOf, type Marker, type Plot, type Trace } from './plot.ts';

export interface TrendLane {
  readonly title: string;
  readonly unit: string;
  readonly colour: string;
  readonly vitals: readonly VitalName[];
  /** The least range that is drawn: about the smallest change worth a look. */
  readonly leastSpan: number;
}

const PRESSURE: TrendLane = {
  title: 'Pressure',
  unit: 'mmHg',
  colour: '--pressure',
  vitals: ['sys', 'dia', 'map'],
  leastSpan: 40,
};

const LANES: readonly TrendLane[] = [
  { title: 'Heart rate', unit: '/min', colour: '--ecg', vitals: ['hr'], leastSpan: 20 },
  { title: 'SpO2', unit: '%', colour: '--oximetry', vitals: ['spo2'], leastSpan: 6 },
  PRESSURE,
  { title: 'Breathing', unit: '/min', colour: '--breathing', vitals: ['rr'], leastSpan: 10 },
  { title: 'Temperature', unit: '°', colour: '--temperature', vitals: ['temp'], leastSpan: 2 },
  { title: 'Pulse rate', unit: '/min', colour: '--oximetry', vitals: ['pr'], leastSpan: 20 },
  { title: 'Transit time', unit: 'ms', colour: '--transit', vitals: ['pttMs'], leastSpan: 20 },
  { title: 'Perfusion', unit: '%', colour: '--oximetry', vitals: ['perfusion'], leastSpan: 1 },
];

/** Cuff readings get their lane even where there never was a continuous pressure. */
export function trendLanes(vitals: readonly VitalName[], events: readonly ReviewEvent[]): TrendLane[] {
  const hasReadings = events.some(({ pressure }) => pressure);
  return LANES.filter((lane) => vitals.includes(lane.vitals[0]) || (lane === PRESSURE && hasReadings));
}

export const unitOf = ({ vitals, unit }: TrendLane, degrees: TemperatureUnit): string =>
  vitals[0] === 'temp' ? unit + degrees : unit;

export function readingMarkers(events: readonly ReviewEvent[]): Marker[] {
  return events.flatMap(({ t, pressure }) =>
    pressure ? [{ t, colour: '--cuff', shape: pressure.by, value: pressure.sys, low: pressure.dia }] : [],
  );
}

export function trendPlot(lane: TrendLane, trend: Trend, offered: readonly Marker[], degrees: TemperatureUnit): Plot {
  const { startS, binS } = trend;
  const series = lane.vitals.map((name) => {
    const { min, mean, max } = trend.vitals[name];
    const shown = (values: Float32Array): Float32Array =>
      name === 'temp' && degrees === 'F' ? values.map((valueC) => 1.8 * valueC + 32) : values;
    const spread = { min: shown(min), max: shown(max) };
    return { colour: lane.colour, values: shown(mean), spread, dashed: name === 'map' } satisfies Trace;
  });
  const markers = offered.filter(({ t }) => t >= startS && t <= startS + binS * series[0].values.length);
  const marked = markers.flatMap((marker) =>
    'low' in marker ? [marker.low, marker.value] : 'value' in marker ? [marker.value] : [],
  );
  const range = rangeOf([marked, ...series.flatMap(({ spread }) => [spread.min, spread.max])], lane.leastSpan);
  return { startS: startS + binS / 2, stepS: binS, traces: series, markers, range };
}

/** Three must fit beside a lane. */
const SHORT_CAVEATS = { ...CAVEAT_WORDS, reported: 'Device' };

/** What stands beside a lane for the cursor's moment. */
export interface ReadOut {
  readonly value: string;
  readonly remark?: string;
}

export function trendReadOut({ vitals }: TrendLane, row: VitalsRow | null, degrees: TemperatureUnit): ReadOut {
  if (!row) return { value: DASHES, remark: 'Not recorded' };
  const first = row.values[vitals[0]];
  if (typeof first !== 'number') return { value: DASHES, remark: causeOf(REASON_WORDS[first]) };
  const [value, dia, map] = vitals.map((name) => {
    const each = row.values[name];
    return typeof each === 'number' ? numberText(name, each, degrees) : DASHES;
  });
  return { value: vitals.length > 1 ? `${value}/${dia} (${map})` : value, ...remarkOn(vitals[0], row) };
}

function remarkOn(name: VitalName, { caveats, temperatureSite }: VitalsRow): Pick<ReadOut, 'remark'> {
  const words = (caveats?.[name] ?? []).map((caveat) => SHORT_CAVEATS[caveat]);
  if (name === 'temp' && temperatureSite === 'skin') words.unshift(CAVEAT_WORDS.skin);
  return words.length > 0 ? { remark: words.join(' · ') } : {};
}
