import type { ShiftReport } from '../../core/review/shift-report.ts';
import { clockText, durationText, WALL_CLOCK } from '../words/times.ts';

const DAY_S = 24 * 3600;
const DAY = new Intl.DateTimeFormat(undefined, { day: 'numeric', month: 'short', year: 'numeric' });

/** With its seconds, which matter in an alarm: 12 s, 4 min 5 s, 2 h 5 min. */
export function lengthText(lengthS: number): string {
  const whole = Math.round(lengthS);
  return durationText(whole) + (whole > 60 && whole < 3600 && whole % 60 > 0 ? ` ${whole % 60} s` : '');
}

/** Only all is 100 %, and only none is 0 %. */
export function shareText(share: number): string {
  const percent = Math.round(100 * share);
  if (percent === 100 && share < 1) return '>99 %';
  return percent === 0 && share > 0 ? '<1 %' : `${percent} %`;
}

export function signedText(value: number, decimals = 0): string {
  const size = Math.abs(value).toFixed(decimals);
  return Number(size) === 0 ? size : (value < 0 ? '−' : '+') + size;
}

/** A time of day, or else a position with its hours and seconds, so that it cannot be taken for one. */
export function timeText(t: number, startMs: number | null): string {
  if (startMs !== null) return WALL_CLOCK.format(Math.round(startMs + 1000 * t));
  return t < 3600 ? `0:${clockText(t).padStart(5, '0')}` : clockText(t);
}

export function dayText(t: number, startMs: number): string {
  return DAY.format(Math.round(startMs + 1000 * t));
}

/** A time of day comes round again in a longer span, which therefore needs dates. */
export function when(t: number, { startMs, fromS, toS }: ShiftReport): string {
  const dated = startMs !== null && toS - Math.min(t, fromS) > DAY_S;
  return (dated ? `${dayText(t, startMs)} ` : '') + timeText(t, startMs);
}
