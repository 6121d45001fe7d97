import type { Remote } from 'comlink';
import { JobWorker } from './job-worker.ts';
import type { LibraryApi } from './library-protocol.ts';

export function libraryWorker(): JobWorker<LibraryApi> {
  return new JobWorker(() => new Worker(new URL('./library.worker.ts', import.meta.url), { type: 'module' }));
}

/** A short job, in a worker that ends with it. It runs to its end even if whoever asked has left the page. */
export function askLibrary<T>(job: (api: Remote<LibraryApi>) => Promise<T>): Promise<T> {
  const worker = libraryWorker();
  return worker.call(job).finally(() => worker.cancel());
}
