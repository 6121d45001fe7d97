import { isQuotaError } from './errors.ts';
import { LogFile } from './log-file.ts';

/** A later format gets a folder of its own, so that this release never takes its files for damaged ones. */
const NAME = 'pollex-library-1';
const FILE_NAME = /^(.+)\.(log|tail|deleted)$/;

export interface Files {
  /** The sealed chunks. It is only ever added to. */
  readonly log: LogFile;
  /** The small chunks since the last sealed one. */
  readonly tail: LogFile;
}

export type FileSizes = Readonly<Record<keyof Files, number>>;

export function sizesOf({ log, tail }: Files): FileSizes {
  return { log: log.size, tail: tail.size };
}

/** The second copy, in the origin-private file system. */
export class Folder {
  private constructor() {}

  /** Null where there is no such file system, as in some private windows, and outside a dedicated worker. */
  static async open(): Promise<Folder | null> {
    if (typeof FileSystemSyncAccessHandle === 'undefined') return null;
    return directory().then(
      () => new Folder(),
      (error: unknown) => (isQuotaError(error) ? new Folder() : null),
    );
  }

  /** Of every recording that has a file here. */
  async ids(): Promise<string[]> {
    const ids = new Set<string>();
    for await (const name of (await directory()).keys()) {
      const id = FILE_NAME.exec(name)?.[1];
      if (id) ids.add(id);
    }
    return [...ids];
  }

  /** A missing file counts as empty. */
  async sizes(id: string): Promise<FileSizes> {
    const sizeOf = async (name: string): Promise<number> => (await (await existing(name))?.getFile())?.size ?? 0;
    const [log, tail] = await Promise.all([sizeOf(`${id}.log`), sizeOf(`${id}.tail`)]);
    return { log, tail };
  }

  /** The caller closes both. No one else can open them until then, so they are never kept open for long. */
  async openFiles(id: string): Promise<Files> {
    const folder = await directory();
    const open = async (name: string): Promise<LogFile> =>
      new LogFile(await (await folder.getFileHandle(name, { create: true })).createSyncAccessHandle());
    const log = await open(`${id}.log`);
    try {
      return { log, tail: await open(`${id}.tail`) };
    } catch (error) {
      log.close();
      throw error;
    }
  }

  async removeFiles(id: string): Promise<void> {
    await remove(`${id}.tail`);
    await remove(`${id}.log`);
  }

  async isBeingDeleted(id: string): Promise<boolean> {
    return (await existing(`${id}.deleted`)) !== null;
  }

  /** A marker stands until both copies have gone, so that after a crash neither restores the other. */
  async delete(id: string, deleteOtherCopy: () => Promise<void>): Promise<void> {
    const mark = async (): Promise<unknown> => (await directory()).getFileHandle(`${id}.deleted`, { create: true });
    const unlessFull = (error: unknown): false | Promise<never> => !isQuotaError(error) && Promise.reject(error);
    const marked = await mark().catch(unlessFull);
    await this.removeFiles(id);
    if (!marked) await mark().catch(unlessFull);
    await deleteOtherCopy();
    await remove(`${id}.deleted`);
  }
}

async function directory(): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(NAME, { create: true });
}

async function existing(name: string): Promise<FileSystemFileHandle | null> {
  return (await directory()).getFileHandle(name).catch(unlessMissing);
}

async function remove(name: string): Promise<void> {
  await (await directory()).removeEntry(name).catch(unlessMissing);
}

function unlessMissing(error: unknown): null {
  if (error instanceof DOMException && error.name === 'NotFoundError') return null;
  throw error;
}
