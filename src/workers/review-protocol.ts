import type { Mark, Trend } from '../core/chart.ts';
import type { VitalName } from '../core/readings.ts';
import type { Annotation } from '../core/recording.ts';
import type { Channel, SampleBlock } from '../core/signals.ts';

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
