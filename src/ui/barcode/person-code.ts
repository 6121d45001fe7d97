/** A scanner may put its code for the kind of barcode, such as "]d2", before the text. */
const SYMBOLOGY = /^\][a-z]\w/i;
/** GS1's Global Service Relation Number, bracketed, packed or as a web address. Field 8017 is staff, and 8018 a patient. */
const GSRN_FORMS = [/\((801[78])\)\s*(\d{18})(?!\d)/, /^(801[78])(\d{18})/, /\/(801[78])\/(\d{18})(?!\d)/];

/** What a wristband or a badge says. Only a GS1 code tells which of the two it is. */
export interface PersonCode {
  readonly id: string;
  readonly kind: 'patient' | 'staff' | 'plain';
}

/** The same whether a camera or a keyboard-wedge scanner read it. */
export function readPersonCode(scanned: string): PersonCode {
  const text = scanned.replace(/\p{C}/gu, '').trim().replace(SYMBOLOGY, '').trim();
  const [, field, id] = GSRN_FORMS.map((form) => form.exec(text)).find(Boolean) ?? [];
  return id ? { id, kind: field === '8018' ? 'patient' : 'staff' } : { id: text, kind: 'plain' };
}

/** GS1 weighs the digits 1 and 3 in turn from the right, and their sum ends in 0. */
export function hasGs1CheckDigit(digits: string): boolean {
  return [...digits].reverse().reduce((sum, digit, place) => sum + Number(digit) * (place % 2 ? 3 : 1), 0) % 10 === 0;
}
