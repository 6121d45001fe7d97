const FOLDER = 'downloads';
/** A page is never told that a download has ended. Copying a file of some gigabytes takes well under this. */
export const DOWNLOAD_LIFE_MS = 5 * 60_000;

/** Where exports wait to be downloaded, in the origin-private file system, so that none is held in memory. */
export async function downloadsFolder(): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create: true });
}

/** Removes those that have had their time. What cannot go now, as while it is being written, goes at a later sweep. */
export async function sweepDownloads(): Promise<void> {
  try {
    const folder = await downloadsFolder();
    for await (const name of folder.keys()) {
      const { lastModified } = await (await folder.getFileHandle(name)).getFile();
      if (Math.abs(Date.now() - lastModified) >= DOWNLOAD_LIFE_MS) await folder.removeEntry(name);
    }
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}
