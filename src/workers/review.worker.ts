import { expose } from 'comlink';
import type { Library, RecordingFacts } from '../storage/library/library.ts';
import { openLibrary } from '../storage/library/open-library.ts';
import { openStored } from './library-recordings.ts';
import type { ReviewApi } from './review-protocol.ts';
import { ReviewReader } from './review-reader.ts';

const BEING_WRITTEN = 'Another tab is still recording this. Add the note there, or stop that recording first.';

let opened: Promise<ReviewReader> | null = null;
const readerOf = (id: string): Promise<ReviewReader> => (opened ??= openStored(id).then(ReviewReader.of));

async function stateOf(id: string, library: Library): Promise<RecordingFacts['state'] | undefined> {
  return (await library.list()).find((facts) => facts.id === id)?.state;
}

const api: ReviewApi = {
  async outline(id) {
    opened = null;
    const [reader, library] = await Promise.all([readerOf(id), openLibrary()]);
    const [outline, state] = await Promise.all([reader.outline(), stateOf(id, library)]);
    return { ...outline, inProgress: state === 'writing' };
  },
  view: async (id, span, channelIds) => (await readerOf(id)).view(span, channelIds),
  row: async (id, second) => (await readerOf(id)).row(second),
  async saveNote(id, note) {
    const library = await openLibrary();
    const state = await stateOf(id, library);
    if (state === 'writing') throw new Error(BEING_WRITTEN);
    const writer = await library.reopen(id);
    writer.add({ marks: [note] });
    await (state === 'interrupted' ? writer.save() : writer.close());
  },
};

expose(api);
