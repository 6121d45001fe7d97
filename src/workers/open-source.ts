import type { Progress } from '../core/progress.ts';
import type { LinkWrite } from '../hw/link.ts';
import type { OpenOptions } from '../storage/open-recording.ts';
import type { SourceRequest } from './protocol.ts';
import type { Source } from './source.ts';

/** What a live source needs from the worker. */
export interface LiveWiring {
  /** The page's steady clock. */
  readonly pageClockS: () => number;
  readonly write: (write: LinkWrite) => void;
}

/** Each kind is loaded on demand, since the drivers, the simulator and the readers are each large. */
export async function openSource(
  request: SourceRequest,
  { pageClockS, write }: LiveWiring,
  progress?: Progress,
): Promise<Source> {
  switch (request.kind) {
    case 'demo':
      return (await import('./demo-source.ts')).demoSource(request.name, request.startS);
    case 'live':
      return (await import('./live-source.ts')).liveSource(() => pageClockS() - request.originS, write);
    case 'replay':
      if ('stored' in request) return openFromLibrary(request.stored, request.startS);
      return openFiles(request.files, { table: request.table, progress });
  }
}

async function openFromLibrary(id: string, startS?: number): Promise<Source> {
  const [{ checkpointsOf, openStored }, { storedSource }] = await Promise.all([
    import('./library-recordings.ts'),
    import('./stored-source.ts'),
  ]);
  return storedSource(await openStored(id), startS, checkpointsOf(id));
}

async function openFiles(files: readonly File[], options: OpenOptions): Promise<Source> {
  const { openRecordingFromFiles } = await import('../storage/open-recording.ts');
  const { replaySource } = await import('./replay-source.ts');
  try {
    return replaySource(await openRecordingFromFiles(files, options));
  } catch (notARecording) {
    const source = files.length === 1 && (await (await import('./capture-source.ts')).captureSource(files[0]));
    if (!source) throw notARecording;
    return source;
  }
}
