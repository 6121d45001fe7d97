import { analyseRecording } from '../analyse-recording.ts';
import type { Mark, VitalsRow } from '../chart.ts';
import { median } from '../dsp/statistics.ts';
import type { ReferenceReading } from '../pressure/reference-reading.ts';
import type { Progress } from '../progress.ts';
import type { ChartedRecording } from '../recording.ts';
import type { Channel } from '../signals.ts';
import { vitalsRowOf } from '../vitals-row.ts';
import { agreementOf, type Agreement } from './agreement.ts';
import { EPOCH_S, readLine, type PressureName, type Pressures } from './arterial-line.ts';
import { calibrationsIn, readingsFromLine } from './calibrations.ts';
import { overlay } from './overlay.ts';
import { piecesOf } from './spans.ts';

const ROWS_READ_S = 3600;
/** Reading the line is this share of the work, when the recording must be analysed again as well. */
const LINE_SHARE = 0.2;

const isLine = ({ role }: Channel): boolean => role === 'arterial';

/**
 * Continuous pressure against a recording's first arterial line: as it was recorded, or analysed again with a reading
 * from the line every `intervalS`.
 */
export async function compareWithLine(
  recording: ChartedRecording,
  intervalS: number | null,
  progress: Progress,
): Promise<Agreement> {
  const channel = recording.channels.find(isLine);
  if (!channel) throw new Error('This recording has no arterial line.');
  const lineShare = intervalS === null ? 1 : LINE_SHARE;
  const line = await readLine(recording, channel, (done) => progress(lineShare * done));
  const shown = new ShownPressures();
  const rest: Progress = (done) => progress(lineShare + (1 - lineShare) * done);
  const marks = await (intervalS === null
    ? asRecorded(recording, shown)
    : analyseAgain(recording, readingsFromLine(line, intervalS), shown, rest));
  const epochs = line.map((epoch) => ({ ...epoch, ours: shown.from(epoch.fromS) }));
  return agreementOf(epochs, calibrationsIn(marks));
}

async function asRecorded({ chart, durationS }: ChartedRecording, shown: ShownPressures): Promise<Mark[]> {
  for (const { fromS, toS } of piecesOf({ fromS: 0, toS: durationS }, ROWS_READ_S)) {
    for (const row of await chart.rows(fromS, toS)) shown.add(row);
  }
  return chart.marks();
}

/** The monitor is not given the line itself. */
async function analyseAgain(
  recording: ChartedRecording,
  readings: ReferenceReading[],
  shown: ShownPressures,
  progress: Progress,
): Promise<Mark[]> {
  const blinded = overlay(recording, {
    channels: recording.channels.filter((channel) => !isLine(channel)),
    read: async (fromS, toS) => (await recording.read(fromS, toS)).filter(({ channel }) => !isLine(channel)),
  });
  const marks: Mark[] = (await recording.chart.marks()).filter(({ type }) => type === 'cuff-discarded');
  for await (const { events } of analyseRecording(blinded, { readings, progress })) {
    for (const event of events) {
      if (event.type === 'vitals') shown.add(vitalsRowOf(event));
      if (event.type === 'reading' || event.type === 'cuff') marks.push(event);
    }
  }
  return marks;
}

/** The median of each epoch in which a pressure was shown for at least half the time. Rows come in order. */
class ShownPressures {
  private readonly medians = new Map<number, Pressures>();
  private epochS = 0;
  private seconds: Pressures[] = [];

  add({ t, values: { sys, dia, map } }: VitalsRow): void {
    const epochS = EPOCH_S * Math.floor(t / EPOCH_S);
    if (epochS !== this.epochS) this.seconds = [];
    this.epochS = epochS;
    if (typeof sys === 'string' || typeof dia === 'string' || typeof map === 'string') return;
    this.seconds.push({ sys, dia, map });
    if (2 * this.seconds.length < EPOCH_S) return;
    const of = (name: PressureName): number => median(this.seconds.map((second) => second[name]));
    this.medians.set(epochS, { sys: of('sys'), dia: of('dia'), map: of('map') });
  }

  from(epochS: number): Pressures | null {
    return this.medians.get(epochS) ?? null;
  }
}
