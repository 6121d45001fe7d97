import type { Mark, Trend, VitalsRow } from '../core/chart.ts';
import type { VitalName } from '../core/readings.ts';
import type { Annotation } from '../core/recording.ts';
import type { Channel, SampleBlock } from '../core/signals.ts';
import type { PulseQuality } from './pulse-quality.ts';
import type { Spectrogram } from './spectrogram.ts';

export interface Span {
  readonly fromS: number;
  readonly toS: number;
}

export type NoteMark = Extract<Mark, { type: 'note' }>;

/** What holds for a whole recording. */
export interface Outline {
  readonly title: string;
  readonly startMs: number | null;
  readonly durationS: number;
  readonly synthetic: boolean;
  /** Some tab is still recording it. */
  readonly inProgress: boolean;
  readonly warnings: readonly string[];
  readonly channels: readonly Channel[];
  /** Those that ever had a number. */
  readonly vitals: readonly VitalName[];
  readonly marks: readonly Mark[];
  /** All but the labels of normal beats, of which a day has 100,000. */
  readonly annotations: readonly Annotation[];
  readonly trend: Trend;
}

/** What there is to draw of one span. */
export interface View {
  readonly trend: Trend;
  /** The rest is empty unless channels were asked for. */
  readonly waves: readonly SampleBlock[];
  readonly beatsS: readonly number[];
  readonly annotations: readonly Annotation[];
}

/** Each call names its recording, so that a worker started afresh can carry on. */
export interface ReviewApi {
  /** Opens the recording again, as it stands now. */
  outline(id: string): Promise<Outline>;
  view(id: string, span: Span, channelIds: readonly string[]): Promise<View>;
  row(id: string, second: number): Promise<VitalsRow | null>;
  /** End the worker afterwards: an interrupted recording is left unclosed, so that it can still be resumed. */
  saveNote(id: string, note: NoteMark): Promise<void>;
}

/** The review's slow work has a worker to itself, so that it never holds up a redraw. */
export interface ReviewAnalysisApi {
  pulses(id: string, span: Span): Promise<PulseQuality>;
  spectrogram(id: string, channelId: string, span: Span, columns: number): Promise<Spectrogram>;
}
