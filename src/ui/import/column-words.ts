import { quantityOf } from '../../storage/formats/units.ts';
import { FIGURES, isRole, type Meaning, ROLES } from '../../storage/tables/mapping.ts';
import type { ColumnPlan } from '../../storage/tables/plan.ts';
import { timeUnitsFor } from '../../storage/tables/timing.ts';

const WORDS: Partial<Record<Meaning, string>> = {
  time: 'Time',
  only: 'Which sensor',
  other: 'Keep, not analysed',
  ignore: 'Ignore',
  ecg: 'ECG',
  pleth: 'Pleth (rises with pulse)',
  red: 'Red light',
  ir: 'Infrared light',
  ambient: 'Ambient light',
  cuff: 'Cuff pressure',
  arterial: 'Arterial line',
  resp: 'Breathing wave',
  temp: 'Temperature',
  hr: 'Heart rate',
  pr: 'Pulse rate',
  spo2: 'SpO₂',
  perfusion: 'Perfusion index',
  rr: 'Breathing rate',
};
/** By the unit that the monitor works in. */
const UNITS: Readonly<Record<string, readonly string[]>> = {
  mV: ['mV', 'µV', 'V', 'counts'],
  mmHg: ['mmHg', 'kPa'],
  '°C': ['°C', '°F'],
  g: ['g', 'mg', 'm/s²'],
};

export const MEANING_GROUPS: readonly (readonly [title: string, meanings: readonly Meaning[]])[] = [
  ['The table', ['time', 'only', 'other', 'ignore']],
  ['Signals', ROLES],
  ["A device's own numbers", FIGURES],
];

/** "chest-x" becomes "Chest acceleration X". */
export function wordsFor(meaning: Meaning): string {
  const axis = meaning.slice(-1).toUpperCase();
  return WORDS[meaning] ?? `${meaning[0].toUpperCase()}${meaning.slice(1, -2)} acceleration ${axis}`;
}

/** None where any unit will do. */
export function unitsFor(column: ColumnPlan): readonly string[] {
  if (column.meaning === 'time') return timeUnitsFor(column);
  return UNITS[(isRole(column.meaning) && quantityOf(column.meaning)?.unit) || ''] ?? [];
}

export const titleOf = ({ heading, index }: ColumnPlan): string => heading.text || `Column ${index + 1}`;
