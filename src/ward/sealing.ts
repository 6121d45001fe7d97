import type { Address } from './line.ts';
import { PIECE_BYTES } from './pieces.ts';
import { keyBytes } from './ward-key.ts';

type Bytes = Uint8Array<ArrayBuffer>;

const VERSION = 1;
const LABEL = `pollex-ward/${VERSION}`;
const TOPIC_BYTES = 16;
/**
 * AES-GCM allows one key 2^32 random nonces, which 64 beds would use up in a year or two. So each piece has a key of
 * its own, derived from this much random salt: two alike are not to be expected in 2^80 pieces.
 */
const SALT_BYTES = 24;
/** No key is used twice, so the nonce need not change. */
const NONCE = new Uint8Array(12);
const HEADER_BYTES = 1 + SALT_BYTES;
const TAG_BYTES = 16;
const SEALED_BYTES = HEADER_BYTES + PIECE_BYTES + TAG_BYTES;
/** Several times the members of a ward. Those that have gone are forgotten with the rest. */
const MAX_TOPICS_KEPT = 1024;

const utf8 = new TextEncoder();

/** What a ward's key can do: name topics, and seal and open the pieces on them. See docs/ward-protocol.md. */
export class Sealing {
  private readonly secret: Promise<CryptoKey>;
  private readonly topics = new Map<string, Promise<string>>();

  constructor(key: string) {
    this.secret = crypto.subtle.importKey('raw', keyBytes(key), 'HKDF', false, ['deriveKey', 'deriveBits']);
  }

  topicOf(address: Address): Promise<string> {
    const name = address.to === 'member' ? `member/${address.id}` : address.to;
    const topic = this.topics.get(name) ?? this.deriveTopic(name);
    if (this.topics.size >= MAX_TOPICS_KEPT) this.topics.clear();
    this.topics.set(name, topic);
    return topic;
  }

  async seal(topic: string, piece: Bytes): Promise<Bytes> {
    const salt = crypto.getRandomValues(new Uint8Array(SALT_BYTES));
    const cipher = await crypto.subtle.encrypt(gcm(topic), await this.pieceKey(salt), piece);
    const sealed = new Uint8Array(SEALED_BYTES);
    sealed.set([VERSION, ...salt]);
    sealed.set(new Uint8Array(cipher), HEADER_BYTES);
    return sealed;
  }

  /** Null unless a holder of the key sealed exactly these bytes for this topic. */
  async open(topic: string, sealed: Uint8Array): Promise<Bytes | null> {
    if (sealed.length !== SEALED_BYTES || sealed[0] !== VERSION) return null;
    const bytes = new Uint8Array(sealed);
    try {
      const key = await this.pieceKey(bytes.subarray(1, HEADER_BYTES));
      return new Uint8Array(await crypto.subtle.decrypt(gcm(topic), key, bytes.subarray(HEADER_BYTES)));
    } catch {
      return null;
    }
  }

  private async deriveTopic(name: string): Promise<string> {
    const bits = await crypto.subtle.deriveBits(hkdf(`topic/${name}`), await this.secret, 8 * TOPIC_BYTES);
    return Array.from(new Uint8Array(bits), (byte) => byte.toString(16).padStart(2, '0')).join('');
  }

  private async pieceKey(salt: Bytes): Promise<CryptoKey> {
    const cipher = { name: 'AES-GCM', length: 256 };
    return crypto.subtle.deriveKey(hkdf('piece', salt), await this.secret, cipher, false, ['encrypt', 'decrypt']);
  }
}

function hkdf(purpose: string, salt = new Uint8Array()): HkdfParams {
  return { name: 'HKDF', hash: 'SHA-256', salt, info: utf8.encode(`${LABEL}/${purpose}`) };
}

function gcm(topic: string): AesGcmParams {
  return { name: 'AES-GCM', iv: NONCE, additionalData: utf8.encode(`${LABEL}/${topic}`) };
}
