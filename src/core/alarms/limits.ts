import { POSTURES, type Posture } from '../motion/body-state.ts';

/** Each limit's default, and the range within which it can be set and still mean something. */
export const LIMITS = {
  extremeBrady: { initial: 40, min: 20, max: 60 },
  hrLow: { initial: 45, min: 25, max: 100 },
  hrHigh: { initial: 130, min: 60, max: 220 },
  extremeTachy: { initial: 140, min: 100, max: 250 },
  spo2VeryLow: { initial: 80, min: 60, max: 90 },
  spo2Low: { initial: 88, min: 70, max: 96 },
  rrLow: { initial: 6, min: 5, max: 20 },
  rrHigh: { initial: 30, min: 15, max: 45 },
  sysLow: { initial: 85, min: 50, max: 140 },
  sysHigh: { initial: 190, min: 100, max: 260 },
  mapLow: { initial: 60, min: 35, max: 100 },
  diaHigh: { initial: 120, min: 60, max: 160 },
  tempLowC: { initial: 35, min: 30, max: 36.5 },
  tempHighC: { initial: 39, min: 37, max: 42 },
} as const;

export type LimitName = keyof typeof LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;
export const LIMIT_NAMES = Object.keys(LIMITS) as readonly LimitName[];

/** In each pair the first must be the lower. */
const ORDERED: readonly (readonly [LimitName, LimitName])[] = [
  ['extremeBrady', 'hrLow'],
  ['hrLow', 'hrHigh'],
  ['hrHigh', 'extremeTachy'],
  ['spo2VeryLow', 'spo2Low'],
  ['rrLow', 'rrHigh'],
  ['sysLow', 'sysHigh'],
];

/** WO 2010/148205's range. */
const WALKING_RAISE_PERCENT = { initial: 30, min: 10, max: 300 } as const;
const TURN_INTERVAL_H = { initial: 2, min: 0.5, max: 8 } as const;

/** `ward` only doubles SpO2's delay while upright. `patent` holds it back then, and around a change of posture. */
export const PROFILES = ['ward', 'patent'] as const;

export interface AlarmSettings {
  readonly limits: Limits;
  /** Limits that replace the general ones in one posture. */
  readonly postureLimits: Readonly<Partial<Record<Posture, Partial<Limits>>>>;
  readonly profile: (typeof PROFILES)[number];
  /** Walking raises the two high limits of heart rate by this much. */
  readonly walkingRaisePercent: number;
  /** Null turns the reminder off. */
  readonly turnIntervalH: number | null;
  readonly forbiddenPostures: readonly Posture[];
}

export const DEFAULT_ALARM_SETTINGS: AlarmSettings = {
  limits: Object.fromEntries(LIMIT_NAMES.map((name) => [name, LIMITS[name].initial])) as Limits,
  postureLimits: {},
  profile: 'ward',
  walkingRaisePercent: WALKING_RAISE_PERCENT.initial,
  turnIntervalH: TURN_INTERVAL_H.initial,
  forbiddenPostures: [],
};

export function limitsIn(settings: AlarmSettings, posture: Posture | 'unknown'): Limits {
  const own = posture === 'unknown' ? undefined : settings.postureLimits[posture];
  return own ? { ...settings.limits, ...own } : settings.limits;
}

/** The limits that apply to a patient in this posture, who may be walking. */
export function limitsInForce(settings: AlarmSettings, posture: Posture | 'unknown', walking: boolean): Limits {
  const limits = limitsIn(settings, posture);
  if (!walking) return limits;
  const raised = (limit: number): number => Math.round(limit * (1 + settings.walkingRaisePercent / 100));
  return { ...limits, hrHigh: raised(limits.hrHigh), extremeTachy: raised(limits.extremeTachy) };
}

/** `posture` is null for the general limits. */
export type SettingsProblem =
  | { readonly kind: 'range'; readonly name: LimitName; readonly posture: Posture | null }
  | { readonly kind: 'order'; readonly lower: LimitName; readonly upper: LimitName; readonly posture: Posture | null }
  | { readonly kind: 'walking-raise' | 'turn-interval' };

/** The first thing that is wrong with these settings, or null. */
export function alarmSettingsProblem(settings: AlarmSettings): SettingsProblem | null {
  const within = (value: number, { min, max }: { min: number; max: number }): boolean => value >= min && value <= max;
  for (const posture of [null, ...POSTURES]) {
    const limits = limitsIn(settings, posture ?? 'unknown');
    const name = LIMIT_NAMES.find((each) => !within(limits[each], LIMITS[each]));
    if (name) return { kind: 'range', name, posture };
    const pair = ORDERED.find(([lower, upper]) => limits[lower] >= limits[upper]);
    if (pair) return { kind: 'order', lower: pair[0], upper: pair[1], posture };
  }
  if (!within(settings.walkingRaisePercent, WALKING_RAISE_PERCENT)) return { kind: 'walking-raise' };
  const { turnIntervalH } = settings;
  return turnIntervalH === null || within(turnIntervalH, TURN_INTERVAL_H) ? null : { kind: 'turn-interval' };
}
