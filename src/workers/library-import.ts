import type { Progress } from '../core/progress.ts';
import type { Recording } from '../core/recording.ts';
import type { MonitorSettings } from '../core/settings.ts';
import type { Spill } from '../storage/formats/archives/unpacked.ts';
import type { Library } from '../storage/library/library.ts';
import { type OpenOptions, openRecordingFromFiles } from '../storage/open-recording.ts';
import { analysed, copied, played } from './library-additions.ts';
import { fill } from './library-fill.ts';
import type { ChosenFiles, Imported } from './library-protocol.ts';
import type { Source } from './source.ts';

/** Unpacking, and finding the rows of a table, come before the analysis. */
const OPENING_SHARE = 0.1;

export async function importFiles(
  library: Library,
  chosen: ChosenFiles,
  settings: MonitorSettings,
  progress: Progress,
  spill?: Spill,
): Promise<Imported> {
  const opened = await open(chosen, { spill, progress: (done) => progress(OPENING_SHARE * done) });
  const storing: Progress = (done) => progress(OPENING_SHARE + (1 - OPENING_SHARE) * done);
  if ('info' in opened) {
    const { title, durationS, warnings } = opened.info;
    const additions = played(opened, durationS ?? 0, settings, storing);
    return { id: await fill(library, { title, origin: 'file', synthetic: false, startMs: null }, additions), warnings };
  }
  const { name: title, synthetic = false, startMs = null, chart } = opened;
  const additions = chart ? copied({ ...opened, chart }, storing) : analysed(opened, settings, storing);
  const id = await fill(library, { title, origin: 'file', synthetic, startMs }, additions);
  return { id, warnings: opened.warnings };
}

/** A capture, or a device's raw bytes, is no recording until it has been through its driver. */
async function open({ files, table }: ChosenFiles, options: OpenOptions): Promise<Recording | Source> {
  try {
    return await openRecordingFromFiles(files, { ...options, table });
  } catch (notARecording) {
    options.progress?.(0);
    const source = files.length === 1 && (await (await import('./capture-source.ts')).captureSource(files[0]));
    if (!source) throw notARecording;
    return source;
  }
}
