/** A file that cannot be played. The message is one line for the user, and names the cause. */
export class RecordingError extends Error {
  override readonly name: string = 'RecordingError';
}

const MAX_QUOTED_LENGTH = 40;

/** Text from a file, made short and printable for a message. */
export function quoted(text: string): string {
  const shown = text.slice(0, MAX_QUOTED_LENGTH).replace(/\p{Cc}/gu, '?');
  return `"${shown}${text.length > MAX_QUOTED_LENGTH ? '…' : ''}"`;
}

const MAX_LISTED = 3;

export function listed(names: readonly string[]): string {
  return names.slice(0, MAX_LISTED).join(', ') + (names.length > MAX_LISTED ? ', …' : '');
}

export function cutShort(fileName: string, heldS: number, expectedS: number): string {
  const [held, expected] = [heldS, expectedS].map((timeS) => Number(timeS.toFixed(3)));
  return `${fileName} is cut short: it holds ${held} s of ${expected} s.`;
}

/** What `work` gives, or else what was wrong with the file, for a part that the recording can do without. */
export async function orProblem<T>(work: () => T | Promise<T>): Promise<T | RecordingError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof RecordingError) return error;
    throw error;
  }
}
