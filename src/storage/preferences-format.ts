import * as v from 'valibot';
import {
  alarmSettingsProblem,
  DEFAULT_ALARM_SETTINGS,
  LIMIT_NAMES,
  LIMITS,
  PROFILES,
  type LimitName,
} from '../core/alarms/limits.ts';
import { POSTURES } from '../core/motion/body-state.ts';
import { curveProblem } from '../core/ppg/curve-check.ts';
import type { ProbeCurve } from '../core/ppg/probe-curve.ts';
import { CALIBRATION_INTERVAL_RANGE_H, DEFAULT_SETTINGS, type MonitorSettings } from '../core/settings.ts';
import { readVersioned } from './versioned-json.ts';

export type TemperatureUnit = 'C' | 'F';

export interface Preferences {
  readonly monitor: MonitorSettings;
  /** The cuff inflates on its schedule. Otherwise it waits for the button. */
  readonly automaticCuff: boolean;
  readonly temperatureUnit: TemperatureUnit;
  readonly alarmVolume: number;
  /** A soft tone at each beat, whose pitch follows SpO2. */
  readonly pulseTone: boolean;
  /** Closed recordings are deleted this long after they were last added to. Null keeps them. */
  readonly retentionDays: number | null;
}

/** There is no zero: an alarm can be paused, but never turned down to nothing. */
export const ALARM_VOLUME = { initial: 4, min: 1, max: 5 } as const;

/** Twice the leap of the clock that is taken on trust, so that no such leap can age a new recording out. */
const MIN_RETENTION_DAYS = 7;

/** Rises only when a field changes its meaning. A new field needs just a default. */
const VERSION = 1;

const curve = v.looseObject({
  name: v.string(),
  resistorOhms: v.nullable(v.number()),
  a: v.number(),
  b: v.number(),
  c: v.number(),
});

const isSound = (curves: readonly ProbeCurve[]): boolean =>
  curves.every((one, index) => curveProblem(one, curves.slice(0, index)) === null);

const eachLimit = <T>(schema: (name: LimitName) => T): Record<LimitName, T> =>
  Object.fromEntries(LIMIT_NAMES.map((name) => [name, schema(name)])) as Record<LimitName, T>;

export const alarmSettingsSchema = v.pipe(
  v.looseObject({
    limits: v.optional(v.looseObject(eachLimit((name) => v.optional(v.number(), LIMITS[name].initial))), {}),
    postureLimits: v.optional(
      v.record(v.picklist(POSTURES), v.looseObject(eachLimit(() => v.exactOptional(v.number())))),
      {},
    ),
    profile: v.optional(v.picklist(PROFILES), DEFAULT_ALARM_SETTINGS.profile),
    walkingRaisePercent: v.optional(v.number(), DEFAULT_ALARM_SETTINGS.walkingRaisePercent),
    turnIntervalH: v.optional(v.nullable(v.number()), DEFAULT_ALARM_SETTINGS.turnIntervalH),
    forbiddenPostures: v.optional(v.array(v.picklist(POSTURES)), () => [...DEFAULT_ALARM_SETTINGS.forbiddenPostures]),
  }),
  v.check((settings) => alarmSettingsProblem(settings) === null),
);

// Loose objects carry a later release's fields through a save.
const monitor = v.looseObject({
  calibrationIntervalH: v.optional(
    v.pipe(v.number(), v.minValue(CALIBRATION_INTERVAL_RANGE_H.min), v.maxValue(CALIBRATION_INTERVAL_RANGE_H.max)),
    DEFAULT_SETTINGS.calibrationIntervalH,
  ),
  matchDeflationCuffs: v.optional(v.boolean(), DEFAULT_SETTINGS.matchDeflationCuffs),
  probeCurves: v.optional(
    v.pipe(
      v.array(curve),
      v.check((curves) => isSound(curves)),
    ),
    () => DEFAULT_SETTINGS.probeCurves.map((one) => ({ ...one })),
  ),
  swapColours: v.optional(v.boolean(), DEFAULT_SETTINGS.swapColours),
  alarms: v.optional(alarmSettingsSchema, {}),
});

const preferences = v.looseObject({
  monitor: v.optional(monitor, {}),
  automaticCuff: v.optional(v.boolean(), true),
  temperatureUnit: v.optional(v.picklist(['C', 'F']), 'C'),
  alarmVolume: v.optional(
    v.pipe(v.number(), v.minValue(ALARM_VOLUME.min), v.maxValue(ALARM_VOLUME.max)),
    ALARM_VOLUME.initial,
  ),
  pulseTone: v.optional(v.boolean(), false),
  retentionDays: v.optional(v.nullable(v.pipe(v.number(), v.integer(), v.minValue(MIN_RETENTION_DAYS))), null),
});

export const DEFAULT_PREFERENCES: Preferences = v.parse(preferences, {});

/** `unreadable` completes the sentence "The saved settings …". */
export type Decoded = { readonly preferences: Preferences } | { readonly unreadable: string };

export function encodePreferences(chosen: Preferences): string {
  return JSON.stringify({ version: VERSION, preferences: chosen });
}

export function decodePreferences(text: string): Decoded {
  const stored = readVersioned(text, VERSION);
  if (stored === 'damaged') return { unreadable: 'are damaged' };
  if (stored === 'newer') return { unreadable: 'come from a newer version of Pollex' };
  const inner = v.safeParse(preferences, stored.preferences);
  if (inner.success) return { preferences: inner.output };
  return { unreadable: `are damaged (at ${v.getDotPath(inner.issues[0]) ?? 'preferences'})` };
}
