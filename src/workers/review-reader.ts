import type { VitalsRow } from '../core/chart.ts';
import { VITAL_NAMES } from '../core/readings.ts';
import type { Annotation, ChartedRecording } from '../core/recording.ts';
import type { Outline, Span, View } from './review-protocol.ts';

/** About one for every two pixels of a tablet. */
const TREND_BINS = 600;
const NORMAL_BEAT = 'N';

/** Answers the review screen's questions about one recording, as it stood when it was opened. */
export class ReviewReader {
  private constructor(
    private readonly recording: ChartedRecording,
    private readonly annotations: readonly Annotation[],
  ) {}

  static async of(recording: ChartedRecording): Promise<ReviewReader> {
    return new ReviewReader(recording, (await recording.annotations?.()) ?? []);
  }

  async outline(): Promise<Omit<Outline, 'inProgress'>> {
    const { name, startMs = null, durationS, synthetic = false, warnings, channels, chart } = this.recording;
    const [marks, trend] = await Promise.all([chart.marks(), chart.trend(0, Math.floor(durationS) + 1, TREND_BINS)]);
    const vitals = VITAL_NAMES.filter((vital) => trend.vitals[vital].mean.some(Number.isFinite));
    const annotations = this.annotations.filter(({ label }) => label !== NORMAL_BEAT);
    return { title: name, startMs, durationS, synthetic, warnings, channels, vitals, marks, annotations, trend };
  }

  /** Reads a little past each end, so that lines run to the edges. */
  async view(span: Span, channelIds: readonly string[]): Promise<View> {
    const { recording } = this;
    const [fromS, toS] = [Math.max(0, Math.floor(span.fromS) - 1), Math.ceil(span.toS) + 1];
    const trending = recording.chart.trend(fromS, toS, TREND_BINS);
    if (channelIds.length === 0) return { trend: await trending, waves: [], beatsS: [], annotations: [] };
    const [trend, blocks, beatsS] = await Promise.all([
      trending,
      recording.read(fromS, Math.min(toS, recording.durationS)),
      recording.chart.beats(fromS, toS),
    ]);
    return {
      trend,
      waves: channelIds.flatMap((id) => blocks.filter(({ channel }) => channel.id === id)),
      beatsS,
      annotations: this.annotations.filter(({ timeS, durationS = 0 }) => timeS < toS && timeS + durationS >= fromS),
    };
  }

  /** What was on screen during a whole second, or null if it was not recorded. */
  async row(second: number): Promise<VitalsRow | null> {
    return (await this.recording.chart.rows(second, second + 1)).at(0) ?? null;
  }
}
