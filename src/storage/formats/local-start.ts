/** A start on this machine's clock, since neither EDF nor WFDB gives a time zone. Undefined if it is no real date. */
export function localStartMs(date: readonly number[], time: readonly number[]): number | undefined {
  const [[day, month, year], [hour, minute, second]] = [date, time];
  const start = new Date(year, month - 1, day, hour, minute);
  const isReal = start.getDate() === day && start.getMonth() === month - 1 && minute < 60 && second < 61;
  return isReal ? start.getTime() + Math.round(1000 * second) : undefined;
}
