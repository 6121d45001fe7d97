import type { ChosenFiles, Imported } from '../../workers/library-protocol.ts';
import { preferences } from '../settings/preferences.ts';
import { LibraryJob } from './library-job.ts';

/** One at a time, since each takes a whole core from the monitor. */
export const importing = new LibraryJob<Imported>();

/** Analyses with the user's own limits and probe curves. Null if it was cancelled or failed. */
export function importFiles({ files, table }: ChosenFiles): Promise<Imported | null> {
  return importing.run((api, progress) => api.importFiles({ files, table }, preferences.current.monitor, progress));
}
