import type { Annotation } from '../../../core/recording.ts';
import { int16At, readBytes } from '../bytes.ts';
import { decodeText } from '../decode-text.ts';
import { baseNameOf, type FindFile } from '../file-names.ts';
import { ANNOTATION_COUNT, requireWithin } from '../limits.ts';
import { CODE, SYMBOLS } from './annotation-codes.ts';
import type { Header } from './header.ts';

/** A header does not name its annotation files, so these usual endings are looked for. */
const ANNOTATORS = ['atr', 'ari', 'ecg', 'qrs', 'gqrs', 'sqrs', 'wqrs', 'wabp', 'man', 'apn', 'st', 'alarm'];
/** A plain mark takes one word. */
const FILE_BYTES = { min: 0, max: 2 * ANNOTATION_COUNT.max };

const TIME_RESOLUTION = /^## time resolution: (\d+(?:\.\d+)?)/;
const DEFINITION = /^(\d+) (\S+)/;

interface Mark {
  readonly tick: number;
  readonly code: number;
  note?: string;
}

/** The marks of every annotation file beside a record. A file cut short gives what it has. */
export async function readAnnotations(recordName: string, header: Header, find: FindFile): Promise<Annotation[]> {
  const sets: Annotation[][] = [];
  for (const annotator of ANNOTATORS) {
    const name = `${recordName}.${annotator}`;
    const holdsSamples = header.signals.some(
      ({ fileName }) => baseNameOf(fileName).toLowerCase() === name.toLowerCase(),
    );
    const blob = holdsSamples ? null : await find(name);
    if (!blob) continue;
    requireWithin(`The size of ${name} in bytes`, blob.size, FILE_BYTES);
    sets.push(annotationsOf(marksIn(await readBytes({ name, blob }, 0, blob.size)), annotator, header.frameRateHz));
  }
  return sets.flat().sort((a, b) => a.timeS - b.timeS);
}

/** Each word has a code in its top 6 bits, and below them the ticks since the last mark or the length of a note. */
function marksIn(bytes: Uint8Array): Mark[] {
  const marks: Mark[] = [];
  const wordAt = (index: number): number => int16At(bytes, index) & 0xffff;
  let tick = 0;
  for (let index = 0; index < bytes.length >> 1 && wordAt(index) !== 0; index++) {
    const [code, count] = [wordAt(index) >> 10, wordAt(index) & 0x3ff];
    if (code === CODE.skip) {
      tick += (wordAt(index + 1) << 16) | wordAt(index + 2);
      index += 2;
    } else if (code === CODE.note) {
      const text = bytes.subarray(2 * index + 2, 2 * index + 2 + count);
      const note = decodeText(text.includes(0) ? text.subarray(0, text.indexOf(0)) : text);
      if (note && marks.length > 0) marks[marks.length - 1].note = note;
      index += Math.ceil(count / 2);
    } else if (code < CODE.skip) {
      tick += count;
      marks.push({ tick, code });
    }
  }
  return marks;
}

/** Comments at the very start may set the rate of the ticks, and give symbols to codes. */
function annotationsOf(marks: readonly Mark[], annotator: string, frameRateHz: number): Annotation[] {
  const annotations: Annotation[] = [];
  const symbols = Array.from(SYMBOLS, (symbol) => symbol.trim());
  let [tickRateHz, defining] = [frameRateHz, false];
  for (const { tick, code, note = '' } of marks) {
    if (tick === 0 && code === CODE.comment && (defining || note.startsWith('## '))) {
      tickRateHz = Number(TIME_RESOLUTION.exec(note)?.[1]) || tickRateHz;
      const definition = DEFINITION.exec(note);
      if (definition && Number(definition[1]) < CODE.skip) symbols[Number(definition[1])] = definition[2];
      if (note.startsWith('## ')) defining = note.startsWith('## annotation type definitions');
    } else if (code !== CODE.none) {
      annotations.push({
        timeS: tick / tickRateHz,
        label: symbols[code] || `[${code}]`,
        ...(note && { note }),
        annotator,
      });
    }
  }
  return annotations;
}
