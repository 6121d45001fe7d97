import { checkFrame, checkHead, type Frame, prefixOf } from '../formats/pollex/frame.ts';
import type { Database, Entry } from './database.ts';
import { factsIn } from './facts.ts';
import { type Files, sizesOf } from './folder.ts';
import type { Located } from './log-file.ts';

/** What the two copies of a recording hold between them, and what each lacks. */
export interface Comparison {
  /** As it will be once each copy has it all. */
  readonly entry: Entry;
  readonly tail: readonly Frame[];
  readonly onlyInLog: readonly Located[];
  readonly onlyInDatabase: readonly number[];
  readonly databaseLacks: boolean;
  readonly filesLack: boolean;
}

/** Chunks that are copied in one step: a few megabytes. */
const BATCH = 64;

export function bytesOf(frames: readonly Frame[]): number {
  return frames.reduce((sum, { head, body }) => sum + head.length + body.length, 0);
}

/** It reads heads and prefixes only, so a day takes a fraction of a second. Null if neither copy holds anything. */
export async function compare(
  id: string,
  database: Database,
  files: Files,
  damagedNumber?: number,
): Promise<Comparison | null> {
  const [snapshot, bodies] = [await database.snapshot(id), new Set(await database.bodyNumbers(id))];
  const inDatabase = new Map<number, { head: Uint8Array; bytes: number }>();
  for (const head of snapshot.heads) {
    const prefix = checkHead(head);
    if (!prefix || !bodies.has(prefix.number) || prefix.number === damagedNumber) continue;
    inDatabase.set(prefix.number, { head, bytes: prefix.headBytes + prefix.bodyBytes });
  }
  const [log, tailFile] = [files.log.survey(), files.tail.survey()];
  const inLog = new Map(log.frames.map((frame) => [frame.number, frame]));
  const last = [...inDatabase.keys(), ...inLog.keys()].reduce((a, b) => Math.max(a, b), -1);
  const tails = [snapshot.tail, tailFile.frames.flatMap((frame) => files.tail.read(frame) ?? [])];
  const { sealed, parts, tail } = newestTail(tails.flat(), last + 1);
  const lastInLog = inLog.get(last);
  const lastHead = tail.at(-1)?.head ?? inDatabase.get(last)?.head ?? (lastInLog && files.log.read(lastInLog)?.head);
  if (!lastHead) return null;

  const onlyInLog = [...inLog.values()].filter(({ number }) => !inDatabase.has(number));
  const onlyInDatabase = [...inDatabase.keys()].filter((number) => !inLog.has(number));
  const sealedBytes =
    [...inDatabase.values()].reduce((sum, { bytes }) => sum + bytes, 0) +
    onlyInLog.reduce((sum, { headBytes, bodyBytes }) => sum + headBytes + bodyBytes, 0);
  const [databaseBehind, filesBehind] = tails.map((own) => newestTail(own, sealed).tail.length < tail.length);
  return {
    entry: { id, facts: factsIn(lastHead), sealed, parts, sealedBytes, tailBytes: bytesOf(tail), files: null },
    tail,
    onlyInLog,
    onlyInDatabase,
    databaseLacks: onlyInLog.length > 0 || databaseBehind || !snapshot.entry,
    filesLack: onlyInDatabase.length > 0 || filesBehind || log.torn || tailFile.torn,
  };
}

/** The sound parts of the chunk that is not yet sealed. Parts of an earlier one were left by a crash as it was sealed. */
function newestTail(frames: readonly Frame[], next: number): { sealed: number; parts: number; tail: Frame[] } {
  const sound = frames.flatMap((frame) => {
    const prefix = checkFrame(frame);
    return prefix ? [{ ...prefix, frame }] : [];
  });
  const sealed = Math.max(next, ...sound.map(({ number }) => number));
  const byPart = new Map(sound.filter(({ number }) => number === sealed).map(({ part, frame }) => [part, frame]));
  const tail = [...byPart].sort(([a], [b]) => a - b).map(([, frame]) => frame);
  return { sealed, parts: Math.max(0, ...byPart.keys()), tail };
}

/** Gives each copy what it lacks. If it is cut off at any point, the next comparison finds what is left to do. */
export async function reconcile(comparison: Comparison, database: Database, files: Files): Promise<void> {
  const { entry, tail, onlyInLog, onlyInDatabase } = comparison;
  for (let from = 0; from < onlyInLog.length; from += BATCH) {
    const frames = onlyInLog.slice(from, from + BATCH).flatMap((frame) => files.log.read(frame) ?? []);
    await database.put(entry, frames, { clearTail: false });
  }
  await database.put(entry, tail, { clearTail: true });
  for (let from = 0; from < onlyInDatabase.length; from += BATCH) {
    const reads = onlyInDatabase.slice(from, from + BATCH).map((number) => database.frame(entry.id, number));
    files.log.append((await Promise.all(reads)).filter((frame) => frame !== null));
  }
  files.tail.clear();
  files.tail.append(tail);
  await database.put({ ...entry, files: sizesOf(files) }, [], { clearTail: false });
}

export function isSealed({ head }: Frame): boolean {
  return prefixOf(head)?.part === 0;
}
