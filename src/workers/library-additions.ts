import { analyseRecording } from '../core/analyse-recording.ts';
import type { Mark } from '../core/chart.ts';
import type { Progress } from '../core/progress.ts';
import type { ChartedRecording, Recording } from '../core/recording.ts';
import type { MonitorSettings } from '../core/settings.ts';
import type { Addition } from '../storage/library/library.ts';
import { Player } from './player.ts';
import type { Stretch } from './recorder-protocol.ts';
import { RecordingTimeline } from './recording-timeline.ts';
import type { Source } from './source.ts';

/** Short enough to hold at any allowed rate. */
const COPY_SPAN_S = 30;

/** A file's samples and annotations, with all that the monitor makes of them. */
export async function* analysed(
  recording: Recording,
  settings: MonitorSettings,
  progress: Progress,
): AsyncGenerator<Addition> {
  const { channels } = recording;
  yield { channels, marks: [{ type: 'settings', t: 0, settings }], annotations: await recording.annotations?.() };
  const timeline = new RecordingTimeline(0, 0);
  let fromS = 0;
  for await (const { toS, blocks, events } of analyseRecording(recording, { settings, progress })) {
    // The last findings come with no samples, and a timeline takes only what moves time on.
    const endS = toS > fromS ? toS : Infinity;
    const reports = (await recording.reports?.(fromS, endS)) ?? [];
    yield timeline.additionOf({ fromS, toS: endS, channels, standing: [], blocks, reports, events }) ?? {};
    fromS = toS;
  }
}

/** An archive, with its chart as it was. */
export async function* copied(recording: ChartedRecording, progress: Progress): AsyncGenerator<Addition> {
  const { channels, durationS, chart } = recording;
  yield { channels, marks: await chart.marks(), annotations: await recording.annotations?.() };
  // The last row may fall on the very end.
  for (let fromS = 0; fromS <= durationS; fromS += COPY_SPAN_S) {
    const toS = fromS + COPY_SPAN_S;
    yield {
      blocks: fromS < durationS ? await recording.read(fromS, Math.min(toS, durationS)) : [],
      rows: await chart.rows(fromS, toS),
      beatsS: await chart.beats(fromS, toS),
      reports: await chart.reports(fromS, toS),
    };
    progress(Math.min(1, toS / durationS));
  }
}

/** What the recorder would have kept of a source of devices, had it been monitored for `durationS`. */
export async function* played(
  source: Source,
  durationS: number,
  settings: MonitorSettings,
  progress?: Progress,
): AsyncGenerator<Addition> {
  // A warm-up runs as fast as it can, by no clock. The source is not copied, since its hub may change.
  const player = new Player(Object.create(source, { warmUpS: { value: durationS } }), () => 0);
  player.obey({ type: 'settings', settings, automaticCuff: true });
  const stretches: Stretch[] = [];
  player.tap.port = { postMessage: (stretch) => stretches.push(stretch) };
  const details = source.info.patient;
  const patient: Mark[] = details ? [{ type: 'patient', t: 0, details, identity: {} }] : [];
  yield { marks: [{ type: 'settings', t: 0, settings }, ...patient] };

  const timeline = new RecordingTimeline(0, 0);
  for (let seeking = true; seeking;) {
    seeking = (await player.step()).playback.state === 'seeking';
    progress?.((stretches.at(-1)?.toS ?? 0) / durationS);
    for (const stretch of stretches.splice(0)) yield timeline.additionOf(stretch) ?? {};
    // Nothing here waits for the disk, and a worker hears Cancel only between tasks.
    await new Promise((resolve) => setTimeout(resolve));
  }
}
