const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Printable ASCII, for headers that allow no more. Accents are dropped, and other letters become question marks. */
export function ascii(text: string): string {
  const spelled = text.normalize('NFKD').replaceAll('°', 'deg').replaceAll('μ', 'u').replaceAll('ß', 'ss');
  return oneLine(spelled.replace(/\p{M}/gu, '')).replace(/[^ -~]/gu, '?');
}

/** Without the control characters that formats use to end a text. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
}

/** Cuts a text, between characters, into pieces of at most `maxBytes` in UTF-8. */
export function piecesOf(text: string, maxBytes: number): string[] {
  const room = new Uint8Array(maxBytes);
  const pieces: string[] = [];
  for (let rest = text; rest !== '';) {
    const { read } = encoder.encodeInto(rest, room);
    pieces.push(rest.slice(0, read));
    rest = rest.slice(read);
  }
  return pieces;
}

/** To the microsecond, with no exponent and no zeros at the end. */
export function seconds(timeS: number): string {
  return String(Math.round(timeS * 1e6) / 1e6);
}
