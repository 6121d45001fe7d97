const CLOCK =
  /^\[?(?:(\d[\w./-]{4,10}),?[T _]+)?(?:(\d{1,3}):)?(\d\d?):(\d\d(?:[.,]\d+)?) ?([ap]m)? ?(Z|UTC|[+-]\d\d:?\d\d)?(?: ([\d/]{8,10}))?\]?$/i;
const DATE = /^(\d{1,4})([./-])(\d\d?)\2(\d{1,4})$/;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH = `(?<month>${MONTHS.join('|')})[a-z]*\\.?`;
const WORDED_DATES = [
  new RegExp(`${MONTH} (?<day>\\d\\d?),? (?<year>\\d{4})\\b(,| at)?`, 'i'),
  new RegExp(`(?<![\\d:])(?<day>\\d\\d?)[ /-]${MONTH}[ /-](?<year>\\d{4}|\\d\\d)(?![\\d:])(,| at)?`, 'i'),
];
/** Other spellings, and what `CLOCK` takes for each. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\s+/g, ' '],
  [/([ap])\. ?m\./i, '$1m'],
  // A weekday, or the days of a duration.
  [/^((mon|tue|wed|thu|fri|sat|sun)[a-z]*|\d+ days?),? /i, ''],
  // A zone's letters do not give its offset for certain, so the time is taken as local.
  [/ [A-Z]{1,2}[SDE]T$/, ''],
  [/(\d:\d\d:\d\d):(\d{3})$/, '$1.$2'],
  [/(\d{4} \d\d?)\.(\d\d)\.(\d\d)/, '$1:$2:$3'],
];
/** Far more than any time has, and it keeps the patterns above quick. */
const MAX_TIME_LENGTH = 64;
const HOUR_S = 3600;
export const DAY_S = 86_400;

export interface ClockTime {
  /** Since 1970 if the cell has a date that is certain, and otherwise since midnight. */
  readonly timeS: number;
  /** If the cell has no such date, the time after which its clock starts again. */
  readonly wrapS: number | null;
  readonly isDated: boolean;
  readonly isZoned: boolean;
}

export const isClockTime = (cell = ''): boolean => partsOf(cell) !== null;
export const isDate = (cell = ''): boolean => DATE.test(cell);

/** Such as 10:15, which could be hours and minutes or minutes and seconds. */
export const hasTwoReadings = (cell: string): boolean => /^\d\d?:\d\d$/.test(cell);

/**
 * A time of day, with or without a date. Two parts are hours and minutes beside a date or if `inMinutes`, and
 * otherwise minutes and seconds. A date such as 01/02/2024 is passed over, since midnight shows in the time itself.
 */
export function clockTimeIn(cell: string, inMinutes: boolean): ClockTime | null {
  const match = partsOf(cell);
  if (!match) return null;
  const [, before, hours, middle, last, half, zone, after] = match;
  const date = before ?? after;
  const parts = [Number(middle), Number(last.replace(',', '.'))];
  const lacksSeconds = hours === undefined && (inMinutes || Boolean(date ?? half));
  const [hour, minute, second] = lacksSeconds ? [...parts, 0] : [Number(hours ?? 0), ...parts];
  const hourOfDay = half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const dayS = date && !date.includes('/') ? midnightS(date) : null;
  return {
    timeS: (dayS ?? 0) + hourOfDay * HOUR_S + minute * 60 + second - zoneS(zone),
    wrapS: dayS !== null ? null : hours === undefined && !lacksSeconds ? HOUR_S : DAY_S,
    isDated: dayS !== null,
    isZoned: zone !== undefined,
  };
}

/** When a row was taken, in milliseconds since 1970, if its date is certain. A time with no zone is local. */
export function instantMs(cell: string, inMinutes: boolean, dateCell = ''): number | undefined {
  const time = clockTimeIn(cell, inMinutes);
  const match = partsOf(cell);
  const dayS = time?.isDated ? 0 : midnightS(match?.[1] ?? match?.[7] ?? dateCell);
  if (!time || dayS === null) return undefined;
  const asUtcMs = Math.round(1000 * (dayS + time.timeS));
  return time.isZoned ? asUtcMs : new Date(new Date(asUtcMs).toISOString().slice(0, -1)).getTime();
}

function partsOf(cell: string): RegExpExecArray | null {
  if (cell.length > MAX_TIME_LENGTH || !/\d:\d| \d\d?\.\d\d\./.test(cell)) return null;
  return CLOCK.exec(cell) ?? CLOCK.exec(respelled(cell));
}

/** With a date in words, such as Mar 15, 2024, put first as 2024-3-15. */
function respelled(cell: string): string {
  const text = RESPELLINGS.reduce((done, [spelling, plain]) => done.replace(spelling, plain), cell);
  const worded = WORDED_DATES.map((pattern) => pattern.exec(text)).find(Boolean);
  if (!worded?.groups) return text;
  const { year, month, day } = worded.groups;
  const date = [year.padStart(4, '20'), MONTHS.indexOf(month.toLowerCase()) + 1, day].join('-');
  return `${date} ${text.replace(worded[0], '').replace(/^[ ,]+|[ ,]+$/g, '')}`;
}

/** Year first, or day first with dots. With other marks, the numbers must show which is the day. */
function midnightS(date: string): number | null {
  const match = DATE.exec(date);
  if (!match) return null;
  const [first, second, third] = [match[1], match[3], match[4]].map(Number);
  if (match[1].length === 4) return Date.UTC(first, second - 1, third) / 1000;
  if (match[4].length < 4) return null;
  if (match[2] === '.') return Date.UTC(third, second - 1, first) / 1000;
  if (match[2] !== '/' || (first <= 12 && second <= 12 && first !== second)) return null;
  return Date.UTC(third, Math.min(first, second) - 1, Math.max(first, second)) / 1000;
}

function zoneS(zone = ''): number {
  const match = /^([+-])(\d\d):?(\d\d)$/.exec(zone);
  return match ? Number(`${match[1]}1`) * (Number(match[2]) * HOUR_S + Number(match[3]) * 60) : 0;
}
