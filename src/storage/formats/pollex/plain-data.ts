import { decode, encode } from 'cborg';
import { deflateSync, inflateSync } from 'fflate';
import * as v from 'valibot';
import { BitReader, BitWriter, damaged } from './bit-stream.ts';

/** Far more than a chunk's marks or a checkpoint, and still quick to unpack. */
const MAX_UNPACKED_BYTES = 1 << 25;
/** Deflate can shrink nothing by more. */
const MAX_RATIO = 1032;
/** Keys keep their order, and a field that is undefined is left out. */
const CBOR = { mapSorter: undefined, ignoreUndefinedProperties: true };

/** Deflated CBOR, which unlike JSON keeps NaN and the infinities. Undefined takes no room. */
export function pack(value: unknown): Uint8Array {
  if (value === undefined) return new Uint8Array(0);
  const plain = encode(value, CBOR);
  if (plain.length > MAX_UNPACKED_BYTES) throw new RangeError(`${plain.length} bytes are too many to store at once.`);
  const out = new BitWriter();
  out.count(plain.length);
  out.section(deflateSync(plain));
  return out.finish();
}

export function packList(list: readonly unknown[]): Uint8Array {
  return pack(list.length > 0 ? list : undefined);
}

export function unpack<T>(bytes: Uint8Array, schema: v.GenericSchema<unknown, T>): T {
  try {
    if (bytes.length === 0) return v.parse(schema, undefined);
    const input = new BitReader(bytes);
    const out = new Uint8Array(input.count(Math.min(MAX_UNPACKED_BYTES, MAX_RATIO * bytes.length)));
    return v.parse(schema, decode(inflateSync(input.section(), { out })), { abortEarly: true });
  } catch (cause) {
    throw damaged(cause);
  }
}

/** Passes over what does not fit the schema, such as a kind of item that a later release wrote. */
export function unpackList<T>(bytes: Uint8Array, item: v.GenericSchema<unknown, T>): T[] {
  if (bytes.length === 0) return [];
  return unpack(bytes, v.array(v.unknown())).flatMap((each) => {
    const result = v.safeParse(item, each);
    return result.success ? [result.output] : [];
  });
}
