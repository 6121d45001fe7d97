import { decodeChunk, encodeChunk } from '../formats/pollex/chunk.ts';
import { NOTHING } from '../formats/pollex/contents.ts';
import { Copies } from './copies.ts';
import { Database, type Entry } from './database.ts';
import { firstFacts } from './facts.ts';
import { Folder } from './folder.ts';
import type { Library, RecordingFacts, RecordingWriter } from './library.ts';
import { claimWriter, idsBeingWritten } from './locks.ts';
import { checkpointBefore, lastCheckpointIn, load, recordingIn } from './stored-recording.ts';
import { type Position, Writer } from './writer.ts';

const ONE_COPY = 'This browser cannot keep a second copy of recordings, so a crash could erase them.';
const ERASED = 'The browser found its database damaged, and erased it.';

/** It does not wait for lost recordings to be copied back: they are listed at once, and opening one waits for it. */
export async function openLibrary(): Promise<Library> {
  const notices: string[] = [];
  const tell = (notice: string): void => void (notices.includes(notice) || notices.push(notice));
  const [database, folder] = [new Database(), await Folder.open()];
  const copies = new Copies(database, folder, tell);
  await database.ids();
  if (!folder) tell(ONE_COPY);
  if (database.wasErased) tell(ERASED);
  void mendInTurn(await copies.inspect(), copies);

  return {
    notices,
    async list() {
      // A writer closes its recording before it lets go, so in this order a closed one never seems interrupted.
      const writingBefore = await idsBeingWritten();
      const entries = (await database.entries()).sort((a, b) => b.facts.createdMs - a.facts.createdMs);
      const writing = new Set([...writingBefore, ...(await idsBeingWritten())]);
      return entries.map((entry) => listed(entry, writing.has(entry.id)));
    },
    open: async (id) => recordingIn(await load(id, copies)),
    checkpoint: async (id) => lastCheckpointIn(await load(id, copies)),
    checkpointBefore: async (id, timeS) => checkpointBefore(await load(id, copies), timeS),
    async create(recording) {
      const [id, facts] = [recording.id ?? crypto.randomUUID(), firstFacts(recording)];
      return writerOf(id, copies, async () => {
        await copies.mend(id);
        if (await database.entry(id)) throw new Error(`There is already a recording with the id ${id}.`);
        await copies.append(id, [encodeChunk({ number: 0, part: 0 }, NOTHING, facts)]);
        return { facts, sealed: 1, parts: 0, tail: [] };
      });
    },
    reopen: (id) =>
      writerOf(id, copies, async () => {
        const { entry, tail } = await load(id, copies);
        return { ...entry, tail: tail.map(decodeChunk) };
      }),
    async delete(id) {
      const release = await claimWriter(id);
      await copies.delete(id).finally(release);
    },
  };
}

async function mendInTurn(ids: readonly string[], copies: Copies): Promise<void> {
  for (const id of ids) await copies.mend(id);
}

async function writerOf(id: string, copies: Copies, begin: () => Promise<Position>): Promise<RecordingWriter> {
  const release = await claimWriter(id);
  try {
    return new Writer(id, await begin(), { append: (frames) => copies.append(id, frames), release });
  } catch (error) {
    await release();
    throw error;
  }
}

function listed({ id, facts, sealedBytes, tailBytes, files }: Entry, isWriting: boolean): RecordingFacts {
  const { title, origin, synthetic, startMs, savedMs, durationS, identity, alarmCount, closed } = facts;
  const storedBytes = sealedBytes + tailBytes + (files ? files.log + files.tail : 0);
  const state = isWriting ? 'writing' : closed ? 'closed' : 'interrupted';
  return { id, title, origin, synthetic, startMs, savedMs, durationS, identity, alarmCount, storedBytes, state };
}
