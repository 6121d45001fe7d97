import type { PatientIdentity } from '../../core/chart.ts';
import { ARMS, MEDICATIONS, PATIENT_RANGES, SEXES, type PatientDetails } from '../../core/patient.ts';
import { readDecimal } from './observation-form.ts';

export const IDENTITY_FIELDS = [
  { name: 'name', label: 'Name' },
  { name: 'id', label: 'Hospital number' },
] as const;
/** Longer than any wristband holds. */
export const MAX_IDENTITY_LENGTH = 80;

export const NUMBER_FIELDS = [
  { name: 'ageYears', label: 'Age', unit: 'years' },
  { name: 'heightCm', label: 'Height', unit: 'cm' },
  { name: 'weightKg', label: 'Weight', unit: 'kg' },
] as const;

export const CHOICE_FIELDS = [
  { name: 'sex', label: 'Sex', choices: SEXES },
  { name: 'medication', label: 'Medication', choices: MEDICATIONS },
  { name: 'arm', label: 'Arm with cuff and probe', choices: ARMS },
] as const;

export interface FieldProblem {
  readonly field: keyof PatientDetails;
  readonly problem: string;
}

export function readIdentity(form: FormData): PatientIdentity {
  const fields = IDENTITY_FIELDS.map(({ name }) => [name, String(form.get(name) ?? '').trim()]);
  return Object.fromEntries(fields.filter(([, text]) => text !== ''));
}

/** The details in a form, less those left empty, or the first thing wrong with them. */
export function readPatientForm(form: FormData): PatientDetails | FieldProblem {
  const details: Record<string, number | string> = {};
  for (const { name, label, unit } of NUMBER_FIELDS) {
    const text = String(form.get(name) ?? '').trim();
    if (text === '') continue;
    const value = readDecimal(text);
    const { min, max } = PATIENT_RANGES[name];
    if (!(value >= min && value <= max)) {
      return { field: name, problem: `${label} must be a number from ${min} to ${max} ${unit}, or left empty.` };
    }
    details[name] = value;
  }
  for (const { name, choices } of CHOICE_FIELDS) {
    const chosen = choices.find((choice) => choice === form.get(name));
    if (chosen) details[name] = chosen;
  }
  return details;
}
