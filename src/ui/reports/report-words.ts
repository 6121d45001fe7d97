import { clockText, durationText, WALL_CLOCK } from '../words/times.ts';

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

/** A time of day, or a position in a recording that does not say when it began. */
export function timeText(t: number, startMs: number | null): string {
  return startMs === null ? clockText(t) : WALL_CLOCK.format(Math.round(startMs + 1000 * t));
}

export function dayText(t: number, startMs: number): string {
  return DAY.format(Math.round(startMs + 1000 * t));
}
