import type { Caveat, VitalsRow } from './chart.ts';
import type { VitalsEvent } from './events.ts';
import { HELD_AFTER_S, VITAL_DECIMALS, VITAL_NAMES, type Reading, type Reason, type VitalName } from './readings.ts';

export function vitalsRowOf({ t, vitals, body, calibration }: VitalsEvent): VitalsRow {
  const values = {} as Record<VitalName, number | Reason>;
  for (const name of VITAL_NAMES) {
    const reading = vitals[name];
    values[name] = reading.value === null ? reading.reason : Number(reading.value.toFixed(VITAL_DECIMALS[name]));
  }
  return {
    t,
    values,
    ...rowCaveats((name) => caveatsOf(vitals[name])),
    posture: body?.posture ?? null,
    activity: body?.activity ?? null,
    temperatureSite: vitals.temp.value === null || vitals.temp.caveat === 'skin' ? 'skin' : 'body',
    calibration: calibration ? (calibration.due ? 'due' : 'valid') : 'none',
  };
}

export function rowCaveats(listOf: (name: VitalName) => readonly Caveat[]): Pick<VitalsRow, 'caveats'> {
  const said = VITAL_NAMES.map((name) => [name, listOf(name)] as const).filter(([, list]) => list.length > 0);
  return said.length > 0 ? { caveats: Object.fromEntries(said) } : {};
}

function caveatsOf(reading: Reading): Caveat[] {
  if (reading.value === null) return [];
  const { caveat, reported, ageS } = reading;
  const caveats: Caveat[] = caveat && caveat !== 'skin' ? [caveat] : [];
  if (reported) caveats.push('reported');
  if (ageS > HELD_AFTER_S) caveats.push('held');
  return caveats;
}
