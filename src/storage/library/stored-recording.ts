import type { ChartedRecording } from '../../core/recording.ts';
import { checkpointIn, decodeHead, type Head } from '../formats/pollex/chunk.ts';
import { chartOf } from '../formats/pollex/chunked-chart.ts';
import { type Chunks, recordingOfChunks } from '../formats/pollex/chunked-recording.ts';
import { checkFrame, type Frame, prefixOf } from '../formats/pollex/frame.ts';
import { RecordingError } from '../formats/recording-error.ts';
import type { Copies } from './copies.ts';
import type { Entry } from './database.ts';
import { NoSuchRecordingError } from './errors.ts';
import type { PastCheckpoint } from './library.ts';

/** A recording as it stood at one moment. Sealed chunks never change, so their samples can be read later. */
export interface Stored extends Chunks {
  readonly entry: Entry;
  readonly tail: readonly Frame[];
}

export async function load(id: string, copies: Copies): Promise<Stored> {
  await copies.mend(id);
  const stored = await loadAsItIs(id, copies);
  if (stored.warnings.length === 0) return stored;
  await copies.mend(id, { thoroughly: true });
  return loadAsItIs(id, copies);
}

export function recordingIn(stored: Stored): ChartedRecording {
  return { ...recordingOfChunks(stored.entry.facts, stored), chart: chartOf(stored.heads) };
}

export async function lastCheckpointIn({ heads, bodyOf }: Stored): Promise<unknown> {
  const head = heads.findLast(({ hasCheckpoint }) => hasCheckpoint);
  return head && checkpointIn(await bodyOf(head));
}

/** A chunk keeps only its last checkpoint, so one is known only at a chunk's end. */
export async function checkpointBefore(stored: Stored, timeS: number): Promise<PastCheckpoint | null> {
  const last = stored.heads.findLastIndex(({ lastS }) => Number.isFinite(lastS) && lastS < timeS);
  const checkpoint = await lastCheckpointIn({ ...stored, heads: stored.heads.slice(0, last + 1) });
  return checkpoint === undefined ? null : { t: stored.heads[last].lastS, checkpoint };
}

async function loadAsItIs(id: string, copies: Copies): Promise<Stored> {
  const { database } = copies;
  const { entry, ...snapshot } = await database.snapshot(id);
  if (!entry) throw new NoSuchRecordingError();
  const tail = snapshot.tail.filter((frame) => checkFrame(frame)?.number === entry.sealed);
  const heads = [...snapshot.heads, ...tail.map(({ head }) => head)].flatMap((head) => decodeHead(head) ?? []);
  const lost = entry.sealed + entry.parts - heads.length;

  async function bodyOf({ number, part, firstS, lastS }: Head): Promise<Uint8Array> {
    let frame = part > 0 ? tail.find(({ head }) => prefixOf(head)?.part === part) : null;
    frame ??= await database.frame(id, number);
    if (!frame) await copies.mend(id, { thoroughly: true, damagedNumber: number });
    frame ??= await database.frame(id, number);
    if (frame) return frame.body;
    if (!(await database.entry(id))) throw new NoSuchRecordingError();
    throw new RecordingError(`Both copies are damaged from ${Math.floor(firstS)} s to ${Math.ceil(lastS)} s.`);
  }

  const warnings = lost > 0 ? [`${lost} of this recording's ${lost + heads.length} parts could not be restored.`] : [];
  return { entry, tail, heads, warnings, bodyOf };
}
