import type { RecordingFacts } from '../../storage/library/library.ts';

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short', hourCycle: 'h23' });
const SIZE_UNITS = ['kB', 'MB', 'GB', 'TB'];

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function sizeText(bytes: number): string {
  const step = Math.min(SIZE_UNITS.length, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  const size = bytes / 1000 ** step;
  return `${size.toFixed(size < 10 && step > 1 ? 1 : 0)} ${SIZE_UNITS[step - 1]}`;
}

/** The patient, where the recording names one. */
export function headingOf({ identity, title }: RecordingFacts): string {
  return [identity.name, identity.id].filter(Boolean).join(', ') || title;
}

export function dateText({ startMs, savedMs }: RecordingFacts): string {
  return startMs === null ? `Saved ${DATE.format(savedMs)}` : DATE.format(startMs);
}
