import type { Annotation, Recording } from '../../../core/recording.ts';
import { type Channel, signalKey } from '../../../core/signals.ts';
import { requireWithin, SIGNAL_COUNT } from '../limits.ts';
import { recordingOf, type Span, within } from '../spans.ts';
import { channelsIn, type Head, runsIn } from './chunk.ts';
import { headsWithin } from './chunked-chart.ts';
import { unionOf } from './contents.ts';
import { unpackList } from './plain-data.ts';
import type { Run } from './sample-coding.ts';
import { annotationSchema } from './schemas.ts';

export interface ChunkedFacts {
  readonly title: string;
  readonly durationS: number;
  readonly startMs: number | null;
  readonly synthetic: boolean;
}

export interface Chunks {
  /** In the order in which they were written. */
  readonly heads: readonly Head[];
  readonly warnings: readonly string[];
  /** Checked against its CRC. */
  bodyOf(head: Head): Promise<Uint8Array>;
}

/** Playing and panning read the same few chunks again and again. */
const KEPT_CHUNKS = 4;
/** Absorbs rounding between a sample's number and its time. */
const EDGE_S = 1e-6;

export function recordingOfChunks(facts: ChunkedFacts, { heads, warnings, bodyOf }: Chunks): Recording {
  const { channels, placesOf } = channelsOf(heads);
  const kept = new Map<Head, Run[][]>();

  async function runsOf(head: Head, channelCount: number): Promise<Run[][]> {
    const runs = kept.get(head) ?? runsIn(await bodyOf(head), channelCount);
    kept.delete(head);
    kept.set(head, runs);
    if (kept.size > KEPT_CHUNKS) kept.delete([...kept.keys()][0]);
    return runs;
  }

  async function fill(spans: readonly Span[]): Promise<void> {
    const wanted = spans.flatMap(({ first, samples: { length } }, k) =>
      length > 0 ? [first / channels[k].rateHz, (first + length - 1) / channels[k].rateHz] : [],
    );
    for (const head of headsWithin(heads, Math.min(...wanted) - EDGE_S, Math.max(...wanted) + EDGE_S)) {
      const places = placesOf.get(head) ?? [];
      (await runsOf(head, places.length)).forEach((runs, k) => runs.forEach((run) => copy(run, spans[places[k]])));
    }
  }

  return {
    ...recordingOf(facts.title, { durationS: facts.durationS, channels, warnings, fill }),
    warnings,
    synthetic: facts.synthetic,
    ...(facts.startMs !== null && { startMs: facts.startMs }),
    ...(heads.some((head) => head.annotations.length > 0) && { annotations: async () => annotationsIn(heads) }),
  };
}

function copy({ first, samples }: Run, span: Span): void {
  const room = within(span, first, samples.length);
  room.samples.set(samples.subarray(room.first, room.first + room.samples.length));
}

function annotationsIn(heads: readonly Head[]): Annotation[] {
  return heads.flatMap((head) => unpackList(head.annotations, annotationSchema)).sort((a, b) => a.timeS - b.timeS);
}

/** Every channel that ever appears, and where each chunk's own are among them. */
function channelsOf(heads: readonly Head[]): { channels: Channel[]; placesOf: Map<Head, number[]> } {
  const placeByKey = new Map<string, number>();
  const placesOf = new Map<Head, number[]>();
  let union: Channel[] = [];
  let [packed, places]: [Uint8Array, number[]] = [new Uint8Array(0), []];
  for (const head of heads) {
    if (!sameBytes(head.channels, packed)) {
      const own = channelsIn(head);
      union = unionOf([...union, ...own]);
      requireWithin('The number of signals', union.length, { ...SIGNAL_COUNT, min: 0 });
      union.forEach((channel, place) => placeByKey.set(signalKey(channel), place));
      [packed, places] = [head.channels, own.map((channel) => placeByKey.get(signalKey(channel)) ?? 0)];
    }
    placesOf.set(head, places);
  }
  return { channels: withDistinctIds(union), placesOf };
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let n = 0; n < a.length; n++) if (a[n] !== b[n]) return false;
  return true;
}

/** A channel that came back at another rate or on another clock is another signal. */
function withDistinctIds(channels: readonly Channel[]): Channel[] {
  const taken = new Set<string>();
  return channels.map((channel) => {
    let { id } = channel;
    for (let n = 2; taken.has(id); n++) id = `${channel.id}#${n}`;
    taken.add(id);
    return { ...channel, id };
  });
}
