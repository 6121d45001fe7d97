import type { VitalsRow } from './chart.ts';
import type { VitalsEvent } from './events.ts';
import { VITAL_DECIMALS, VITAL_NAMES, type Reason, type VitalName } from './readings.ts';

export function vitalsRowOf({ t, vitals, body, calibration }: VitalsEvent): VitalsRow {
  const values = {} as Record<VitalName, number | Reason>;
  for (const name of VITAL_NAMES) {
    const reading = vitals[name];
    values[name] = reading.value === null ? reading.reason : Number(reading.value.toFixed(VITAL_DECIMALS[name]));
  }
  return {
    t,
    values,
    posture: body?.posture ?? null,
    activity: body?.activity ?? null,
    temperatureSite: vitals.temp.value === null || vitals.temp.caveat === 'skin' ? 'skin' : 'body',
    calibration: calibration ? (calibration.due ? 'due' : 'valid') : 'none',
  };
}
