/** Several times a WebRTC offer of audio. */
export const MAX_SIGNAL_LENGTH = 16 * 1024;

export function signalText(signal: unknown): string {
  const json = JSON.stringify(signal ?? null);
  if (json.length <= MAX_SIGNAL_LENGTH) return json;
  throw new RangeError(`A voice signal is ${json.length} characters, and the limit is ${MAX_SIGNAL_LENGTH}.`);
}

/** Null if the text is not JSON. */
export function signalOf(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return null;
  }
}
