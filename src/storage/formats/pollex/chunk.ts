import * as v from 'valibot';
import { type Channel, type SampleBlock, signalKey } from '../../../core/signals.ts';
import { BitReader, BitWriter, damaged } from './bit-stream.ts';
import { type Contents, type Extent, extentOf, firstSampleOf } from './contents.ts';
import { checkHead, type Frame, frameOf, type Place, type Prefix, PREFIX_BYTES } from './frame.ts';
import { pack, packList, unpack, unpackList } from './plain-data.ts';
import { decodeRows, encodeRows } from './row-coding.ts';
import { decodeRuns, encodeRuns, type Run } from './sample-coding.ts';
import { annotationSchema, channelSchema, markSchema, reportSchema } from './schemas.ts';

/** Everything but the samples and the checkpoint. Its sections stay packed until they are asked for. */
export interface Head extends Prefix, Extent {
  readonly hasCheckpoint: boolean;
  /** What the library or the archive says of the whole recording. */
  readonly facts: Uint8Array;
  readonly channels: Uint8Array;
  readonly rows: Uint8Array;
  readonly beats: Uint8Array;
  readonly reports: Uint8Array;
  readonly marks: Uint8Array;
  readonly annotations: Uint8Array;
}

/** Three seconds of the most channels at the highest rate. */
const MAX_CHUNK_SAMPLES = 1 << 24;
const channelList = v.optional(v.array(channelSchema), []);

/** Every block's channel must be among `contents.channels`. */
export function encodeChunk(place: Place, contents: Contents, facts?: unknown): Frame {
  const { firstS, lastS } = extentOf(contents);
  const head = new BitWriter();
  head.float(firstS);
  head.float(lastS);
  head.count(contents.checkpoint === undefined ? 0 : 1);
  head.section(pack(facts));
  head.section(packList(contents.channels));
  head.section(encodeRows(contents.rows));
  head.section(encodeBeats(contents.beatsS));
  for (const list of [contents.reports, contents.marks, contents.annotations]) head.section(packList(list));
  const body = new BitWriter();
  body.section(pack(contents.checkpoint));
  for (const runs of runsByChannel(contents)) body.section(encodeRuns(runs));
  return frameOf(place, head.finish(), body.finish());
}

/** Null if it fails its CRC. */
export function decodeHead(bytes: Uint8Array): Head | null {
  const prefix = checkHead(bytes);
  if (!prefix) return null;
  const input = new BitReader(bytes.subarray(PREFIX_BYTES));
  const [firstS, lastS, hasCheckpoint] = [input.float(), input.float(), input.count() === 1];
  const [facts, channels, rows, beats, reports, marks, annotations] = Array.from({ length: 7 }, () => input.section());
  return { ...prefix, firstS, lastS, hasCheckpoint, facts, channels, rows, beats, reports, marks, annotations };
}

export function channelsIn(head: Head): Channel[] {
  return unpack(head.channels, channelList);
}

export function checkpointIn(body: Uint8Array): unknown {
  return unpack(new BitReader(body).section(), v.unknown());
}

/** For each of the chunk's channels. */
export function runsIn(body: Uint8Array, channelCount: number): Run[][] {
  const input = new BitReader(body);
  input.section();
  let room = MAX_CHUNK_SAMPLES;
  return Array.from({ length: channelCount }, () => {
    const runs = decodeRuns(input.section(), room);
    for (const { samples } of runs) room -= samples.length;
    return runs;
  });
}

export function decodeChunk({ head: bytes, body }: Frame): Contents {
  const head = decodeHead(bytes);
  if (!head) throw damaged();
  const channels = channelsIn(head);
  const blocks = runsIn(body, channels.length).flatMap((runs, k) =>
    runs.map(({ first, samples }) => ({ channel: channels[k], startS: first / channels[k].rateHz, samples })),
  );
  return {
    channels,
    blocks,
    rows: decodeRows(head.rows),
    beatsS: decodeBeats(head.beats),
    reports: unpackList(head.reports, reportSchema),
    marks: unpackList(head.marks, markSchema),
    annotations: unpackList(head.annotations, annotationSchema),
    checkpoint: checkpointIn(body),
  };
}

function encodeBeats(beatsS: readonly number[]): Uint8Array {
  const out = new BitWriter();
  for (const beatS of beatsS) out.float(beatS);
  return out.finish();
}

export function decodeBeats(bytes: Uint8Array): number[] {
  const input = new BitReader(bytes);
  return Array.from({ length: bytes.length >> 3 }, () => input.float());
}

function runsByChannel({ channels, blocks }: Contents): Run[][] {
  const byKey = new Map(channels.map((channel): [string, SampleBlock[]] => [signalKey(channel), []]));
  for (const block of blocks) byKey.get(signalKey(block.channel))?.push(block);
  return [...byKey.values()].map(withoutOverlap);
}

/** As in the Monitor, samples for a time that is already filled are dropped. */
function withoutOverlap(blocks: readonly SampleBlock[]): Run[] {
  let end = 0;
  return blocks
    .toSorted((a, b) => a.startS - b.startS)
    .map((block) => {
      const first = Math.max(end, firstSampleOf(block));
      const samples = block.samples.subarray(first - firstSampleOf(block));
      end = first + samples.length;
      return { first, samples };
    });
}
