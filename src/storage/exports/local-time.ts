/** The fields of a time on this machine's clock, which is the time that EDF and WFDB give. Neither has a time zone. */
export function localTime(
  timeMs: number,
): Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'ms', string> {
  const date = new Date(timeMs);
  const padded = (value: number, digits = 2): string => String(value).padStart(digits, '0');
  return {
    year: padded(date.getFullYear(), 4),
    month: padded(date.getMonth() + 1),
    day: padded(date.getDate()),
    hour: padded(date.getHours()),
    minute: padded(date.getMinutes()),
    second: padded(date.getSeconds()),
    ms: padded(date.getMilliseconds(), 3),
  };
}
