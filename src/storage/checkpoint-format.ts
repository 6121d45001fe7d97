import * as v from 'valibot';
import type { AlarmSettings } from '../core/alarms/limits.ts';
import type { PatientIdentity } from '../core/chart.ts';
import { CONSCIOUSNESS, OXYGEN, type Observations, type Spo2Scale } from '../core/news2.ts';
import { ARMS, MEDICATIONS, PATIENT_RANGES, SEXES, type PatientDetails } from '../core/patient.ts';
import { readingProblem } from '../core/pressure/reference-reading.ts';
import type { MonitorSnapshot } from '../core/snapshot.ts';
import { alarmSettingsSchema } from './preferences-format.ts';

/** What is known of a patient that watching them would not bring back. Times are the source's. */
export interface PatientState {
  readonly details: PatientDetails;
  readonly identity: PatientIdentity;
  readonly alarms: AlarmSettings;
  readonly news2: { readonly scale: Spo2Scale; readonly entries: Observations };
  readonly monitor: MonitorSnapshot;
}

/** What resuming needs. It is kept with a recording. */
export interface Checkpoint extends PatientState {
  readonly version: 1;
  /** The demo's name, or null for real devices. */
  readonly demo: string | null;
  /** The source's time at the recording's 0. */
  readonly offsetS: number;
  /** The system clock's reading at the source's time `t`. */
  readonly clock: { readonly t: number; readonly wallMs: number };
}

const finite = v.pipe(v.number(), v.finite());
const positive = v.pipe(finite, v.gtValue(0));
const within = ({ min, max }: { min: number; max: number }): v.GenericSchema<number> =>
  v.pipe(finite, v.minValue(min), v.maxValue(max));

const anchor = v.pipe(
  v.object({
    t: finite,
    sys: finite,
    dia: finite,
    device: v.optional(v.string()),
    cuff: v.optional(
      v.object({ startS: finite, map: positive, slope: v.nullable(v.object({ value: finite, sd: positive })) }),
    ),
    pttMs: positive,
    intervalS: positive,
    buffered: v.boolean(),
    armHeightCm: v.nullable(finite),
    dueReason: v.nullable(v.picklist(['age', 'pressure-changed', 'vitals-changed'])),
  }),
  v.check(({ sys, dia, cuff }) => (cuff ? sys > dia && dia > 0 : readingProblem(sys, dia) === null)),
);

const calibration = v.object({
  anchors: v.array(anchor),
  armSlope: v.nullable(v.object({ t: finite, value: finite, sd: positive })),
});

const vector = v.object({ x: finite, y: finite, z: finite });
const mounting = v.object({ headward: vector, forward: vector });

function observed<Value>(value: v.GenericSchema<Value>): v.GenericSchema<{ value: Value; t: number } | undefined> {
  return v.optional(v.object({ value, t: finite }));
}

const checkpoint = v.object({
  version: v.literal(1),
  demo: v.nullable(v.string()),
  offsetS: v.pipe(finite, v.integer()),
  clock: v.object({ t: finite, wallMs: finite }),
  details: v.object({
    ageYears: v.optional(within(PATIENT_RANGES.ageYears)),
    heightCm: v.optional(within(PATIENT_RANGES.heightCm)),
    weightKg: v.optional(within(PATIENT_RANGES.weightKg)),
    sex: v.optional(v.picklist(SEXES)),
    medication: v.optional(v.picklist(MEDICATIONS)),
    arm: v.optional(v.picklist(ARMS)),
  }),
  identity: v.object({ name: v.optional(v.string()), id: v.optional(v.string()) }),
  alarms: alarmSettingsSchema,
  news2: v.object({
    scale: v.picklist([1, 2]),
    entries: v.object({
      oxygen: observed(v.picklist(OXYGEN)),
      consciousness: observed(v.picklist(CONSCIOUSNESS)),
      temperature: observed(finite),
      breathing: observed(finite),
    }),
  }),
  monitor: v.object({
    calibration: v.nullable(v.object({ sensors: v.string(), learned: calibration })),
    mounting: v.nullable(v.object({ sensors: v.string(), learned: mounting })),
  }),
});

/** Null for one that is damaged, or from a newer version. */
export function readCheckpoint(stored: unknown): Checkpoint | null {
  const read = v.safeParse(checkpoint, stored);
  return read.success ? read.output : null;
}
