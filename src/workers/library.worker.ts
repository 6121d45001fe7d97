import { expose } from 'comlink';
import type { Progress } from '../core/progress.ts';
import type { Library } from '../storage/library/library.ts';
import { openLibrary } from '../storage/library/open-library.ts';
import { sweepDownloads } from './library-downloads.ts';
import { listWithoutLeftovers } from './library-fill.ts';
import type { LibraryApi } from './library-protocol.ts';
import { sweepSpills, withSpill } from './library-spill.ts';

/** Finer steps than a bar can show would only keep the page busy. */
const PROGRESS_STEP = 0.005;

let cancelled = false;
let opened: Promise<Library> | undefined;
const library = (): Promise<Library> => (opened ??= openLibrary());

function cancellable(tell: Progress): Progress {
  let told = 0;
  return (done) => {
    if (cancelled) throw new DOMException('Cancelled.', 'AbortError');
    if (done >= told + PROGRESS_STEP) tell((told = done));
  };
}

const api: LibraryApi = {
  async overview() {
    await Promise.all([sweepDownloads(), sweepSpills()]);
    return listWithoutLeftovers(await library());
  },

  delete: async (id) => (await library()).delete(id),

  async importFiles(chosen, settings, progress) {
    const { importFiles } = await import('./library-import.ts');
    return withSpill(async (spill) => importFiles(await library(), chosen, settings, cancellable(progress), spill));
  },

  exportName: async (request) => (await import('./library-export.ts')).exportName(request),

  async exportTo(target, request, progress) {
    const { exportTo } = await import('./library-export.ts');
    return exportTo(target, request, cancellable(progress));
  },

  cancel() {
    cancelled = true;
  },
};

expose(api);
