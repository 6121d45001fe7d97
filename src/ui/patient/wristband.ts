import { isGs1 } from '../barcode/gs1.ts';
import { hasGs1CheckDigit, readPersonCode } from '../barcode/person-code.ts';
import { MAX_IDENTITY_LENGTH } from './patient-form.ts';

const SENSOR_LABEL = /POLLEX\d+\//i;

/** The patient's number, or why this barcode is not theirs. */
export function readWristband(scanned: string): { readonly id: string } | { readonly problem: string } {
  const { id, kind } = readPersonCode(scanned);
  if (kind === 'staff') return { problem: 'That is a staff badge. Scan the patient’s wristband.' };
  if (kind === 'patient') {
    return hasGs1CheckDigit(id) ? { id } : { problem: 'That wristband’s check digit is wrong. Scan it again.' };
  }
  if (isGs1(id) || SENSOR_LABEL.test(id))
    return { problem: 'That is a product’s label. Scan the patient’s wristband.' };
  if (id === '' || id.length > MAX_IDENTITY_LENGTH || id.includes('://')) {
    return { problem: 'That barcode holds no patient’s number. Scan another on the wristband, or type the number.' };
  }
  return { id };
}

/** People type numbers in groups, and Caps Lock changes what a keyboard-wedge scanner types. */
export function isSameNumber(a: string, b: string): boolean {
  const bare = (id: string): string => id.replace(/[\s-]/g, '').toUpperCase();
  return bare(a) === bare(b);
}
