import type { ChartedRecording } from '../core/recording.ts';
import type { Library } from '../storage/library/library.ts';
import { openLibrary } from '../storage/library/open-library.ts';
import { demoRecordingOf, type DemoRecording } from './demo-catalogue.ts';
import { isLeftover } from './library-fill.ts';
import type { CheckpointBefore } from './stored-shortcut.ts';

/** Opens a recording of the library, in any worker. A demo recording is made the first time, and kept. */
export async function openStored(id: string): Promise<ChartedRecording> {
  const library = await openLibrary();
  const demo = demoRecordingOf(id);
  if (demo) await navigator.locks.request(`pollex-making-${id}`, () => provide(library, demo));
  return library.open(id);
}

export function checkpointsOf(id: string): CheckpointBefore {
  const opening = openLibrary();
  return async (timeS) => (await opening).checkpointBefore(id, timeS);
}

async function provide(library: Library, demo: DemoRecording): Promise<void> {
  const kept = (await library.list()).find(({ id }) => id === demo.id);
  if (kept && kept.durationS > 0 && !(await isLeftover(library, demo.id))) return;
  if (kept) await library.delete(demo.id);
  await (await import('./demo-recordings.ts')).makeDemoRecording(library, demo);
}
