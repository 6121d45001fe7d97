import type { ChartedRecording } from '../core/recording.ts';
import { replaySource } from './replay-source.ts';
import type { Source } from './source.ts';
import { type CheckpointBefore, shortcutTo } from './stored-shortcut.ts';

const SWAPPED =
  'This was recorded with red and infrared swapped. Its SpO2 is wrong unless Settings swaps them now too.';

/** Plays a recording of our own from `startS`, with all that its users and devices said at the time. */
export async function storedSource(
  recording: ChartedRecording,
  startS = 0,
  checkpointBefore?: CheckpointBefore,
): Promise<Source> {
  const { chart, durationS, synthetic } = recording;
  const marks = await chart.marks();
  const patient = marks.findLast((mark) => mark.type === 'patient');
  const readings = marks.flatMap((mark) => (mark.type === 'reading' ? mark.reading : []));
  const plain = replaySource(recording);
  const swapped = marks.findLast((mark) => mark.type === 'settings')?.settings.swapColours;
  const warnings = swapped ? [...recording.warnings, SWAPPED] : recording.warnings;
  const warmUpS = Math.min(Math.max(0, startS), durationS);
  return {
    ...plain,
    info: { ...plain.info, warnings, patient: patient?.details ?? null, identity: patient?.identity, synthetic },
    warmUpS,
    shortcut: checkpointBefore && (await shortcutTo(warmUpS, marks, checkpointBefore)),
    // A device's reading comes again among its reports.
    readings: readings.filter(({ device }) => device === undefined),
    reportsReadings: readings.some(({ device }) => device !== undefined),
    discardedCuffsS: marks.flatMap((mark) => (mark.type === 'cuff-discarded' ? mark.startS : [])),
    async read(fromS, toS) {
      const [blocks, reports] = await Promise.all([recording.read(fromS, toS), chart.reports(fromS, toS)]);
      return { channels: null, blocks, reports };
    },
  };
}
