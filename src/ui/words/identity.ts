import type { PatientIdentity } from '../../core/chart.ts';

/** Empty if nothing was given. */
export const identityText = ({ name, id }: PatientIdentity): string => [name, id].filter(Boolean).join(' · ');
