import { decode, encode } from 'cborg';
import type { DriverHost } from '../../driver.ts';
import { crc16 } from '../../../core/dsp/crc.ts';

// MCUmgr's Simple Management Protocol on a serial line: a header and a CBOR map, with length and CRC, in lines of Base64.
const FIRST_LINE = 0x0609;
const NEXT_LINE = 0x0414;
const NEWLINE = 0x0a;
const LENGTH_BYTES = 2;
const HEADER_BYTES = 8;
const CRC_BYTES = 2;
const HEALTHYPI_GROUP = 64;
/** The board's packets hold 512 bytes at most, which is under 750 with Base64 and line marks. */
const MAX_WIRE_BYTES = 1024;
const BASE64 = /[A-Za-z0-9+/=]/;

export const READ = 0;
export const WRITE = 2;

export interface Request {
  readonly op: typeof READ | typeof WRITE;
  readonly command: number;
  readonly body: object;
}

export interface Reply {
  readonly command: number;
  readonly body: Readonly<Record<string, unknown>>;
}

const bigEndian = (value: number): number[] => [value >> 8, value & 0xff];

/** Our requests are short enough for one line. */
export function encodeRequest({ op, command, body }: Request, sequence: number): Uint8Array {
  const cbor = encode(body);
  const packet = Uint8Array.of(
    op,
    0,
    ...bigEndian(cbor.length),
    ...bigEndian(HEALTHYPI_GROUP),
    sequence,
    command,
    ...cbor,
  );
  const text = btoa(
    String.fromCharCode(...bigEndian(packet.length + CRC_BYTES), ...packet, ...bigEndian(crc16(packet, 0))),
  );
  return Uint8Array.of(...bigEndian(FIRST_LINE), ...new TextEncoder().encode(text), NEWLINE);
}

/** Throws if the text is not Base64 or the body is not CBOR. */
function decodeReply(text: string): Reply | 'incomplete' | 'corrupt' {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const packet = bytes.subarray(LENGTH_BYTES);
  const length = (bytes[0] << 8) | bytes[1];
  if (packet.length < length) return 'incomplete';
  const [op, , , , groupHigh, group, , command] = packet;
  const isReply = (op & 1) === 1 && groupHigh === 0 && group === HEALTHYPI_GROUP;
  // This CRC, taken over a message and its own CRC, is zero.
  if (packet.length !== length || crc16(packet, 0) !== 0 || !isReply) return 'corrupt';
  const body: unknown = decode(packet.subarray(HEADER_BYTES, -CRC_BYTES));
  return typeof body === 'object' && body !== null ? { command, body: body as Reply['body'] } : 'corrupt';
}

/** Gathers replies from a stream, and passes over all else without a word, since the port may be the one for samples. */
export class ReplyReader {
  private wire: number[] = [];
  private text = '';
  private inLine = false;
  private previous = 0;

  constructor(
    private readonly host: Pick<DriverHost, 'frame' | 'damage'>,
    private readonly onReply: (reply: Reply) => void,
  ) {}

  /** The last bytes are, or may be, the start of a reply. */
  get reading(): boolean {
    return this.wire.length > 0 || this.previous === FIRST_LINE >> 8;
  }

  push(bytes: Uint8Array): void {
    for (const byte of bytes) {
      const pair = (this.previous << 8) | byte;
      this.previous = byte;
      if (pair === FIRST_LINE) this.reset();
      if (pair === FIRST_LINE || (pair === NEXT_LINE && this.reading)) this.beginLine(pair);
      else if (this.inLine) this.continueLine(byte);
      else if (byte !== NEXT_LINE >> 8 && this.reading) this.reset();
    }
  }

  reset(): void {
    this.wire = [];
    this.text = '';
    this.inLine = false;
  }

  private beginLine(mark: number): void {
    this.wire.push(...bigEndian(mark));
    this.inLine = true;
  }

  private continueLine(byte: number): void {
    const character = String.fromCharCode(byte);
    if (this.wire.push(byte) > MAX_WIRE_BYTES) this.reset();
    else if (byte === NEWLINE) this.endLine();
    else if (BASE64.test(character)) this.text += character;
    else this.reset();
  }

  private endLine(): void {
    this.inLine = false;
    let reply: ReturnType<typeof decodeReply>;
    try {
      // A line may end in the middle of a group of four characters.
      reply = this.text.length % 4 === 0 ? decodeReply(this.text) : 'incomplete';
    } catch {
      reply = 'corrupt';
    }
    if (reply === 'incomplete') return;
    const wire = Uint8Array.from(this.wire);
    this.reset();
    if (reply === 'corrupt') return this.host.damage('corrupt', wire);
    const { command, body } = reply;
    const fields = (): string[] =>
      Object.entries(body).map(([key, value]) => (typeof value === 'object' ? key : `${key} ${value as string}`));
    this.host.frame(wire, () => [`reply to 0x${command.toString(16)}`, ...fields()].join(', '));
    this.onReply(reply);
  }
}
