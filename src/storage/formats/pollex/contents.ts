import type { Mark, VitalsRow } from '../../../core/chart.ts';
import { clamp } from '../../../core/dsp/statistics.ts';
import type { Annotation } from '../../../core/recording.ts';
import type { Report } from '../../../core/reports.ts';
import { type Channel, type SampleBlock, samplesBefore, signalKey } from '../../../core/signals.ts';

/** What a chunk holds. */
export interface Contents {
  /** Some may have no samples here. */
  readonly channels: readonly Channel[];
  readonly blocks: readonly SampleBlock[];
  readonly rows: readonly VitalsRow[];
  readonly beatsS: readonly number[];
  readonly reports: readonly Report[];
  readonly marks: readonly Mark[];
  readonly annotations: readonly Annotation[];
  readonly checkpoint?: unknown;
}

export const NOTHING: Contents = {
  channels: [],
  blocks: [],
  rows: [],
  beatsS: [],
  reports: [],
  marks: [],
  annotations: [],
};

/** A minute of all the transceiver's channels: it takes a few milliseconds to decode, and its head is a small share. */
const CHUNK_SAMPLES = 96_000;
const CHUNK_S = { min: 1, max: 600 };
/** A file's annotations come all at once, and there may be millions. */
const CHUNK_ANNOTATIONS = 20_000;

export function chunkSpanS(channels: readonly Channel[]): number {
  const totalHz = channels.reduce((sum, { rateHz }) => sum + rateHz, 0);
  return clamp(Math.round(CHUNK_SAMPLES / totalHz), CHUNK_S.min, CHUNK_S.max);
}

/** Each signal once, in order of first appearance, as it was last described. */
export function unionOf(channels: Iterable<Channel>): Channel[] {
  return [...new Map(Array.from(channels, (channel) => [signalKey(channel), channel])).values()];
}

export function merged(parts: readonly Contents[]): Contents {
  const blocks = parts.flatMap((part) => part.blocks);
  return {
    channels: unionOf(new Set([...parts.flatMap((part) => part.channels), ...blocks.map(({ channel }) => channel)])),
    blocks,
    rows: parts.flatMap((part) => part.rows),
    beatsS: parts.flatMap((part) => part.beatsS),
    reports: parts.flatMap((part) => part.reports),
    marks: parts.flatMap((part) => part.marks),
    annotations: parts.flatMap((part) => part.annotations),
    checkpoint: parts.findLast((part) => part.checkpoint !== undefined)?.checkpoint,
  };
}

export function firstSampleOf({ channel, startS }: SampleBlock): number {
  return Math.round(startS * channel.rateHz);
}

/** Both ends are included. With nothing in it, it runs from Infinity to -Infinity. */
export interface Extent {
  readonly firstS: number;
  readonly lastS: number;
}

/** Of the samples, rows, beats and reports. Marks and annotations are always read whole, and so need none. */
export function extentOf({ blocks, rows, beatsS, reports }: Contents): Extent {
  let [firstS, lastS] = [Infinity, -Infinity];
  const include = (timeS: number): void => {
    if (timeS < firstS) firstS = timeS;
    if (timeS > lastS) lastS = timeS;
  };
  for (const block of blocks) {
    if (block.samples.length === 0) continue;
    for (const n of [0, block.samples.length - 1]) include((firstSampleOf(block) + n) / block.channel.rateHz);
  }
  for (const { t } of [...rows, ...reports]) include(t);
  beatsS.forEach(include);
  return { firstS, lastS };
}

/** A slow channel's last sample would outlast the rest, so each is taken to last as long as the fastest channel's. */
export function endOf(contents: Contents): number {
  const fastestHz = Math.max(...contents.channels.map(({ rateHz }) => rateHz));
  const samplesEndS = contents.blocks.reduce((endS, block) => {
    const { channel, samples } = block;
    const last = firstSampleOf(block) + samples.length - 1;
    return samples.length > 0 ? Math.max(endS, (last * (fastestHz / channel.rateHz) + 1) / fastestHz) : endS;
  }, 0);
  return contents.rows.reduce((endS, { t }) => Math.max(endS, t), samplesEndS);
}

/** Cut into pieces no longer than a chunk. The first has the marks, and the last has the checkpoint. */
export function piecesOf(whole: Contents): Contents[] {
  const { channels, marks, annotations, checkpoint } = whole;
  const pieces = spansOf(whole);
  pieces[0] = { ...pieces[0], channels, marks, annotations: annotations.slice(0, CHUNK_ANNOTATIONS) };
  for (let from = CHUNK_ANNOTATIONS; from < annotations.length; from += CHUNK_ANNOTATIONS) {
    pieces.push({ ...NOTHING, annotations: annotations.slice(from, from + CHUNK_ANNOTATIONS) });
  }
  return pieces.with(-1, { ...pieces[pieces.length - 1], checkpoint });
}

export function isFull(contents: Contents): boolean {
  const { firstS, lastS } = extentOf(contents);
  const spanS = Math.max(endOf(contents), lastS) - firstS;
  return Math.round(spanS) >= chunkSpanS(contents.channels) || contents.annotations.length >= CHUNK_ANNOTATIONS;
}

type Growing = Contents & { blocks: SampleBlock[]; rows: VitalsRow[]; beatsS: number[]; reports: Report[] };

/** At least one. They count from the first sample, whose span also takes in the rows and beats that lag behind it. */
function spansOf(whole: Contents): Contents[] {
  const { channels } = whole;
  const spanS = chunkSpanS(channels);
  const originS = extentOf(whole.blocks.length > 0 ? { ...NOTHING, blocks: whole.blocks } : whole).firstS;
  const spans = new Map<number, Growing>();
  const indexAt = (timeS: number): number => Math.trunc((timeS - originS) / spanS);
  function span(index: number): Growing {
    const found = spans.get(index) ?? { ...NOTHING, channels, blocks: [], rows: [], beatsS: [], reports: [] };
    spans.set(index, found);
    return found;
  }
  for (const block of whole.blocks) {
    const { channel, samples } = block;
    const first = firstSampleOf(block);
    for (let index = indexAt(first / channel.rateHz), from = 0; from < samples.length; index++) {
      const to = samplesBefore(originS + (index + 1) * spanS, channel.rateHz) - first;
      if (to <= from) continue;
      span(index).blocks.push({
        channel,
        startS: (first + from) / channel.rateHz,
        samples: samples.subarray(from, to),
      });
      from = to;
    }
  }
  for (const row of whole.rows) span(indexAt(row.t)).rows.push(row);
  for (const beatS of whole.beatsS) span(indexAt(beatS)).beatsS.push(beatS);
  for (const report of whole.reports) span(indexAt(report.t)).reports.push(report);
  return spans.size === 0 ? [NOTHING] : [...spans].sort(([a], [b]) => a - b).map(([, contents]) => contents);
}
