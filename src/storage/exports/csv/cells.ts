/** Where a spreadsheet would begin a cell, whichever separator it expects, and find the sign of a formula. */
const FORMULA_START = /(^|[;\t\r\n])(?=\s*[=+\-@＝＋－＠])/g;
const FLOAT32_DIGITS = { usual: 7, most: 9 };

export const END_OF_ROW = '\r\n';

/** An apostrophe makes a spreadsheet take as text what it would otherwise run. Numbers never come through here. */
export function textCell(text: string): string {
  const safe = text.replace(FORMULA_START, "$1'");
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A short decimal that reads back as the same single-precision number. */
export function sampleCell(sample: number): string {
  if (Number.isInteger(sample)) return String(sample);
  if (!Number.isFinite(sample)) return 'NaN';
  const wholeDigits = Math.floor(Math.log10(Math.abs(sample))) + 1;
  for (let digits = FLOAT32_DIGITS.usual; digits <= FLOAT32_DIGITS.most; digits++) {
    const power = 10 ** (digits - wholeDigits);
    const rounded = Math.round(sample * power) / power;
    if (Math.fround(rounded) === sample) return String(rounded);
  }
  return String(sample);
}
