import { crc32 } from '../../../core/dsp/crc.ts';
import type { Progress } from '../../../core/progress.ts';
import { type NamedBlob, readBytes } from '../bytes.ts';
import { RecordingError } from '../recording-error.ts';

/** Without a `spill` it is all in memory, and a tablet can spare about this much. A day of ten signals at 250 Hz. */
const MAX_UNPACKED_BYTES = 500_000_000;
/** A recording that unpacks to less never touches the disk. A larger one goes there in parts of this size. */
const SPILL_BYTES = 1 << 23;
const READ_BYTES = 1 << 20;
/** Deflate can grow a thousandfold, so this much is all that is unpacked between two looks at the limit. */
const PIECE_BYTES = 1 << 14;

/** Moves bytes to a temporary file, and gives that. Whoever offers it removes the files. */
export type Spill = (pieces: readonly Uint8Array[]) => Promise<Blob>;

/** Shared by all the archives of one recording. */
export interface Unpacking {
  unpackedBytes: number;
  readonly warnings: string[];
  readonly progress?: Progress;
  readonly spill?: Spill;
  /** Only the start of a file is wanted, so unpacking stops once it has this much, and checks nothing. */
  readonly enoughBytes?: number;
}

export function requireRoom({ unpackedBytes }: Unpacking, name: string, moreBytes: number): void {
  if (unpackedBytes + moreBytes <= MAX_UNPACKED_BYTES) return;
  const limit = `the limit of ${MAX_UNPACKED_BYTES / 1e6} MB for a recording`;
  throw new RecordingError(`${name} unpacks to more than ${limit}. Unpack it first, and open what it holds.`);
}

/** Gathers one file as it is unpacked, within the limit. */
export class Unpacked {
  size = 0;
  private readonly parts: Blob[] = [];
  private pieces: Uint8Array[] = [];
  private partedBytes = 0;
  private crc = 0;

  constructor(
    private readonly name: string,
    private readonly unpacking: Unpacking,
  ) {}

  add(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    requireRoom(this.unpacking, this.name, bytes.length);
    this.unpacking.unpackedBytes += bytes.length;
    this.size += bytes.length;
    this.pieces.push(bytes);
    this.crc = crc32(bytes, 0, bytes.length, this.crc);
  }

  /** The CRC-32 of what was added since the last call. */
  takeChecksum(): number {
    const checksum = this.crc;
    this.crc = 0;
    return checksum;
  }

  /** Call between additions. */
  async makeRoom(): Promise<void> {
    if (this.size - this.partedBytes >= SPILL_BYTES) await this.endPart();
  }

  async toBlob(): Promise<Blob> {
    if (this.pieces.length > 0) await this.endPart();
    return new Blob(this.parts);
  }

  private async endPart(): Promise<void> {
    const { spill, unpackedBytes } = this.unpacking;
    const pieces = this.pieces as Uint8Array<ArrayBuffer>[];
    [this.pieces, this.partedBytes] = [[], this.size];
    try {
      this.parts.push(spill && unpackedBytes >= SPILL_BYTES ? await spill(pieces) : new Blob(pieces));
    } catch (cause) {
      throw new RecordingError(`There is no room for temporary files to unpack ${this.name}. Unpack it first.`, {
        cause,
      });
    }
  }
}

/** Gives a packed file to `push`, a piece at a time. Returns whether it went to the end. */
export async function feed(
  file: NamedBlob,
  unpacking: Unpacking,
  push: (piece: Uint8Array) => Promise<void>,
): Promise<boolean> {
  const enoughBytes = unpacking.unpackedBytes + (unpacking.enoughBytes ?? Infinity);
  for (let start = 0; start < file.blob.size; start += READ_BYTES) {
    const bytes = await readBytes(file, start, start + READ_BYTES);
    try {
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
        if (unpacking.unpackedBytes >= enoughBytes) return false;
        await push(bytes.subarray(at, at + PIECE_BYTES));
      }
    } catch (cause) {
      throw cause instanceof RecordingError
        ? cause
        : new RecordingError(`${file.name} is damaged, and cannot be unpacked.`, { cause });
    }
    unpacking.progress?.((start + bytes.length) / file.blob.size);
  }
  return true;
}

export function failedChecksum(name: string): RecordingError {
  return new RecordingError(`${name} is damaged: what it unpacks to does not match its checksum.`);
}

export function endsEarly(name: string): string {
  return `${name} is cut short, so what it holds could not be checked.`;
}
