import type { ReportedName } from '../../core/reports.ts';
import type { Role } from '../../core/signals.ts';
import type { DecimalMark } from './cell-numbers.ts';

/** A number that the device worked out itself. Temperature is missing because it is read as a signal. */
export type Figure = Exclude<ReportedName, 'temp'>;

/** `only` picks one sensor's rows out of a table of several, and `other` is kept but not analysed. */
export type Meaning = 'time' | 'only' | Role | Figure | 'other' | 'ignore';

export interface ColumnMapping {
  /** Its number from 1, or its heading in any letter case. */
  readonly column: number | string;
  readonly meaning: Meaning;
  /** Of the cell times `scale` plus `offset`. */
  readonly unit?: string;
  readonly scale?: number;
  readonly offset?: number;
  /** For `only`: what the cell holds in the rows that are wanted. */
  readonly value?: string;
}

/** What the user says of a table. Whatever is left out is taken from the table itself. */
export interface TableMapping {
  readonly columns?: readonly ColumnMapping[];
  /** For a table without times. */
  readonly rateHz?: number;
  readonly decimalMark?: DecimalMark;
}

const MOTION = (['chest', 'arm', 'wrist'] as const).flatMap((site) =>
  (['x', 'y', 'z'] as const).map((axis) => `${site}-${axis}` as const),
);
const LIGHT = ['pleth', 'red', 'ir', 'ambient'] as const;
export const ROLES: readonly Role[] = ['ecg', ...LIGHT, 'cuff', 'arterial', 'resp', 'temp', ...MOTION];
export const FIGURES: readonly Figure[] = ['hr', 'pr', 'spo2', 'perfusion', 'rr'];
export const MEANINGS: readonly Meaning[] = ['time', 'only', ...ROLES, ...FIGURES, 'other', 'ignore'];

export const isRole = (meaning: Meaning): meaning is Role => ROLES.includes(meaning as Role);
export const isFigure = (meaning: Meaning): meaning is Figure => FIGURES.includes(meaning as Figure);
export const holdsSamples = (meaning: Meaning): boolean => isRole(meaning) || isFigure(meaning) || meaning === 'other';
