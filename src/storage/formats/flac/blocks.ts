import { crcWith } from '../../../core/dsp/crc.ts';
import { type NamedBlob, readBytes, viewOf } from '../bytes.ts';
import { RecordingError } from '../recording-error.ts';

// The layout of a FLAC file (RFC 9639), as far as it takes to seek. Its "frames" are called blocks here, since WFDB has
// frames of its own.

export interface StreamInfo {
  readonly channelCount: number;
  readonly bits: number;
  readonly maxBlockSamples: number;
  readonly firstBlockByte: number;
}

/** A run of every channel's samples that can be decoded alone, and whose checksums hold. */
export interface Block {
  readonly firstSample: number;
  readonly endSample: number;
  readonly startByte: number;
  readonly bytes: Uint8Array;
  /** Within `bytes`: where the block's number ends, and where its header does, checksum included. */
  readonly numberEnd: number;
  readonly headerEnd: number;
}

const MAGIC = 0x664c6143;
const STREAM_INFO_END = 42;
/** Real files have a handful. */
const MAX_METADATA_PARTS = 1000;
const BITS_BY_CODE = [0, 8, 12, 0, 16, 20, 24, 32];
const crc8 = crcWith(0x07, 8);
const crc16 = crcWith(0x8005, 16);
/** Compressed samples look like a header about once in a gigabyte, so a block is tried against this many ends. */
const ENDS_TRIED = 3;

export async function readStreamInfo(file: NamedBlob): Promise<StreamInfo> {
  const start = viewOf(await readBytes(file, 0, STREAM_INFO_END));
  if (start.byteLength < STREAM_INFO_END || start.getUint32(0) !== MAGIC) {
    throw new RecordingError(`${file.name} does not start as a FLAC file does.`);
  }
  let firstBlockByte = 4;
  for (let part = 0, isLast = false; !isLast && part < MAX_METADATA_PARTS; part++) {
    const head = viewOf(await readBytes(file, firstBlockByte, firstBlockByte + 4));
    if (head.byteLength < 4) break;
    isLast = head.getInt8(0) < 0;
    firstBlockByte += 4 + (head.getUint32(0) & 0xffffff);
  }
  const shape = start.getUint16(20);
  const [channelCount, bits] = [((shape >> 9) & 7) + 1, ((shape >> 4) & 31) + 1];
  return { channelCount, bits, maxBlockSamples: start.getUint16(10), firstBlockByte };
}

/** The whole, undamaged blocks among bytes that were read from `startByte`, which may be anywhere in the file. */
export function blocksIn(bytes: Uint8Array, startByte: number, endsFile: boolean, info: StreamInfo): Block[] {
  const heads = [];
  for (let at = bytes.indexOf(0xff); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const header = headerAt(bytes, at, info);
    if (header) heads.push({ at, header });
  }
  const edges = [...heads.map((head) => head.at), ...(endsFile ? [bytes.length] : [])];
  return heads.flatMap(({ at, header }, n) => {
    const end = edges.slice(n + 1, n + 1 + ENDS_TRIED).find((edge) => crc16(bytes, 0, at, edge) === 0);
    return end === undefined ? [] : [{ ...header, startByte: startByte + at, bytes: bytes.subarray(at, end) }];
  });
}

/** A copy with the number 0. A decoder takes a jump forward for lost blocks, but never minds starting again. */
export function asFirstBlock({ bytes, numberEnd, headerEnd }: Block): Uint8Array {
  const header = Uint8Array.of(0xff, 0xf8, bytes[2], bytes[3], 0, ...bytes.subarray(numberEnd, headerEnd - 1));
  const copy = new Uint8Array(header.length + 1 + bytes.length - headerEnd);
  copy.set([...header, crc8(header, 0)]);
  copy.set(bytes.subarray(headerEnd), header.length + 1);
  viewOf(copy).setUint16(copy.length - 2, crc16(copy.subarray(0, -2), 0));
  return copy;
}

/** Null unless a block of this stream starts at `start`. */
function headerAt(bytes: Uint8Array, start: number, info: StreamInfo): Omit<Block, 'startByte' | 'bytes'> | null {
  if ((bytes[start + 1] & 0xfe) !== 0xf8) return null;
  const [sync, sizes, shape, lead] = bytes.subarray(start + 1, start + 5);
  const channelCount = shape >> 4 < 8 ? (shape >> 4) + 1 : 2;
  if (channelCount !== info.channelCount || BITS_BY_CODE[(shape >> 1) & 7] !== info.bits) return null;

  // The block's number is coded as UTF-8 codes a character.
  const leadingOnes = Math.clz32(~(lead << 24));
  let number = lead & (0x7f >> leadingOnes);
  let at = start + 5;
  for (let more = leadingOnes - 1; more > 0; more--) number = number * 64 + (bytes[at++] & 0x3f);
  const numberEnd = at - start;

  const [sizeCode, rateCode] = [sizes >> 4, sizes & 15];
  let count = sizeCode === 1 ? 192 : (sizeCode < 6 ? 144 : 1) << sizeCode;
  if (sizeCode === 6) count = bytes[at++] + 1;
  if (sizeCode === 7) count = ((bytes[at++] << 8) | bytes[at++]) + 1;
  if (rateCode >= 12) at += rateCode === 12 ? 1 : 2;
  if (!(count <= info.maxBlockSamples) || crc8(bytes.subarray(start, at), 0) !== bytes[at]) return null;
  const firstSample = sync & 1 ? number : number * info.maxBlockSamples;
  return { firstSample, endSample: firstSample + count, numberEnd, headerEnd: at + 1 - start };
}
