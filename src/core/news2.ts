// The National Early Warning Score 2 (Royal College of Physicians, 2017). The College scores a full set of observations
// taken together. Ours runs on what is measured now and what was entered lately, so it can be incomplete.
import type { Vitals } from './readings.ts';

export const NEWS2_PARTS = [
  'breathing',
  'spo2',
  'oxygen',
  'systolic',
  'pulse',
  'consciousness',
  'temperature',
] as const;
export type News2Part = (typeof NEWS2_PARTS)[number];

export const OXYGEN = ['air', 'oxygen'] as const;
/** The ACVPU scale. `confused` means newly so. */
export const CONSCIOUSNESS = ['alert', 'confused', 'voice', 'pain', 'unresponsive'] as const;

interface Values extends Record<Exclude<News2Part, 'oxygen' | 'consciousness'>, number> {
  oxygen: (typeof OXYGEN)[number];
  consciousness: (typeof CONSCIOUSNESS)[number];
}

/** How long something observed at one moment counts. */
const VALID_FOR_S = {
  /** A ward repeats its observations about this often for a low score. */
  oxygen: 4 * 3600,
  consciousness: 4 * 3600,
  temperature: 4 * 3600,
  /** These change within minutes, so they last only as long as the rounds of a patient under urgent review. */
  breathing: 3600,
  systolic: 3600,
} as const;

export type ObservedPart = keyof typeof VALID_FOR_S;
/** What was observed at time `t`: entered by the nurse or, for `systolic`, read by a cuff. Temperature is in °C. */
export type Observations = { readonly [Part in ObservedPart]?: { readonly value: Values[Part]; readonly t: number } };

/** Scale 2 is for a target of 88–92 %, on a clinician's order. */
export type Spo2Scale = 1 | 2;

export interface PartScore {
  readonly value: Values[News2Part];
  readonly points: number;
  /** Null for a value that is being measured. */
  readonly ageS: number | null;
}

export interface News2 {
  readonly parts: Readonly<Record<News2Part, PartScore | null>>;
  readonly missing: readonly News2Part[];
  /** With anything missing, this is only the least that the score can be. */
  readonly total: number;
  /** Some part scores 3 by itself. */
  readonly singleThree: boolean;
  /** `unknown` where an incomplete score would otherwise be called low. */
  readonly response: 'unknown' | 'low' | 'urgent' | 'emergency';
}

const URGENT_TOTAL = 5;
const EMERGENCY_TOTAL = 7;
const OXYGEN_POINTS = 2;
const MOST_POINTS = 3;

/** The points for values up to and including each bound. */
type Bands = readonly (readonly [upTo: number, points: number])[];

// prettier-ignore
const BANDS = {
  breathing: [[8, 3], [11, 1], [20, 0], [24, 2], [Infinity, 3]],
  spo2Scale1: [[91, 3], [93, 2], [95, 1], [Infinity, 0]],
  spo2Scale2OnAir: [[83, 3], [85, 2], [87, 1], [Infinity, 0]],
  spo2Scale2OnOxygen: [[83, 3], [85, 2], [87, 1], [92, 0], [94, 1], [96, 2], [Infinity, 3]],
  systolic: [[90, 3], [100, 2], [110, 1], [219, 0], [Infinity, 3]],
  pulse: [[40, 3], [50, 1], [90, 0], [110, 1], [130, 2], [Infinity, 3]],
  temperature: [[35, 3], [36, 1], [38, 0], [39, 1], [Infinity, 2]],
} as const satisfies Record<string, Bands>;

/** `vitals` is null when nothing is being measured. */
export function news2(vitals: Vitals | null, observations: Observations, scale: Spo2Scale, nowS: number): News2 {
  const parts = scoreParts(vitals, observations, scale, nowS);
  const points = NEWS2_PARTS.map((part) => parts[part]?.points ?? 0);
  const total = points.reduce((sum, each) => sum + each);
  const singleThree = points.includes(MOST_POINTS);
  const missing = NEWS2_PARTS.filter((part) => !parts[part]);
  return { parts, missing, total, singleThree, response: responseTo(total, singleThree, missing.length === 0) };
}

/** Null once it has expired, and before it was made, as after a seek backwards. */
export function validAgeS(part: ObservedPart, observations: Observations, nowS: number): number | null {
  const ageS = nowS - (observations[part]?.t ?? -Infinity);
  return ageS >= 0 && ageS < VALID_FOR_S[part] ? ageS : null;
}

function scoreParts(vitals: Vitals | null, observations: Observations, scale: Spo2Scale, nowS: number): News2['parts'] {
  function observed<Part extends ObservedPart>(part: Part, score: (value: Values[Part]) => number): PartScore | null {
    const [observation, ageS] = [observations[part], validAgeS(part, observations, nowS)];
    return observation && ageS !== null ? { value: observation.value, points: score(observation.value), ageS } : null;
  }
  function measured(name: keyof Vitals, score: (value: number) => number): PartScore | null {
    const reading = vitals?.[name];
    if (!reading || reading.value === null || reading.caveat === 'skin') return null;
    return { value: reading.value, points: score(reading.value), ageS: null };
  }

  const [breathing, systolic, pulse] = [BANDS.breathing, BANDS.systolic, BANDS.pulse].map((bands) => scorer(bands, 0));
  const temperature = scorer(BANDS.temperature, 1);
  const oxygen = observed('oxygen', (value) => (value === 'oxygen' ? OXYGEN_POINTS : 0));
  // Air gives the fewer points, so while oxygen is unknown the total stays a lower bound.
  const scale2 = oxygen?.value === 'oxygen' ? BANDS.spo2Scale2OnOxygen : BANDS.spo2Scale2OnAir;
  return {
    breathing: worse(measured('rr', breathing), observed('breathing', breathing)),
    spo2: measured('spo2', scorer(scale === 1 ? BANDS.spo2Scale1 : scale2, 0)),
    oxygen,
    systolic: measured('sys', systolic) ?? observed('systolic', systolic),
    pulse: measured('hr', pulse) ?? measured('pr', pulse),
    consciousness: observed('consciousness', (value) => (value === 'alert' ? 0 : MOST_POINTS)),
    temperature: worse(measured('temp', temperature), observed('temperature', temperature)),
  };
}

/** A value is scored as it is shown, since the chart has no band between 20 and 21. */
function scorer(bands: Bands, decimals: number): (value: number) => number {
  return (value) => bands.find(([upTo]) => Number(value.toFixed(decimals)) <= upTo)?.[1] ?? MOST_POINTS;
}

/** An old entry must not hide a change, nor a sensor overrule what the nurse has seen. */
function worse(measured: PartScore | null, entered: PartScore | null): PartScore | null {
  return entered && entered.points > (measured?.points ?? -1) ? entered : measured;
}

function responseTo(total: number, singleThree: boolean, complete: boolean): News2['response'] {
  if (total >= EMERGENCY_TOTAL) return 'emergency';
  if (total >= URGENT_TOTAL || singleThree) return 'urgent';
  return complete ? 'low' : 'unknown';
}
