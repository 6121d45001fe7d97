import type { Annotation } from '../../../core/recording.ts';
import { CODE, SYMBOLS } from '../../formats/wfdb/annotation-codes.ts';
import { oneLine, piecesOf, seconds, utf8 } from '../text.ts';

/** A word has a code in its top 6 bits, and below them a count. */
const COUNT_BITS = 10;
const MAX_SKIP_TICKS = 2 ** 31 - 1;
/** A note's length must fit a byte. A longer text goes on in another comment. */
const NOTE_BYTES = 255;
const WORDS_AT_A_TIME = 100_000;

/** MIT format. An event that has no code of its own becomes a comment. Ticks need not be the record's frames. */
export async function* annotationFile(
  annotations: readonly Annotation[],
  tickRateHz: number,
  frameRateHz: number,
): AsyncGenerator<Uint8Array> {
  const words: number[] = [];
  if (tickRateHz !== frameRateHz) words.push(wordOf(CODE.comment, 0), ...noteOf(`## time resolution: ${tickRateHz}`));
  let tick = 0;
  for (const annotation of annotations) {
    const { code, text } = codedOf(annotation);
    const [first = '', ...rest] = piecesOf(text, NOTE_BYTES);
    const nextTick = Math.max(tick, Math.round(annotation.timeS * tickRateHz));
    words.push(...markOf(code, nextTick - tick), ...noteOf(first));
    for (const piece of rest) words.push(wordOf(CODE.comment, 0), ...noteOf(piece));
    tick = nextTick;
    if (words.length >= WORDS_AT_A_TIME) yield bytesOf(words.splice(0));
  }
  yield bytesOf([...words, wordOf(CODE.none, 0)]);
}

function codedOf({ label, note = '', durationS }: Annotation): { code: number; text: string } {
  const code = label.length === 1 ? SYMBOLS.indexOf(label) : CODE.none;
  const words = oneLine(`${code > 0 ? '' : label} ${note} ${durationS ? `for ${seconds(durationS)} s` : ''}`);
  // At the very start, two hashes would be obeyed as a setting of the file.
  return { code: code > 0 ? code : CODE.comment, text: words.replace(/^## /, '# # ') };
}

function markOf(code: number, ticks: number): number[] {
  if (ticks < 2 ** COUNT_BITS) return [wordOf(code, ticks)];
  const skipped = Math.min(ticks, MAX_SKIP_TICKS);
  return [wordOf(CODE.skip, 0), skipped >>> 16, skipped & 0xffff, ...markOf(code, ticks - skipped)];
}

function noteOf(text: string): number[] {
  const bytes = utf8(text);
  if (bytes.length === 0) return [];
  const pairs = Array.from(
    { length: Math.ceil(bytes.length / 2) },
    (_, n) => bytes[2 * n] | ((bytes[2 * n + 1] ?? 0) << 8),
  );
  return [wordOf(CODE.note, bytes.length), ...pairs];
}

function wordOf(code: number, count: number): number {
  return (code << COUNT_BITS) | count;
}

function bytesOf(words: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * words.length));
  words.forEach((word, n) => view.setUint16(2 * n, word, true));
  return new Uint8Array(view.buffer);
}
