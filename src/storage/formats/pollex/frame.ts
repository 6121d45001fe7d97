import { crc32 } from '../../../core/dsp/crc.ts';
import { viewOf } from '../bytes.ts';
import { joined } from './bit-stream.ts';

/** "PXC" and the version of the chunk format. */
export const FRAME_MARK = [0x50, 0x58, 0x43, 1] as const;
const MARK_WORD = viewOf(Uint8Array.from(FRAME_MARK)).getUint32(0, true);
export const PREFIX_BYTES = 32;
const CHECKED_BYTES = PREFIX_BYTES - 4;
/** Several times the largest head or body that is ever written. */
const MAX_PART_BYTES = 1 << 27;

export interface Place {
  readonly number: number;
  /** 0 in a sealed chunk. From 1 up in the small chunks that chunk `number` will replace. */
  readonly part: number;
}

export interface Prefix extends Place {
  /** With the prefix itself. */
  readonly headBytes: number;
  readonly bodyBytes: number;
  readonly headCrc: number;
  readonly bodyCrc: number;
}

/** A chunk as it is stored. The head begins with the prefix, and is kept apart so that it can be read without samples. */
export interface Frame {
  readonly head: Uint8Array;
  readonly body: Uint8Array;
}

export function frameOf({ number, part }: Place, head: Uint8Array, body: Uint8Array): Frame {
  const prefix = new Uint8Array(PREFIX_BYTES);
  const words = [MARK_WORD, number, part, PREFIX_BYTES + head.length, body.length, crc32(head), crc32(body)];
  words.forEach((word, k) => viewOf(prefix).setUint32(4 * k, word, true));
  viewOf(prefix).setUint32(CHECKED_BYTES, crc32(prefix, 0, CHECKED_BYTES), true);
  return { head: joined([prefix, head]), body };
}

/** Null unless the bytes begin with a sound prefix. */
export function prefixOf(bytes: Uint8Array): Prefix | null {
  if (bytes.length < PREFIX_BYTES) return null;
  const view = viewOf(bytes);
  const word = (k: number): number => view.getUint32(4 * k, true);
  if (word(0) !== MARK_WORD || word(7) !== crc32(bytes, 0, CHECKED_BYTES)) return null;
  const [headBytes, bodyBytes] = [word(3), word(4)];
  if (headBytes < PREFIX_BYTES || Math.max(headBytes, bodyBytes) > MAX_PART_BYTES) return null;
  return { number: word(1), part: word(2), headBytes, bodyBytes, headCrc: word(5), bodyCrc: word(6) };
}

/** Its prefix, if the whole head is sound. */
export function checkHead(head: Uint8Array): Prefix | null {
  const prefix = prefixOf(head);
  return prefix?.headBytes === head.length && prefix.headCrc === crc32(head, PREFIX_BYTES) ? prefix : null;
}

export function isBodyOf({ bodyBytes, bodyCrc }: Prefix, body: Uint8Array): boolean {
  return body.length === bodyBytes && crc32(body) === bodyCrc;
}

export function checkFrame({ head, body }: Frame): Prefix | null {
  const prefix = checkHead(head);
  return prefix && isBodyOf(prefix, body) ? prefix : null;
}
