import type { PatientIdentity } from '../../core/chart.ts';
import type { PatientDetails } from '../../core/patient.ts';

/** Empty if nothing was given. */
export const identityText = ({ name, id }: PatientIdentity): string => [name, id].filter(Boolean).join(' · ');

/** Empty if nothing was given. */
export function detailsText({ ageYears, sex, heightCm, weightKg }: PatientDetails): string {
  const parts = [ageYears && `${ageYears} years`, sex, heightCm && `${heightCm} cm`, weightKg && `${weightKg} kg`];
  return parts.filter(Boolean).join(', ');
}
