/** A cuff reading taken by other means, in mmHg, and entered at `t` seconds. */
export interface ReferenceReading {
  readonly t: number;
  readonly sys: number;
  readonly dia: number;
  /** The cuff that sent it, if nobody typed it. */
  readonly device?: string;
}

/** A reading waits this long for a transit time. After that the two may describe different pressures. */
export const READING_WAIT_S = 60;

/** About the range that adult automatic cuffs can report. Anything beyond it is a slip of the finger. */
export const SYSTOLIC_RANGE_MMHG = { min: 40, max: 280 } as const;
const DIASTOLIC_RANGE_MMHG = { min: 15, max: 200 } as const;
/** No cuff resolves a smaller pulse pressure. */
export const MIN_PULSE_PRESSURE_MMHG = 10;

/** What is wrong with a reading, in words for the user, or null if nothing is. */
export function readingProblem(sys: number, dia: number): string | null {
  for (const [name, value, { min, max }] of [
    ['Systolic', sys, SYSTOLIC_RANGE_MMHG],
    ['Diastolic', dia, DIASTOLIC_RANGE_MMHG],
  ] as const) {
    if (!(value >= min && value <= max)) return `${name} must be a number from ${min} to ${max} mmHg.`;
  }
  if (sys - dia < MIN_PULSE_PRESSURE_MMHG) {
    return `Systolic must be at least ${MIN_PULSE_PRESSURE_MMHG} mmHg above diastolic.`;
  }
  return null;
}
