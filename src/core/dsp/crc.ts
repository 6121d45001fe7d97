function tableOf(shift: (remainder: number) => number, seed: (byte: number) => number): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = seed(byte);
    for (let bit = 0; bit < 8; bit++) remainder = shift(remainder);
    return remainder;
  });
}

const CRC16_TABLE = tableOf(
  (remainder) => ((remainder << 1) ^ (remainder & 0x8000 ? 0x1021 : 0)) & 0xffff,
  (byte) => byte << 8,
);
const CRC32_TABLE = tableOf(
  (remainder) => (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0),
  (byte) => byte,
);

/** Polynomial 0x1021, not reflected, over `from` up to `to`. An `initial` of 0 is XMODEM; 0xffff is CCITT-FALSE. */
export function crc16(bytes: Uint8Array, initial: number, from = 0, to = bytes.length): number {
  let crc = initial;
  for (let at = from; at < to; at++) crc = ((crc << 8) & 0xffff) ^ CRC16_TABLE[(crc >> 8) ^ bytes[at]];
  return crc;
}

/** The CRC-32 of zlib and Ethernet, over `from` up to `to`. */
export function crc32(bytes: Uint8Array, from = 0, to = bytes.length): number {
  let crc = -1;
  for (let at = from; at < to; at++) crc = (crc >>> 8) ^ CRC32_TABLE[(crc ^ bytes[at]) & 0xff];
  return ~crc >>> 0;
}
