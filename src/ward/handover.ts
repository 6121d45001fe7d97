import type { Handover } from './messages.ts';
import { fromBase64Url, KEY_BYTES, keyBytes, toBase64Url } from './ward-key.ts';

const CURVE = { name: 'ECDH', namedCurve: 'P-256' };
const SECRET_BITS = 256;
/** Each handover has a key of its own, so the nonce need not change. */
const CIPHER = { name: 'AES-GCM', iv: new Uint8Array(12) };
const PURPOSE = new TextEncoder().encode('pollex-ward/1/handover');
/** 60 bits of the public key: too many to find a look-alike in the minutes that it takes to compare them. */
const CODE_LENGTH = 15;

/** Lasts as long as a member's worker. Its private half cannot be exported. */
export interface KeyPair {
  readonly publicKey: string;
  readonly privateKey: CryptoKey;
}

export async function newKeyPair(): Promise<KeyPair> {
  const { publicKey, privateKey } = await crypto.subtle.generateKey(CURVE, false, ['deriveBits']);
  return { publicKey: toBase64Url(new Uint8Array(await crypto.subtle.exportKey('raw', publicKey))), privateKey };
}

/** For people to compare, as in `3F9A1 07C2E B54D0`. Empty if the text is no key. */
export function codeOf(publicKey: string): string {
  if (!/^[\w-]{87}$/.test(publicKey)) return '';
  // The first byte is the same in every key.
  const hex = Array.from(fromBase64Url(publicKey).subarray(1, 9), (byte) => byte.toString(16).padStart(2, '0'));
  return hex
    .join('')
    .slice(0, CODE_LENGTH)
    .toUpperCase()
    .replace(/(.{5})(?=.)/g, '$1 ');
}

/** Only the holder of that public key's private half can open it: the old ward key does not help. */
export async function sealHandover(wardKey: string, memberKey: string): Promise<Handover> {
  const { publicKey, privateKey } = await newKeyPair();
  const sealed = await crypto.subtle.encrypt(CIPHER, await agree(privateKey, memberKey), keyBytes(wardKey));
  return { type: 'handover', publicKey, sealed: toBase64Url(new Uint8Array(sealed)) };
}

/** The new ward key, or null if it was not sealed for this pair. */
export async function openHandover({ publicKey, sealed }: Handover, { privateKey }: KeyPair): Promise<string | null> {
  try {
    const key = await crypto.subtle.decrypt(CIPHER, await agree(privateKey, publicKey), fromBase64Url(sealed));
    return key.byteLength === KEY_BYTES ? toBase64Url(new Uint8Array(key)) : null;
  } catch {
    return null;
  }
}

async function agree(privateKey: CryptoKey, otherKey: string): Promise<CryptoKey> {
  const other = await crypto.subtle.importKey('raw', fromBase64Url(otherKey), CURVE, false, []);
  const bits = await crypto.subtle.deriveBits({ name: 'ECDH', public: other }, privateKey, SECRET_BITS);
  const secret = await crypto.subtle.importKey('raw', bits, 'HKDF', false, ['deriveKey']);
  const hkdf = { name: 'HKDF', hash: 'SHA-256', salt: new Uint8Array(), info: PURPOSE };
  return crypto.subtle.deriveKey(hkdf, secret, { name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']);
}
