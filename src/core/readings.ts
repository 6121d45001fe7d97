/** Why there is no number. These names appear in `pollex analyze`, so they never change. */
export type Reason =
  /** No channel can give this vital sign. */
  | 'no-sensor'
  /** The channel exists, but its samples are missing. */
  | 'no-data'
  /** The signal is good, and there is not yet enough of it. */
  | 'learning'
  /** The ECG is a flat line. */
  | 'lead-off'
  /** The ECG is readable and holds no beats. */
  | 'no-beats'
  | 'noisy'
  /** The patient is moving too much. */
  | 'motion'
  /** The cuff is squeezing the arm that wears the probe. */
  | 'cuff-up'
  /** The rhythm is too irregular for transit time to mean a pressure. */
  | 'irregular'
  /** The signals are good, and show no breathing that can be counted. */
  | 'no-breaths'
  | 'probe-off'
  /** The probe is on and sees no pulse. */
  | 'no-pulse'
  /** SpO2 needs red and infrared light, and there is only a finished pleth wave. */
  | 'needs-light'
  | 'needs-ecg'
  | 'needs-pleth'
  | 'different-clocks'
  /** Pulses do not follow beats at a steady delay. */
  | 'unpaired'
  | 'not-calibrated'
  | 'calibration-expired'
  /** The estimate has left the range in which the method means anything. */
  | 'out-of-range';

/** Beyond a few slow beats, a value is being held and not measured. */
export const HELD_AFTER_S = 5;

export interface Measured {
  readonly value: number;
  /** The signals that it comes from, in words for the screen, such as "II + V1". */
  readonly source: string;
  /** The live device that those signals come from. */
  readonly device?: string;
  /** This is that device's own figure, and not one that we computed. */
  readonly reported?: true;
  /** From 0 (barely usable) to 1 (clean). */
  readonly quality: number;
  /** Seconds since the newest evidence in it. */
  readonly ageS: number;
  /** What must be said beside the number: SpO2 with no curve of its own or with the colours swapped; skin temperature. */
  readonly caveat?: 'uncalibrated' | 'colours-swapped' | 'skin';
}

export interface Withheld {
  readonly value: null;
  readonly reason: Reason;
  /** The end of its range that the estimate has passed. There is no number to show, but there is one to alarm on. */
  readonly beyond?: number;
}

/** A value with its source, quality and age, or the reason that there is none. Never a zero or a guess. */
export type Reading = Measured | Withheld;

export function withheld(reason: Reason): Withheld {
  return { value: null, reason };
}

export function reasonOf(reading: Reading): Reason | null {
  return reading.value === null ? reading.reason : null;
}

/** Decimal places of each vital sign, the same on screen and in `pollex analyze`. */
export const VITAL_DECIMALS = {
  /** Heart rate from the ECG, per minute. */
  hr: 0,
  /** Pulse rate from the pleth, per minute. */
  pr: 0,
  /** Percent. */
  spo2: 0,
  /** Infrared pulse height as a percentage of the steady light. */
  perfusion: 2,
  /** Breaths per minute. */
  rr: 0,
  /** °C. */
  temp: 1,
  pttMs: 1,
  /** Continuous pressures, mmHg. */
  sys: 0,
  dia: 0,
  map: 0,
} as const;

export type VitalName = keyof typeof VITAL_DECIMALS;
export type Vitals = Readonly<Record<VitalName, Reading>>;
export const VITAL_NAMES = Object.keys(VITAL_DECIMALS) as readonly VitalName[];
