import { joined } from '../formats/pollex/bit-stream.ts';
import { checkFrame, type Frame, FRAME_MARK, type Prefix, PREFIX_BYTES, prefixOf } from '../formats/pollex/frame.ts';
import { StorageFullError } from './errors.ts';

export interface Located extends Prefix {
  readonly offset: number;
}

/** Read at a time while looking for the next frame after damage. */
const SEARCH_BYTES = 1 << 16;

/** Frames, one after another, in a file of the origin-private file system. */
export class LogFile {
  constructor(private readonly handle: FileSystemSyncAccessHandle) {}

  get size(): number {
    return this.handle.getSize();
  }

  /** All or nothing, and on the disk when it returns. */
  append(frames: readonly Frame[]): void {
    if (frames.length === 0) return;
    const start = this.size;
    try {
      let at = start;
      for (const { head, body } of frames) {
        const bytes = joined([head, body]);
        if (this.handle.write(bytes, { at }) !== bytes.length) throw new StorageFullError();
        at += bytes.length;
      }
      this.handle.flush();
    } catch (error) {
      this.handle.truncate(start);
      throw error;
    }
  }

  clear(): void {
    this.handle.truncate(0);
  }

  /**
   * Finds the frames by their prefixes, stepping over damage. What follows the last sound frame was being written
   * in a crash: it is cut off, and `torn` says so.
   */
  survey(): { frames: Located[]; torn: boolean } {
    const { size } = this;
    const frames: Located[] = [];
    for (let offset = 0; offset < size;) {
      const prefix = prefixOf(this.bytesAt(offset, PREFIX_BYTES));
      if (prefix) frames.push({ ...prefix, offset });
      offset = prefix ? offset + prefix.headBytes + prefix.bodyBytes : this.nextMark(offset + 1, size);
    }
    while (frames.length > 0 && !this.read(frames[frames.length - 1])) frames.pop();
    const last = frames.at(-1);
    const end = last ? last.offset + last.headBytes + last.bodyBytes : 0;
    if (end < size) this.handle.truncate(end);
    return { frames, torn: end < size };
  }

  /** Null if it is damaged. */
  read({ offset, headBytes, bodyBytes }: Located): Frame | null {
    const frame = { head: this.bytesAt(offset, headBytes), body: this.bytesAt(offset + headBytes, bodyBytes) };
    return checkFrame(frame) ? frame : null;
  }

  close(): void {
    this.handle.close();
  }

  private nextMark(from: number, size: number): number {
    for (let start = from; start < size; start += SEARCH_BYTES) {
      const bytes = this.bytesAt(start, SEARCH_BYTES + FRAME_MARK.length);
      const found = bytes.findIndex((_, at) => FRAME_MARK.every((byte, n) => bytes[at + n] === byte));
      if (found >= 0) return start + found;
    }
    return size;
  }

  private bytesAt(at: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, this.handle.read(bytes, { at }));
  }
}
