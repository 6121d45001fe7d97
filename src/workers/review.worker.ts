import { expose } from 'comlink';
import { openLibrary } from '../storage/library/open-library.ts';
import { openStored } from './library-recordings.ts';
import type { NoteMark, Outline, Span } from './review-protocol.ts';
import { ReviewReader } from './review-reader.ts';

/** Each call names its recording, so that a worker started afresh can carry on. */
let opened: Promise<ReviewReader> | null = null;

function readerOf(id: string): Promise<ReviewReader> {
  return (opened ??= openStored(id).then(ReviewReader.of));
}

async function stateOf(id: string): Promise<Outline['state']> {
  const listed = await (await openLibrary()).list();
  return listed.find((facts) => facts.id === id)?.state ?? 'demo';
}

const api = {
  /** Opens the recording again, as it stands now. */
  async outline(id: string): Promise<Outline> {
    opened = null;
    const reader = await readerOf(id);
    const [outline, state] = await Promise.all([reader.outline(), stateOf(id)]);
    return { ...outline, state };
  },
  view: async (id: string, span: Span, channelIds: readonly string[]) => (await readerOf(id)).view(span, channelIds),
  row: async (id: string, second: number) => (await readerOf(id)).row(second),
  async saveNote(id: string, note: NoteMark): Promise<void> {
    const state = await stateOf(id);
    if (state === 'writing')
      throw new Error('Another tab is still recording this. Add the note there, or stop it first.');
    const writer = await (await openLibrary()).reopen(id);
    writer.add({ marks: [note] });
    await writer.close();
  },
};

export type ReviewApi = typeof api;
expose(api);
