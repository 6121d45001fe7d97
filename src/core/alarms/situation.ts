import type { VitalsEvent } from '../events.ts';
import { reasonOf, VITAL_DECIMALS, type Reason, type VitalName } from '../readings.ts';
import type { RhythmAlarmId } from './catalogue.ts';
import type { AlarmSettings, Limits } from './limits.ts';

/** An older value is being held. It is no new evidence, so it neither starts nor ends an alarm. */
const FRESH_S = 10;

/** What the Monitor knows at one moment. */
export interface Findings extends Pick<VitalsEvent, 't' | 'vitals' | 'body' | 'calibration'> {
  readonly rhythms: readonly RhythmAlarmId[];
  /** At least one ECG lead is flat or missing. */
  readonly looseLead: boolean;
  /** As a share of what it was while breathing was clear. Null if there is no telling. */
  readonly breathDepth: number | null;
  readonly cuffUp: boolean;
  /** A cuff that runs its own cycle will not let down. */
  readonly cuffStuck: boolean;
  /** The last cuff result, until a continuous pressure has followed it. */
  readonly loneCuff: { readonly sys: number; readonly dia: number; readonly map: number | null } | null;
  /** The link to a device has dropped. */
  readonly deviceLost: boolean;
  /** The lowest of the devices' batteries, or Infinity. */
  readonly batteryPercent: number;
  /** Every channel has stopped. */
  readonly silent: boolean;
}

/** All that a rule may look at. */
export interface Situation extends Findings {
  readonly settings: AlarmSettings;
  /** For this posture, and the same with the heart's high limits raised if the patient is walking. */
  readonly limits: Limits;
  readonly raisedLimits: Limits;
  /** The vital signs that have had a value at some time. */
  readonly wasShown: ReadonlySet<VitalName>;
}

/** The number as the screen rounds it, so that an alarm never contradicts it. Null if it is missing or held. */
export function fresh({ vitals }: Findings, name: VitalName): number | null {
  const reading = vitals[name];
  if (reading.value === null || reading.ageS > FRESH_S) return null;
  const scale = 10 ** VITAL_DECIMALS[name];
  return Math.round(reading.value * scale) / scale;
}

export function reasonFor({ vitals }: Findings, name: VitalName): Reason | null {
  return reasonOf(vitals[name]);
}
