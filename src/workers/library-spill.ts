import type { Spill } from '../storage/formats/archives/unpacked.ts';

/** Of the folder in the origin-private file system, and of the lock that imports share while they use it. */
const NAME = 'pollex-unpacked';

/** What `work` spills is there until it ends. A browser with no private file system offers no spill. */
export async function withSpill<T>(work: (spill?: Spill) => Promise<T>): Promise<T> {
  const root = await privateRoot();
  try {
    return await navigator.locks.request(NAME, { mode: 'shared' }, () => work(root && spillInto(root)));
  } finally {
    await sweepSpills();
  }
}

/** Unless an import is under way in some tab. It also takes what a crash left. */
export async function sweepSpills(): Promise<void> {
  const root = await privateRoot();
  await navigator.locks.request(NAME, { ifAvailable: true }, async (lock) => {
    // Mostly there is no such folder, and what cannot go now goes at a later sweep.
    if (lock) await root?.removeEntry(NAME, { recursive: true }).catch(() => {});
  });
}

async function privateRoot(): Promise<FileSystemDirectoryHandle | undefined> {
  try {
    return await navigator.storage.getDirectory();
  } catch {
    return undefined;
  }
}

function spillInto(root: FileSystemDirectoryHandle): Spill {
  return async (pieces) => {
    const folder = await root.getDirectoryHandle(NAME, { create: true });
    const handle = await folder.getFileHandle(crypto.randomUUID(), { create: true });
    const access = await handle.createSyncAccessHandle();
    try {
      for (const piece of pieces) if (access.write(piece) !== piece.length) throw new Error('The disk is full.');
    } finally {
      access.close();
    }
    return handle.getFile();
  };
}
