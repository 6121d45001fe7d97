import { damaged } from '../formats/pollex/bit-stream.ts';
import { type Frame, prefixOf } from '../formats/pollex/frame.ts';
import type { Database, Entry } from './database.ts';
import { isQuotaError, StorageFullError } from './errors.ts';
import { factsIn } from './facts.ts';
import { type Files, type FileSizes, type Folder, sizesOf } from './folder.ts';
import { withCopies, withIdleCopies } from './locks.ts';
import { bytesOf, compare, type Comparison, isSealed, reconcile } from './reconcile.ts';

interface Suspicion {
  /** Compare the copies even though their sizes agree. */
  readonly thoroughly?: boolean;
  /** A chunk whose body in the database has failed its CRC. */
  readonly damagedNumber?: number;
}

/** Keeps the two copies of each recording the same. The files are written first, and the database says how far. */
export class Copies {
  constructor(
    readonly database: Database,
    private readonly folder: Folder | null,
    private readonly tell: (notice: string) => void,
  ) {}

  /** Quickly finds what a crash has left undone, and makes it listable. Gives the recordings that need `mend`. */
  async inspect(): Promise<string[]> {
    const { database, folder } = this;
    if (!folder) return [];
    const entries = new Map((await database.entries()).map((entry) => [entry.id, entry]));
    const ids = new Set([...(await database.ids()), ...(await folder.ids().catch(() => []))]);
    const unsound: string[] = [];
    const inspectOne = async (id: string): Promise<void> => {
      if (await this.isSettled(id, entries.get(id) ?? null)) return;
      unsound.push(id);
      await withIdleCopies(id, () => this.enlist(id));
    };
    await Promise.all([...ids].map((id) => inspectOne(id).catch((error: unknown) => this.tellOfFailure(error))));
    return unsound;
  }

  /** Resolves once the database holds all that either copy does, or it is known that it cannot. */
  async mend(id: string, { thoroughly, damagedNumber }: Suspicion = {}): Promise<void> {
    const work = async (): Promise<void> => {
      if (await this.finishDeleting(id)) return;
      const entry = await this.database.entry(id);
      if (!thoroughly && (await this.isSettled(id, entry))) return;
      await this.withFiles(id, (files) => this.restore(id, files, damagedNumber));
    };
    await withCopies(id, work).catch((error: unknown) => this.tellOfFailure(error));
  }

  /** Frames that are already stored are passed over, so after a failure the same ones may be given again. */
  async append(id: string, frames: readonly Frame[]): Promise<void> {
    const work = async (files: Files | null): Promise<void> => {
      let entry = await this.database.entry(id);
      if (files && !isInStep(entry, sizesOf(files))) {
        await this.restore(id, files).catch((error: unknown) => (files = this.withoutFiles(error)));
        entry = await this.database.entry(id);
      }
      const fresh = frames.filter((frame) => isAfter(frame, entry));
      if (fresh.length === 0) return;
      const [sealed, tail] = [fresh.filter(isSealed), fresh.slice(fresh.findLastIndex(isSealed) + 1)];
      const sizes = files && this.appendToFiles(files, sealed, tail);
      const after = { ...entryAfter(id, entry, sealed, tail), files: sizes };
      await this.database.put(after, [...sealed, ...tail], { clearTail: sealed.length > 0 });
    };
    try {
      await withCopies(id, () => this.withFiles(id, work));
    } catch (cause) {
      throw isQuotaError(cause) ? new StorageFullError({ cause }) : cause;
    }
  }

  delete(id: string): Promise<void> {
    return withCopies(id, () => this.erase(id));
  }

  private erase(id: string): Promise<void> {
    const fromDatabase = (): Promise<void> => this.database.delete(id);
    return this.folder ? this.folder.delete(id, fromDatabase) : fromDatabase();
  }

  private async finishDeleting(id: string): Promise<boolean> {
    if (!(await this.folder?.isBeingDeleted(id))) return false;
    await this.erase(id);
    return true;
  }

  private async isSettled(id: string, entry: Entry | null): Promise<boolean> {
    const { folder } = this;
    if (!folder) return true;
    const [sizes, isBeingDeleted] = await Promise.all([folder.sizes(id), folder.isBeingDeleted(id)]);
    return entry !== null && isInStep(entry, sizes) && !isBeingDeleted;
  }

  private async enlist(id: string): Promise<void> {
    if ((await this.finishDeleting(id)) || (await this.isSettled(id, await this.database.entry(id)))) return;
    await this.withFiles(id, async (files) => {
      const comparison = files && (await this.compare(id, files));
      if (comparison) await this.database.put(comparison.entry, [], { clearTail: false });
    });
  }

  private async restore(id: string, files: Files | null, damagedNumber?: number): Promise<void> {
    const comparison = files && (await this.compare(id, files, damagedNumber));
    if (comparison) await reconcile(comparison, this.database, files);
  }

  private async compare(id: string, files: Files, damagedNumber?: number): Promise<Comparison | null> {
    const comparison = await compare(id, this.database, files, damagedNumber);
    if (!comparison) return null;
    const title = `“${comparison.entry.facts.title}”`;
    if (comparison.databaseLacks) {
      this.tell(`The browser's database lacked some or all of ${title}, and was restored from the second copy.`);
    }
    if (comparison.filesLack) {
      this.tell(`The second copy of ${title} was behind or damaged, and was restored from the browser's database.`);
    }
    return comparison;
  }

  /** Null if they could not be written, for any reason but lack of room: one copy is better than none. */
  private appendToFiles(files: Files, sealed: readonly Frame[], tail: readonly Frame[]): FileSizes | null {
    try {
      files.log.append(sealed);
      if (sealed.length > 0) files.tail.clear();
      files.tail.append(tail);
      return sizesOf(files);
    } catch (error) {
      return this.withoutFiles(error);
    }
  }

  /** Files that are left empty are removed. */
  private async withFiles(id: string, work: (files: Files | null) => Promise<unknown>): Promise<void> {
    const files = (await this.folder?.openFiles(id).catch((error: unknown) => this.withoutFiles(error))) ?? null;
    let isEmpty: boolean;
    try {
      await work(files);
      isEmpty = files?.log.size === 0 && files.tail.size === 0;
    } finally {
      files?.log.close();
      files?.tail.close();
    }
    if (isEmpty) await this.folder?.removeFiles(id);
  }

  private withoutFiles(error: unknown): null {
    if (isQuotaError(error)) throw error;
    this.tell('The second copy could not be written, so for now there is only one.');
    return null;
  }

  private tellOfFailure(error: unknown): void {
    const why = isQuotaError(error) ? 'The storage is full.' : error instanceof Error ? error.message : String(error);
    this.tell(`The two copies of a recording could not be made the same. ${why}`);
  }
}

function isInStep(entry: Entry | null, { log, tail }: FileSizes): boolean {
  return entry?.files?.log === log && entry.files.tail === tail;
}

function isAfter({ head }: Frame, entry: Entry | null): boolean {
  const place = prefixOf(head);
  if (!place || !entry) return true;
  return place.number === entry.sealed ? place.part === 0 || place.part > entry.parts : place.number > entry.sealed;
}

function entryAfter(id: string, before: Entry | null, sealed: Frame[], tail: Frame[]): Omit<Entry, 'files'> {
  const { head } = tail.at(-1) ?? sealed[sealed.length - 1];
  const place = prefixOf(head);
  if (!place) throw damaged();
  return {
    id,
    facts: factsIn(head),
    sealed: place.part === 0 ? place.number + 1 : place.number,
    parts: place.part,
    sealedBytes: (before?.sealedBytes ?? 0) + bytesOf(sealed),
    tailBytes: (sealed.length > 0 ? 0 : (before?.tailBytes ?? 0)) + bytesOf(tail),
  };
}
