/** The Content-Security-Policy that the built page carries in itself, so that it holds on any static host. */
export const PAGE_POLICY = [
  "default-src 'none'",
  // The barcode and FLAC decoders are WebAssembly. This allows no JavaScript to be made from text.
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "manifest-src 'self'",
  // A ward's broker and webhook may be anywhere. The app takes plain addresses for this computer only, which a policy
  // cannot say, since it has no way to name [::1].
  "connect-src 'self' wss: https: ws: http:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** For every file, since a worker obeys only the policy that came with its own script. */
export const SECURITY_HEADERS = {
  'Content-Security-Policy': `${PAGE_POLICY}; frame-ancestors 'none'`,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
};
