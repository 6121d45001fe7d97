import type { ChartedRecording } from '../core/recording.ts';
import { openLibrary } from '../storage/library/open-library.ts';

/** Opens a recording of the library, in any worker. */
export async function openStored(id: string): Promise<ChartedRecording> {
  return (await openLibrary()).open(id);
}
