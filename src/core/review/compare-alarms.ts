import { ALARM_IDS, type AlarmId } from '../alarms/catalogue.ts';
import type { AlarmSettings } from '../alarms/limits.ts';
import { analyseRecording } from '../analyse-recording.ts';
import type { Mark } from '../chart.ts';
import type { Progress } from '../progress.ts';
import type { ChartedRecording } from '../recording.ts';
import { DEFAULT_SETTINGS } from '../settings.ts';
import { alarmEpisodes, type AlarmEpisode } from './alarm-episodes.ts';
import { overlay } from './overlay.ts';
import { interruptionsIn, isWithin, overlapS, type Span } from './spans.ts';

/** A monitor that is run through an interruption alarms at the missing samples, and takes this long to stop. */
const RECOVERY_S = 15;

export interface Tally {
  readonly count: number;
  readonly seconds: number;
}

/** An alarm that never came on has no entry. */
export type Tallies = Readonly<Partial<Record<AlarmId, Tally>>>;

export interface AlarmComparison {
  readonly durationS: number;
  readonly interruptions: number;
  readonly recorded: Tallies;
  /** Run again with the recorded settings. What differs from `recorded` is not the new limits' doing. */
  readonly control: Tallies;
  readonly trial: Tallies;
}

/** The alarm settings at the end of a recording, and whether others had been in force before. */
export function recordedAlarmSettings(marks: readonly Mark[]): { alarms: AlarmSettings; changed: boolean } {
  const all = marks.flatMap((mark) => (mark.type === 'settings' ? mark.settings.alarms : []));
  const changed = new Set(all.map((alarms) => JSON.stringify(alarms))).size > 1;
  return { alarms: all.at(-1) ?? DEFAULT_SETTINGS.alarms, changed };
}

/** Runs a recording again with `alarms` throughout. An `earlier` comparison of the same recording saves the control run. */
export async function compareAlarms(
  recording: ChartedRecording,
  alarms: AlarmSettings,
  earlier: AlarmComparison | null,
  progress: Progress,
): Promise<AlarmComparison> {
  const { durationS } = recording;
  const marks = await recording.chart.marks();
  const known = earlier?.durationS === durationS ? earlier.control : null;
  const trialShare = known ? 1 : 0.5;
  const trial = await runWith(recording, withAlarms(marks, alarms), (done) => progress(trialShare * done));
  const control = known ?? (await runWith(recording, marks, (done) => progress((1 + done) / 2)));
  const gaps = interruptionsIn(marks);
  const recorded = tallyAlarms(alarmEpisodes(marks, durationS), gaps);
  return { durationS, interruptions: gaps.length, recorded, control, trial };
}

/** Leaves out the time in `gaps`, and the alarms that only a gap brought on. */
export function tallyAlarms(episodes: readonly AlarmEpisode[], gaps: readonly Span[]): Tallies {
  const tallies: Partial<Record<AlarmId, Tally>> = {};
  for (const { id, startS, endS } of episodes) {
    if (gaps.some((gap) => isWithin(startS, gap) && endS <= gap.toS + RECOVERY_S)) continue;
    const watchedS = gaps.reduce((left, gap) => left - overlapS(gap, { fromS: startS, toS: endS }), endS - startS);
    const { count = 0, seconds = 0 } = tallies[id] ?? {};
    tallies[id] = { count: count + 1, seconds: seconds + watchedS };
  }
  return tallies;
}

/** Those that came on in any of the runs, the gravest first. */
export function alarmsIn(...runs: readonly Tallies[]): AlarmId[] {
  return ALARM_IDS.filter((id) => runs.some((tallies) => tallies[id]));
}

/** Every other setting, such as a probe's curve, still changes when it did. */
function withAlarms(marks: readonly Mark[], alarms: AlarmSettings): Mark[] {
  const first: Mark = { type: 'settings', t: 0, settings: DEFAULT_SETTINGS };
  return [first, ...marks].map((mark) =>
    mark.type === 'settings' ? { ...mark, settings: { ...mark.settings, alarms } } : mark,
  );
}

async function runWith(recording: ChartedRecording, marks: Mark[], progress: Progress): Promise<Tallies> {
  const alarms: Mark[] = [];
  for await (const { events } of analyseRecording(withMarks(recording, marks), { progress })) {
    alarms.push(...events.filter((event) => event.type === 'alarm'));
  }
  return tallyAlarms(alarmEpisodes(alarms, recording.durationS), interruptionsIn(marks));
}

function withMarks(recording: ChartedRecording, marks: Mark[]): ChartedRecording {
  return overlay(recording, { chart: overlay(recording.chart, { marks: () => Promise.resolve(marks) }) });
}
