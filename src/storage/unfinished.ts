/**
 * An empty file stands for each recording that was begun and not closed, so that the page can tell whether there may be
 * a patient to resume without opening the library. Unlike `localStorage`, a file is on the disk at once.
 */
const FOLDER = 'unfinished';

async function folder(create: boolean): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create });
}

/** False if it could not be done, as on a full disk. */
export async function flagUnfinished(id: string): Promise<boolean> {
  try {
    await (await folder(true)).getFileHandle(id, { create: true });
    return true;
  } catch {
    return false;
  }
}

export async function unflag(id: string): Promise<void> {
  try {
    await (await folder(false)).removeEntry(id);
  } catch {
    // A flag left behind costs only a look in the library.
  }
}

/** None where the browser has no private files, since nothing was recorded there. */
export async function unfinishedIds(): Promise<string[]> {
  const ids: string[] = [];
  try {
    for await (const id of (await folder(false)).keys()) ids.push(id);
  } catch {
    return [];
  }
  return ids;
}

/** The latest that the system clock has ever read when this was asked, so that setting it back gains nothing. */
export async function latestClockMs(id: string, nowMs: number): Promise<number> {
  try {
    const flag = await (await folder(false)).getFileHandle(id);
    const seenMs = Number(await (await flag.getFile()).text());
    if (seenMs > nowMs) return seenMs;
    const stream = await flag.createWritable();
    await stream.write(String(nowMs));
    await stream.close();
  } catch {
    // The checkpoint's own time still shows a clock that is set back to before it.
  }
  return nowMs;
}
