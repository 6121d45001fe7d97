import type { ShownAlarm } from '../../core/alarms/annunciator.ts';
import { outranks, type AlarmId, type HoldReason } from '../../core/alarms/catalogue.ts';
import { limitsInForce, type AlarmSettings } from '../../core/alarms/limits.ts';
import type { VitalsEvent } from '../../core/events.ts';
import type { TemperatureUnit } from '../settings/preferences.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { temperatureText, type Note } from './tile-content.ts';

/** The alarms that each tile answers for. */
export const TILE_ALARMS: Readonly<Partial<Record<string, readonly AlarmId[]>>> = {
  hr: ['asystole', 'vf', 'vt', 'extreme-brady', 'extreme-tachy', 'hr-low', 'hr-high', 'lead-off', 'hr-unavailable'],
  spo2: ['spo2-low', 'probe-off', 'spo2-unavailable'],
  pr: ['no-pulse'],
  rr: ['apnoea', 'rr-low', 'rr-high', 'rr-unavailable'],
  temp: ['temp-low', 'temp-high'],
  pressure: ['pressure-low', 'pressure-high', 'pressure-unavailable', 'calibration-due'],
  cuff: ['cuff-stuck', 'cuff-fault'],
  posture: ['fall', 'convulsion', 'forbidden-posture', 'not-turned'],
};

/** Short enough for the smallest tile. */
const HOLD_WORDS: Readonly<Record<HoldReason, string>> = {
  walking: 'walking',
  falling: 'fall',
  convulsing: 'convulsion',
  upright: 'upright',
  'posture-change': 'turning',
};

type Alarms = Pick<Monitoring['alarms'], 'alarms' | 'heldBack'>;

/** The most urgent, and among equals one that still waits for an answer. */
export function tileAlarm(tile: string, { alarms }: Alarms): ShownAlarm | undefined {
  const own = alarms.filter(({ id }) => TILE_ALARMS[tile]?.includes(id));
  return own.find((alarm) => !own.some((other) => outranks(other.priority, alarm.priority)));
}

export function heldBackNote(tile: string, { heldBack }: Alarms): Note | null {
  const reason = TILE_ALARMS[tile]?.map((id) => heldBack.get(id)).find(Boolean);
  return reason ? { text: `Alarm held: ${HOLD_WORDS[reason]}`, caution: true } : null;
}

/** The limits that apply to a tile's number at this moment, or null where none does. */
export function limitsText(
  tile: string,
  present: VitalsEvent | null,
  settings: AlarmSettings,
  unit: TemperatureUnit,
): string | null {
  if (!present) return null;
  const { body, vitals } = present;
  const limits = limitsInForce(settings, body?.posture ?? 'unknown', body?.activity === 'walking');
  switch (tile) {
    case 'hr':
      return `${limits.hrLow}–${limits.hrHigh}`;
    case 'spo2':
      return `${limits.spo2Low}–100`;
    case 'rr':
      return `${limits.rrLow}–${limits.rrHigh}`;
    case 'pressure':
      return `${limits.sysLow}–${limits.sysHigh} / <${limits.diaHigh} (>${limits.mapLow})`;
    case 'temp':
      if (vitals.temp.value === null || vitals.temp.caveat === 'skin') return null;
      return [limits.tempLowC, limits.tempHighC].map((limitC) => temperatureText(limitC, unit)).join('–');
    default:
      return null;
  }
}
