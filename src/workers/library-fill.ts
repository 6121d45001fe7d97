import type { Addition, Library, NewRecording, RecordingFacts } from '../storage/library/library.ts';
import type { Overview } from './library-protocol.ts';

/** Stands as a recording's checkpoint until it is whole. */
const UNFINISHED = 'unfinished';
/** A save waits for the disk, so it is done only when about 4 MB of samples are waiting. */
const SAMPLES_PER_SAVE = 1_000_000;

/** Stores a whole recording, or nothing. Resolves to its id. */
export async function fill(library: Library, facts: NewRecording, additions: AsyncIterable<Addition>): Promise<string> {
  const writer = await library.create(facts);
  try {
    writer.add({ checkpoint: UNFINISHED });
    await writer.save();
    let waiting = 0;
    for await (const addition of additions) {
      writer.add(addition);
      for (const { samples } of addition.blocks ?? []) waiting += samples.length;
      if (waiting < SAMPLES_PER_SAVE) continue;
      await writer.save();
      waiting = 0;
    }
    writer.add({ checkpoint: null });
    await writer.close();
    return writer.id;
  } catch (error) {
    // On a full disk closing fails too, but it still lets go.
    await writer.close().catch(() => {});
    await library.delete(writer.id);
    throw error;
  }
}

/** Its worker or its tab ended before `fill` did. */
export async function isLeftover(library: Library, id: string): Promise<boolean> {
  return (await library.checkpoint(id)) === UNFINISHED;
}

/** Half an import must never pass for a short recording. The file that it came from is still the user's. */
export async function listWithoutLeftovers(library: Library): Promise<Overview> {
  const recordings: RecordingFacts[] = [];
  const notices = [...library.notices];
  for (const facts of await library.list()) {
    const { id, title, origin, state } = facts;
    if (origin === 'file' && state === 'interrupted' && (await isLeftover(library, id))) {
      await library.delete(id);
      notices.push(`The import of ${title} was cut short, and has been removed. Import the file again.`);
    } else {
      recordings.push(facts);
    }
  }
  return { recordings, notices };
}
