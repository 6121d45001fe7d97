export const KEY_BYTES = 32;
/** 32 bytes in base64url. */
const KEY_TEXT = /^[\w-]{43}$/;

export function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(String.fromCharCode(...bytes));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (letter) => letter.charCodeAt(0));
}

export function newKey(): string {
  return toBase64Url(crypto.getRandomValues(new Uint8Array(KEY_BYTES)));
}

export function keyBytes(key: string): Uint8Array<ArrayBuffer> {
  if (!KEY_TEXT.test(key)) throw new Error(`A ward's key is ${KEY_BYTES} bytes in base64url.`);
  return fromBase64Url(key);
}
