/** A checksum over `from` up to `to`. */
type Crc = (bytes: Uint8Array, initial: number, from?: number, to?: number) => number;

function tableOf(shift: (remainder: number) => number, seed: (byte: number) => number): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = seed(byte);
    for (let bit = 0; bit < 8; bit++) remainder = shift(remainder);
    return remainder;
  });
}

/** Not reflected, and not inverted at the end. */
export function crcWith(polynomial: number, bits: 8 | 16): Crc {
  const mask = (1 << bits) - 1;
  const table = tableOf(
    (remainder) => ((remainder << 1) ^ (remainder >> (bits - 1) ? polynomial : 0)) & mask,
    (byte) => byte << (bits - 8),
  );
  return (bytes, initial, from = 0, to = bytes.length) => {
    let crc = initial;
    for (let at = from; at < to; at++) crc = ((crc << 8) & mask) ^ table[(crc >> (bits - 8)) ^ bytes[at]];
    return crc;
  };
}

/** An `initial` of 0 is XMODEM; 0xffff is CCITT-FALSE. */
export const crc16 = crcWith(0x1021, 16);

const CRC32_TABLE = tableOf(
  (remainder) => (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0),
  (byte) => byte,
);

/** The CRC-32 of zlib and Ethernet, over `from` up to `to`. It goes on from that of the bytes `before`. */
export function crc32(bytes: Uint8Array, from = 0, to = bytes.length, before = 0): number {
  let crc = ~before;
  for (let at = from; at < to; at++) crc = (crc >>> 8) ^ CRC32_TABLE[(crc ^ bytes[at]) & 0xff];
  return ~crc >>> 0;
}
