import { RecordingError } from './recording-error.ts';

export interface Limit {
  readonly min: number;
  readonly max: number;
}

/** Room for a sleep laboratory or a body-surface map. */
export const SIGNAL_COUNT: Limit = { min: 1, max: 256 };
/** From a trend logged every 100 s up to heart sounds. */
export const RATE_HZ: Limit = { min: 0.01, max: 20_000 };
/** The longest ambulatory monitors are worn for a month. */
const DURATION_DAYS: Limit = { min: 0, max: 31 };
const SECONDS_PER_DAY = 86_400;
/** A mark on every beat of that month. */
export const ANNOTATION_COUNT: Limit = { min: 0, max: 5_000_000 };
export const COUNT: Limit = { min: 0, max: Number.MAX_SAFE_INTEGER };

export const isWithin = (value: number, { min, max }: Limit): boolean => value >= min && value <= max;

export function requireWithin(what: string, value: number, limit: Limit): number {
  if (isWithin(value, limit)) return value;
  throw new RecordingError(`${what} is ${value}; it must be from ${limit.min} to ${limit.max}.`);
}

export function requireDuration(durationS: number): void {
  requireWithin('The length of the record in days', Math.ceil(durationS / SECONDS_PER_DAY), DURATION_DAYS);
}
