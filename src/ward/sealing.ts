import { decodeFirst, encode } from 'cborg';
import type { Address } from './line.ts';
import { keyBytes } from './ward-key.ts';

type Bytes = Uint8Array<ArrayBuffer>;

const VERSION = 1;
const LABEL = `pollex-ward/${VERSION}`;
const TOPIC_BYTES = 16;
/**
 * AES-GCM allows one key 2^32 random nonces, which 64 beds would use up in a year or two. So each message has a key of
 * its own, derived from this much random salt: two alike are not to be expected in 2^80 messages.
 */
const SALT_BYTES = 24;
/** No key is used twice, so the nonce need not change. */
const NONCE = new Uint8Array(12);
const HEADER_BYTES = 1 + SALT_BYTES;
const TAG_BYTES = 16;
/** Holds a bed's status with several alarms, so that its size does not tell whether the bed is alarming. */
const LEAST_PADDED_BYTES = 2048;
/** Several times the plan of a large ward. The broker's `max_packet_size` must leave room for it. */
export const MAX_CONTENT_BYTES = 256 * 1024;

const utf8 = new TextEncoder();

/** CBOR, then zeros up to a power of two. Throws if the content is too large to send. */
export function padded(content: unknown): Bytes {
  const cbor = encode(content);
  if (cbor.length > MAX_CONTENT_BYTES) {
    throw new RangeError(`A message to the ward is ${cbor.length} bytes, and the limit is ${MAX_CONTENT_BYTES}.`);
  }
  const bytes = new Uint8Array(Math.max(LEAST_PADDED_BYTES, 2 ** Math.ceil(Math.log2(cbor.length))));
  bytes.set(cbor);
  return bytes;
}

/** What a ward's key can do: name topics, and seal and open the messages on them. See docs/broker.md. */
export class Sealing {
  private readonly secret: Promise<CryptoKey>;

  constructor(key: string) {
    this.secret = crypto.subtle.importKey('raw', keyBytes(key), 'HKDF', false, ['deriveKey', 'deriveBits']);
  }

  async topicOf(address: Address): Promise<string> {
    const name = address.to === 'member' ? `member/${address.id}` : address.to;
    const bits = await crypto.subtle.deriveBits(hkdf(`topic/${name}`), await this.secret, 8 * TOPIC_BYTES);
    return Array.from(new Uint8Array(bits), (byte) => byte.toString(16).padStart(2, '0')).join('');
  }

  async seal(topic: string, plain: Bytes): Promise<Bytes> {
    const salt = crypto.getRandomValues(new Uint8Array(SALT_BYTES));
    const cipher = await crypto.subtle.encrypt(gcm(topic), await this.messageKey(salt), plain);
    const sealed = new Uint8Array(HEADER_BYTES + cipher.byteLength);
    sealed.set([VERSION, ...salt]);
    sealed.set(new Uint8Array(cipher), HEADER_BYTES);
    return sealed;
  }

  /** Null unless a holder of the key sealed exactly these bytes for this topic. */
  async open(topic: string, sealed: Uint8Array): Promise<{ content: unknown } | null> {
    const plainBytes = sealed.length - HEADER_BYTES - TAG_BYTES;
    if (sealed[0] !== VERSION || plainBytes < LEAST_PADDED_BYTES || plainBytes > MAX_CONTENT_BYTES) return null;
    const bytes = new Uint8Array(sealed);
    try {
      const key = await this.messageKey(bytes.subarray(1, HEADER_BYTES));
      const plain = await crypto.subtle.decrypt(gcm(topic), key, bytes.subarray(HEADER_BYTES));
      return { content: decodeFirst(new Uint8Array(plain))[0] };
    } catch {
      return null;
    }
  }

  private async messageKey(salt: Bytes): Promise<CryptoKey> {
    const cipher = { name: 'AES-GCM', length: 256 };
    return crypto.subtle.deriveKey(hkdf('message', salt), await this.secret, cipher, false, ['encrypt', 'decrypt']);
  }
}

function hkdf(purpose: string, salt = new Uint8Array()): HkdfParams {
  return { name: 'HKDF', hash: 'SHA-256', salt, info: utf8.encode(`${LABEL}/${purpose}`) };
}

function gcm(topic: string): AesGcmParams {
  return { name: 'AES-GCM', iv: NONCE, additionalData: utf8.encode(`${LABEL}/${topic}`) };
}
