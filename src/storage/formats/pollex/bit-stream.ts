import { viewOf } from '../bytes.ts';
import { RecordingError } from '../recording-error.ts';

/** With up to 7 bits already waiting, this many still fit in a 32-bit integer. */
const WIDEST_STEP = 24;
/** Seven bits each, which covers every safe integer. */
const MAX_COUNT_BYTES = 8;

export function damaged(cause?: unknown): RecordingError {
  return new RecordingError('Part of this recording is damaged.', { cause });
}

/** Writes the most significant bit first. */
export class BitWriter {
  private buffer = new Uint8Array(256);
  private length = 0;
  private waiting = 0;
  private waitingBits = 0;

  /** `value` must fit in `width` bits, which are at most 32. */
  bits(value: number, width: number): void {
    if (width > WIDEST_STEP) {
      this.bits(value >>> 16, width - 16);
      return this.bits(value & 0xffff, 16);
    }
    this.makeRoom(4);
    this.waiting = (this.waiting << width) | value;
    for (this.waitingBits += width; this.waitingBits >= 8; this.waitingBits -= 8) {
      this.buffer[this.length++] = this.waiting >>> (this.waitingBits - 8);
    }
  }

  /** A whole number from 0 up, in LEB128. */
  count(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.bits(128 + (value % 128), 8);
    this.bits(value, 8);
  }

  signed(value: number): void {
    this.count(value < 0 ? -2 * value - 1 : 2 * value);
  }

  float(value: number): void {
    const bytes = new Uint8Array(8);
    viewOf(bytes).setFloat64(0, value);
    for (const byte of bytes) this.bits(byte, 8);
  }

  /** Bytes after their count, so that a reader can pass over them. Only at a byte's boundary. */
  section(bytes: Uint8Array): void {
    this.count(bytes.length);
    this.makeRoom(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  finish(): Uint8Array {
    if (this.waitingBits > 0) this.bits(0, 8 - this.waitingBits);
    return this.buffer.slice(0, this.length);
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + bytes));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** Throws on reading past the end. */
export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get bitsLeft(): number {
    return 8 * this.bytes.length - this.position;
  }

  bits(width: number): number {
    if (width > WIDEST_STEP) return this.bits(width - 16) * 0x10000 + this.bits(16);
    const value = width === 0 ? 0 : this.peek() >>> (32 - width);
    this.skip(width);
    return value;
  }

  /** The number of zeros before the next one, which is passed over too. At most 24. */
  unary(): number {
    const zeros = Math.clz32(this.peek());
    if (zeros > WIDEST_STEP) throw damaged();
    this.skip(zeros + 1);
    return zeros;
  }

  count(max = Number.MAX_SAFE_INTEGER): number {
    for (let value = 0, scale = 1, n = 0; n < MAX_COUNT_BYTES; n++, scale *= 128) {
      const byte = this.bits(8);
      value += (byte & 127) * scale;
      if (value > max) break;
      if (byte < 128) return value;
    }
    throw damaged();
  }

  signed(): number {
    const folded = this.count();
    return folded % 2 === 1 ? -(folded + 1) / 2 : folded / 2;
  }

  float(): number {
    for (let at = 0; at < 8; at += 2) FLOAT.setUint16(at, this.bits(16));
    return FLOAT.getFloat64(0);
  }

  section(): Uint8Array {
    const length = this.count(this.bytes.length);
    const start = this.position >>> 3;
    this.skip(8 * length);
    return this.bytes.subarray(start, start + length);
  }

  /** The next 25 bits or more, at the top of a word. */
  private peek(): number {
    const { bytes, position } = this;
    const at = position >>> 3;
    return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) << (position & 7);
  }

  private skip(bits: number): void {
    this.position += bits;
    if (this.position > 8 * this.bytes.length) throw damaged();
  }
}

const FLOAT = new DataView(new ArrayBuffer(8));

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
