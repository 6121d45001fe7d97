import { crc32 } from '../../core/dsp/crc.ts';
import { FieldReader, FieldWriter } from './fields.ts';
import { codeOf, type Message, readMessage, writeMessage } from './messages.ts';

const MARK = 0xb0;
export const VERSION = 1;
const HEADER_BYTES = 12;
const CRC_BYTES = 4;
/** Short enough that stuffing always adds exactly one byte, and that 32 CAN frames hold it. */
export const MAX_FRAME_BYTES = 250;
export const MAX_PAYLOAD_BYTES = MAX_FRAME_BYTES - HEADER_BYTES - CRC_BYTES;
export const TRANSCEIVER = 0;
export const EVERY_MODULE = 0xff;
export const US_PER_S = 1e6;

export interface Header {
  readonly module: number;
  /** From 1. Zero is the module as a whole. */
  readonly signal: number;
  /** Drawn afresh whenever the module starts or changes its description. */
  readonly run: number;
  readonly sequence: number;
  readonly clockUs: number;
}

/** The CRC-32 of any bytes that end in their own CRC-32. */
const CRC_RESIDUE = 0x2144df1c;

const ROOM = new Uint8Array(MAX_FRAME_BYTES);

/** The result is overwritten by the next call. Counters may be given unwrapped. */
export function encodeFrame({ module, signal, run, sequence, clockUs }: Header, message: Message): Uint8Array {
  const out = new FieldWriter(ROOM);
  out.integer(1, MARK | VERSION).integer(1, codeOf(message));
  out.integer(1, module).integer(1, signal).integer(2, run).integer(2, sequence).integer(4, clockUs);
  writeMessage(out, message);
  return out.integer(CRC_BYTES, crc32(out.written)).written;
}

/** Whether a frame of any version could begin so. */
export function isMark(byte: number): boolean {
  return (byte & 0xf0) === MARK;
}

/** The version of a frame that is intact, or else null. */
export function versionOf(frame: Uint8Array): number | null {
  const intact = frame.length >= HEADER_BYTES + CRC_BYTES && isMark(frame[0]) && crc32(frame) === CRC_RESIDUE;
  return intact ? frame[0] - MARK : null;
}

export function headerOf(frame: Uint8Array): Header {
  return {
    module: frame[2],
    signal: frame[3],
    run: frame[4] | (frame[5] << 8),
    sequence: frame[6] | (frame[7] << 8),
    clockUs: (frame[8] | (frame[9] << 8) | (frame[10] << 16) | (frame[11] << 24)) >>> 0,
  };
}

/** Types from 0x80 go from the host to a module, and are numbered by the host. */
export function isCommand(frame: Uint8Array): boolean {
  return frame[1] >= 0x80;
}

export function messageOf(frame: Uint8Array): Message | 'unknown' | 'malformed' {
  return readMessage(frame[1], new FieldReader(frame, HEADER_BYTES, frame.length - CRC_BYTES));
}

/** How far one reading of the 32-bit clock is ahead of another, the short way round. */
export function aheadUs(clockUs: number, ofUs: number): number {
  return (clockUs - ofUs) | 0;
}
