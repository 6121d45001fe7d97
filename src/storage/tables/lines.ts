import { type NamedBlob, readBytes } from '../formats/bytes.ts';
import { decodeText, utf16Order } from '../formats/decode-text.ts';
import { RecordingError } from '../formats/recording-error.ts';

/** A table that cannot be read. The message is for the user, and names the cause and the fix. */
export class TableError extends RecordingError {
  override readonly name = 'TableError';
}

/** Whole lines of a file. */
export interface Chunk {
  readonly startByte: number;
  readonly endByte: number;
}

export interface Line {
  /** Where it starts in the file, from 1. */
  readonly number: number;
  readonly text: string;
}

/** Parsed within a few milliseconds. It is also the longest line, with a kilobyte for each of the most columns. */
export const CHUNK_BYTES = 1 << 18;
/** A quotation mark that is not closed within this many lines was a stray one. */
const MAX_LINES_IN_CELL = 8;
const [LF, CR] = [0x0a, 0x0d];
const OPEN_CELL = /(^|[,;\t| ])"[^"]*$/;

/** Text in any usual encoding and with any line ends, read a chunk at a time. */
export class TextFile {
  private constructor(
    readonly file: NamedBlob,
    private readonly wide: ReturnType<typeof utf16Order>,
    private readonly rewrite?: (text: string) => string,
  ) {}

  static async open(file: NamedBlob): Promise<TextFile> {
    return new TextFile(file, utf16Order(await readBytes(file, 0, 2)));
  }

  /** The same file, with each line that is not empty passed through `rewrite`. */
  rewritten(rewrite: (text: string) => string): TextFile {
    return new TextFile(this.file, this.wide, rewrite);
  }

  async *chunks(): AsyncGenerator<Chunk & { readonly lines: Line[] }> {
    const { size } = this.file.blob;
    for (let startByte = 0, number = 1; startByte < size;) {
      const bytes = await readBytes(this.file, startByte, startByte + CHUNK_BYTES);
      const length = startByte + CHUNK_BYTES >= size ? bytes.length : this.wholeLinesLength(bytes);
      if (length === 0) throw new TableError(`Line ${number} is longer than the limit of ${CHUNK_BYTES} bytes.`);
      const texts = this.split(bytes.subarray(0, length));
      yield { startByte, endByte: startByte + length, lines: joinQuoted(texts, number) };
      startByte += length;
      number += texts.length - 1;
    }
  }

  /** The same lines as `chunks` gave, but numbered within the chunk. */
  async linesOf({ startByte, endByte }: Chunk): Promise<Line[]> {
    return joinQuoted(this.split(await readBytes(this.file, startByte, endByte)), 1);
  }

  private split(bytes: Uint8Array): string[] {
    const text = this.wide ? new TextDecoder(this.wide).decode(bytes) : decodeText(bytes);
    const texts = text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
    const { rewrite } = this;
    return rewrite ? texts.map((line) => line && rewrite(line)) : texts;
  }

  private wholeLinesLength(bytes: Uint8Array): number {
    const [unitBytes, low] = this.wide ? [2, this.wide === 'utf-16be' ? 1 : 0] : [1, 0];
    for (const end of [LF, CR]) {
      for (let at = bytes.length - unitBytes; at >= 0; at -= unitBytes) {
        if (bytes[at + low] === end && (!this.wide || bytes[at + 1 - low] === 0)) return at + unitBytes;
      }
    }
    return 0;
  }
}

export function hasOpenQuote(text: string): boolean {
  return text.includes('"') && text.split('"').length % 2 === 0 && OPEN_CELL.test(text.replaceAll('""', ''));
}

/** A quoted cell can hold line breaks. Empty lines are left out. */
function joinQuoted(texts: readonly string[], firstNumber: number): Line[] {
  const lines: Line[] = [];
  for (let n = 0; n < texts.length; n++) {
    const [number, text] = [firstNumber + n, texts[n]];
    if (text === '') continue;
    const following = hasOpenQuote(text) ? texts.slice(n + 1, n + MAX_LINES_IN_CELL) : null;
    const more = following ? following.findIndex((next) => next.split('"').length % 2 === 0) + 1 : 0;
    lines.push({ number, text: more === 0 ? text : texts.slice(n, n + more + 1).join(' ') });
    n += more;
  }
  return lines;
}
