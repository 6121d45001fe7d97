import { RecordingBusyError } from './errors.ts';

const WRITER = 'pollex.writer.';
const COPIES = 'pollex.copies.';
/** The lock of a page that has just been reloaded, or of a writer that has just closed, takes a moment to go. */
const WRITER_WAIT_MS = 500;

/** Gives the function that lets go. The browser lets go by itself if the worker dies. */
export function claimWriter(id: string): Promise<() => Promise<void>> {
  return new Promise((resolve, reject) => {
    const released: Promise<void> = navigator.locks
      .request(WRITER + id, { signal: AbortSignal.timeout(WRITER_WAIT_MS) }, () => {
        return new Promise<void>((release) => resolve(() => (release(), released)));
      })
      .then(undefined, () => reject(new RecordingBusyError()));
  });
}

/** Held for each change to a recording's copies, so that no one sees them between one and the other. */
export async function withCopies<T>(id: string, work: () => Promise<T>): Promise<T> {
  return navigator.locks.request(COPIES + id, work);
}

/** Does nothing if someone else is changing them. */
export async function withIdleCopies(id: string, work: () => Promise<void>): Promise<void> {
  await navigator.locks.request(COPIES + id, { ifAvailable: true }, (lock) => lock && work());
}

export async function idsBeingWritten(): Promise<Set<string>> {
  const names = ((await navigator.locks.query()).held ?? []).map(({ name }) => name ?? '');
  return new Set(names.filter((name) => name.startsWith(WRITER)).map((name) => name.slice(WRITER.length)));
}
