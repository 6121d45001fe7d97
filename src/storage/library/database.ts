import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import * as v from 'valibot';
import { checkFrame, type Frame, prefixOf } from '../formats/pollex/frame.ts';
import { isQuotaError } from './errors.ts';
import { factsSchema } from './facts.ts';

const NAME = 'pollex-library';
const VERSION = 1;

const entrySchema = v.object({
  id: v.string(),
  facts: factsSchema,
  /** The number that the next sealed chunk will have, and how many parts of it are in the tail. */
  sealed: v.number(),
  parts: v.number(),
  /** Of the frames in this copy. */
  sealedBytes: v.number(),
  tailBytes: v.number(),
  /** The sizes of the two files when they last held the same as this copy. Null if they do not. */
  files: v.nullable(v.object({ log: v.number(), tail: v.number() })),
});

export type Entry = v.InferOutput<typeof entrySchema>;

interface Stores extends DBSchema {
  recordings: { key: string; value: Entry };
  heads: { key: [string, number]; value: Uint8Array };
  bodies: { key: [string, number]; value: Uint8Array };
  tails: { key: [string, number]; value: Frame };
}

const STORES = ['recordings', 'heads', 'bodies', 'tails'] as const;

/** One recording at one moment. */
export interface Snapshot {
  readonly entry: Entry | null;
  readonly heads: readonly Uint8Array[];
  readonly tail: readonly Frame[];
}

/** The copy in IndexedDB, which is the one that is read. */
export class Database {
  /** The browser said that it had erased the database. It says so only to whoever opens it first. */
  wasErased = false;
  private connection: Promise<IDBPDatabase<Stores>> | null = null;

  entries(): Promise<Entry[]> {
    return this.use(async (db) => (await db.getAll('recordings')).flatMap((value) => soundEntry(value) ?? []));
  }

  /** Also those whose entry is damaged. */
  ids(): Promise<string[]> {
    return this.use((db) => db.getAllKeys('recordings'));
  }

  entry(id: string): Promise<Entry | null> {
    return this.use(async (db) => soundEntry(await db.get('recordings', id)));
  }

  snapshot(id: string): Promise<Snapshot> {
    return this.use(async (db) => {
      const tx = db.transaction(['recordings', 'heads', 'tails']);
      const [entry, heads, tail] = await Promise.all([
        tx.objectStore('recordings').get(id),
        tx.objectStore('heads').getAll(allOf(id)),
        tx.objectStore('tails').getAll(allOf(id)),
        tx.done,
      ]);
      return { entry: soundEntry(entry), heads, tail };
    });
  }

  /** The numbers of the sealed chunks whose bodies are there. */
  bodyNumbers(id: string): Promise<number[]> {
    return this.use(async (db) => (await db.getAllKeys('bodies', allOf(id))).map(([, number]) => number));
  }

  /** Null if it is missing or damaged. Chromium keeps a large value in a file of its own, which it can lose. */
  async frame(id: string, number: number): Promise<Frame | null> {
    const [head, body] = await this.use((db) =>
      Promise.all([db.get('heads', [id, number]), db.get('bodies', [id, number])]).catch((error: unknown) => {
        if (error instanceof DOMException && error.name === 'NotReadableError') return [];
        throw error;
      }),
    );
    return head && body && checkFrame({ head, body }) ? { head, body } : null;
  }

  /** All or nothing. */
  put(entry: Entry, frames: readonly Frame[], { clearTail }: { clearTail: boolean }): Promise<void> {
    return this.use(async (db) => {
      const { id } = entry;
      const tx = db.transaction(STORES, 'readwrite', { durability: 'strict' });
      const requests: Promise<unknown>[] = [tx.done, tx.objectStore('recordings').put(entry, id)];
      if (clearTail) requests.push(tx.objectStore('tails').delete(allOf(id)));
      for (const { head, body } of frames) {
        const { number, part } = prefixOf(head) ?? { number: 0, part: 0 };
        if (part > 0) requests.push(tx.objectStore('tails').put({ head, body }, [id, part]));
        else
          requests.push(
            tx.objectStore('heads').put(head, [id, number]),
            tx.objectStore('bodies').put(body, [id, number]),
          );
      }
      // The requests of a transaction that ran out of room say only that it was aborted.
      await Promise.all(requests).catch((error: unknown) => Promise.reject(tx.error ?? error));
    });
  }

  delete(id: string): Promise<void> {
    return this.use(async (db) => {
      const tx = db.transaction(STORES, 'readwrite', { durability: 'strict' });
      const deletions = STORES.map((name) => tx.objectStore(name).delete(name === 'recordings' ? id : allOf(id)));
      await Promise.all([...deletions, tx.done]);
    });
  }

  /** The browser closes a database that it finds damaged, and gives an empty one at the next try. */
  private async use<T>(work: (db: IDBPDatabase<Stores>) => Promise<T>): Promise<T> {
    try {
      return await work(await (this.connection ??= this.connect()));
    } catch (error) {
      if (isQuotaError(error)) throw error;
      this.disconnect();
      if (error instanceof DOMException && error.name === 'VersionError') {
        throw new Error('The recordings were saved by a newer version of Pollex. Update this one.', { cause: error });
      }
      return work(await (this.connection ??= this.connect()));
    }
  }

  private connect(): Promise<IDBPDatabase<Stores>> {
    const connection = openDB<Stores>(NAME, VERSION, {
      upgrade: (db, _from, _to, _tx, event) => {
        this.wasErased ||= 'dataLoss' in event && event.dataLoss === 'total';
        for (const name of STORES) db.createObjectStore(name);
      },
      blocking: () => this.disconnect(),
      terminated: () => this.disconnect(),
    });
    connection.catch(() => this.disconnect());
    return connection;
  }

  private disconnect(): void {
    const { connection } = this;
    this.connection = null;
    connection?.then(
      (db) => db.close(),
      () => undefined,
    );
  }
}

function allOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id, 0], [id, Infinity]);
}

function soundEntry(value: unknown): Entry | null {
  const result = v.safeParse(entrySchema, value);
  return result.success ? result.output : null;
}
