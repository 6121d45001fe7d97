import type { Chart } from './chart.ts';
import type { Report } from './reports.ts';
import type { Channel, SampleBlock } from './signals.ts';

/** A mark that came with a recording: a labelled beat, a change of rhythm, an event or a note. */
export interface Annotation {
  readonly timeS: number;
  /** A WFDB code such as `N` or `+`, or the words of an event. */
  readonly label: string;
  readonly note?: string;
  readonly durationS?: number;
  /** Which set it belongs to, where there can be several: the ending of a WFDB annotation file, such as `atr`. */
  readonly annotator?: string;
}

/** A stored record of any format, read a span at a time so that its length costs no memory. */
export interface Recording {
  readonly name: string;
  readonly durationS: number;
  readonly channels: readonly Channel[];
  /** What was wrong with the file without stopping it from playing, in words for the user. */
  readonly warnings: readonly string[];
  /** One block per channel, with the samples taken from `fromS` up to but not including `toS`. */
  read(fromS: number, toS: number): Promise<SampleBlock[]>;
  /** In order of time. Read on request, since they may be spread through the whole file. */
  readonly annotations?: () => Promise<Annotation[]>;
  /** The numbers that a device worked out itself, where a recording without a chart has logged them. */
  readonly reports?: (fromS: number, toS: number) => Promise<Report[]>;
  /** When it began, in milliseconds since 1970, if it says. */
  readonly startMs?: number;
  /** Its signals came from the simulator. */
  readonly synthetic?: boolean;
  /** Only a recording that Pollex made has one. */
  readonly chart?: Chart;
}

export type ChartedRecording = Recording & { readonly chart: Chart };
