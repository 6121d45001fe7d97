import type { RecordingFacts } from '../../storage/library/library.ts';
import { DEMO_RECORDINGS, demoRecordingOf, type DemoRecording } from '../../workers/demo-catalogue.ts';
import { durationText } from '../words/times.ts';
import type { ListedRecording } from './pollex-recording-row.ts';
import { matches, searchTextOf } from './search.ts';
import { counted, dateText, headingOf, sizeText } from './words.ts';

/** The user's own recordings that match the query. */
export function listOwn(stored: readonly RecordingFacts[], query: string): ListedRecording[] {
  return stored.filter((facts) => !demoRecordingOf(facts.id) && matches(query, searchTextOf(facts))).map(ownRow);
}

/** Every demo that matches the query, whether or not it has been made yet. */
export function listDemos(stored: readonly RecordingFacts[], query: string): ListedRecording[] {
  const made = new Set(stored.map(({ id }) => id));
  const found = DEMO_RECORDINGS.filter(({ demo }) =>
    matches(query, `demo synthetic ${demo.title} ${demo.description}`),
  );
  return found.map((recording) => demoRow(recording, made.has(recording.id)));
}

function ownRow(facts: RecordingFacts): ListedRecording {
  const { id, title, state, durationS, alarmCount, storedBytes } = facts;
  const heading = headingOf(facts);
  return {
    id,
    heading,
    facts: [
      ...(heading === title ? [] : [title]),
      dateText(facts),
      durationText(durationS),
      counted(alarmCount, 'alarm'),
      sizeText(storedBytes),
    ],
    badges: badgesOf(facts),
    loss: state === 'writing' ? null : 'Its waves, numbers, alarms and notes cannot be brought back.',
  };
}

function badgesOf({ synthetic, state, origin }: RecordingFacts): ListedRecording['badges'] {
  const badges: ListedRecording['badges'][number][] = synthetic ? ['Synthetic'] : [];
  if (state === 'writing') badges.push(origin === 'file' ? 'Importing' : 'Recording now');
  if (state === 'interrupted') badges.push('Interrupted');
  return badges;
}

function demoRow({ id, demo, durationS }: DemoRecording, made: boolean): ListedRecording {
  return {
    id,
    heading: demo.title,
    facts: [`${durationText(durationS)}. ${demo.description}`],
    badges: ['Synthetic'],
    loss: made ? 'Any notes on it go. It is made afresh when next opened.' : null,
  };
}
