import type { Limit } from '../formats/limits.ts';
import { type DecimalMark, numberWith } from './cell-numbers.ts';
import { clockTimeIn, DAY_S } from './clock-times.ts';

/** How to read a column of times. */
export interface TimeFormat {
  readonly column: number;
  readonly mark: DecimalMark;
  /** Null for clock times. */
  readonly unitS: number | null;
  /** For clock times: 10:15 is hours and minutes. */
  readonly inMinutes: boolean;
  /** It counts samples, and may start again from zero. */
  readonly isCounter: boolean;
}

/** By the name that the user sees. */
export const TIME_UNITS: ReadonlyMap<string, { readonly unitS: number; readonly spelling: RegExp }> = new Map([
  ['s', { unitS: 1, spelling: /^(s|secs?|seconds?)$/i }],
  ['ms', { unitS: 1e-3, spelling: /^(ms|msecs?|millis|milliseconds?)$/i }],
  ['µs', { unitS: 1e-6, spelling: /^([uµμ]s|[uµμ]secs?|micros|microseconds?)$/i }],
  ['ns', { unitS: 1e-9, spelling: /^(ns|nsecs?|nanoseconds?)$/i }],
  ['min', { unitS: 60, spelling: /^(mins?|minutes?)$/i }],
  ['h', { unitS: 3600, spelling: /^(h|hours?)$/i }],
  ['days', { unitS: DAY_S, spelling: /^(d|days?)$/i }],
]);
/** From 2001 to 2096. No logger counts that high in a coarser unit. */
export const EPOCH_S: Limit = { min: 1e9, max: 4e9 };
export const SAMPLES = 'samples';
export const SHORT_CLOCKS = ['mm:ss', 'hh:mm'];

export function timeUnitNamed(text: string): string | undefined {
  if (/^samples?$/i.test(text)) return SAMPLES;
  return [...TIME_UNITS].find(([, { spelling }]) => spelling.test(text))?.[0];
}

/** Turns the cells of a time column, in order, into seconds from the first. It counts on through midnight. */
export function stampReader({ mark, unitS, inMinutes, isCounter }: TimeFormat): (cell: string) => number {
  let [origin, last, carried, highest] = [NaN, NaN, 0, 0];
  return (cell) => {
    const clock = unitS === null ? clockTimeIn(cell, inMinutes) : null;
    const stamp = unitS === null ? (clock?.timeS ?? NaN) : numberWith(mark, cell);
    if (Number.isNaN(stamp)) return NaN;
    if (Number.isNaN(origin)) origin = stamp;
    if (clock?.wrapS && stamp < last - clock.wrapS / 2) carried += clock.wrapS;
    if (isCounter && stamp < last / 2) carried += highest + 1 - Math.min(stamp, 1);
    [last, highest] = [stamp, Math.max(highest, stamp)];
    return (stamp - origin + carried) * (unitS ?? 1);
  };
}
