import type { RecordingFacts } from '../../storage/library/library.ts';
import { dateText } from './words.ts';

const LONG_DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'full' });
const SHORT_DATE = new Intl.DateTimeFormat();

const folded = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Every word of the query is somewhere in the text, whatever its case and accents. */
export function matches(query: string, text: string): boolean {
  const within = folded(text);
  return folded(query)
    .split(/\s+/)
    .every((word) => within.includes(word));
}

/** Its name, number and title, and its date in each way that someone might type it. */
export function searchTextOf(facts: RecordingFacts): string {
  const { identity, title, startMs, savedMs } = facts;
  const date = new Date(startMs ?? savedMs);
  const iso = [date.getFullYear(), date.getMonth() + 1, date.getDate()].map((part) => String(part).padStart(2, '0'));
  const dates = [dateText(facts), LONG_DATE.format(date), SHORT_DATE.format(date), iso.join('-')];
  return [identity.name, identity.id, title, ...dates].join(' ');
}
