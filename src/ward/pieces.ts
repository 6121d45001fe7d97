import { decodeFirst, encode } from 'cborg';

/**
 * Every message travels in pieces of this one size, so that a bed's status looks the same with alarms as without.
 * It is also below 4 KiB: Debian's Mosquitto passes larger packets at 40 kB/s, and alarms would wait behind them.
 */
export const PIECE_BYTES = 2048;
/** Several times the plan of a large ward. */
export const MAX_CONTENT_BYTES = 256 * 1024;

/** A piece is its message's random id, its own index, the number of pieces, and CBOR or the zeros after it. */
const ID_BYTES = 8;
const [INDEX_AT, COUNT_AT, BODY_AT] = [ID_BYTES, ID_BYTES + 1, ID_BYTES + 2];
const BODY_BYTES = PIECE_BYTES - BODY_AT;
/** More than a ward has senders. Beyond it, the oldest message has surely lost a piece. */
const MAX_UNFINISHED = 128;

/** Throws if the content is too large to send. */
export function cutUp(content: unknown): Uint8Array<ArrayBuffer>[] {
  const cbor = encode(content);
  if (cbor.length > MAX_CONTENT_BYTES) {
    throw new RangeError(`A message to the ward is ${cbor.length} bytes, and the limit is ${MAX_CONTENT_BYTES}.`);
  }
  const id = crypto.getRandomValues(new Uint8Array(ID_BYTES));
  const count = Math.ceil(cbor.length / BODY_BYTES);
  return Array.from({ length: count }, (_, index) => {
    const piece = new Uint8Array(PIECE_BYTES);
    piece.set([...id, index, count]);
    piece.set(cbor.subarray(index * BODY_BYTES, (index + 1) * BODY_BYTES), BODY_AT);
    return piece;
  });
}

/** Puts messages together again. Senders' pieces may be interleaved, and a message that lacks one is dropped. */
export class Assembly {
  private readonly unfinished = new Map<string, Uint8Array[]>();

  /** The message that this piece completes, if any. */
  add(piece: Uint8Array): { content: unknown } | null {
    const id = piece.subarray(0, ID_BYTES).join();
    const bodies = this.unfinished.get(id) ?? [];
    if (piece[INDEX_AT] !== bodies.length) return null;
    bodies.push(piece.subarray(BODY_AT));
    if (bodies.length === piece[COUNT_AT]) {
      this.unfinished.delete(id);
      return decoded(bodies);
    }
    this.unfinished.set(id, bodies);
    if (this.unfinished.size > MAX_UNFINISHED) {
      const [oldest] = this.unfinished.keys();
      this.unfinished.delete(oldest);
    }
    return null;
  }
}

function decoded(bodies: readonly Uint8Array[]): { content: unknown } | null {
  const cbor = new Uint8Array(bodies.length * BODY_BYTES);
  bodies.forEach((body, index) => cbor.set(body, index * BODY_BYTES));
  try {
    return { content: decodeFirst(cbor)[0] };
  } catch {
    return null;
  }
}
