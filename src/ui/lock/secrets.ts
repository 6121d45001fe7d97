import type { Recipe } from '../../storage/staff-format.ts';
import { readPersonCode } from '../barcode/person-code.ts';

/** Slow for a guesser, yet under a second on a tablet. Each hash keeps its own count, so this can rise. */
export const ITERATIONS = 600_000;
const SALT_BYTES = 16;
const HASH_BITS = 256;

const toHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const fromHex = (hex: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));

export function newRecipe(iterations: number): Recipe {
  return { salt: toHex(crypto.getRandomValues(new Uint8Array(SALT_BYTES))), iterations };
}

export async function slowHash(secret: string, { salt, iterations }: Recipe): Promise<string> {
  const key = await crypto.subtle.importKey('raw', new TextEncoder().encode(secret), 'PBKDF2', false, ['deriveBits']);
  const method = { name: 'PBKDF2', hash: 'SHA-256', salt: fromHex(salt), iterations };
  return toHex(new Uint8Array(await crypto.subtle.deriveBits(method, key, HASH_BITS)));
}

/** In capitals, since Caps Lock changes what a keyboard-wedge scanner types. Stored hashes depend on this form. */
export function badgeSecret(scanned: string): string {
  return readPersonCode(scanned).id.toUpperCase();
}
