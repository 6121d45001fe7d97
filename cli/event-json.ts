import type { AlarmEvent, AlarmHeldEvent } from '../src/core/alarms/catalogue.ts';
import type { CuffBasis, CuffError, CuffEvent, CuffKind } from '../src/core/cuff/cuff-events.ts';
import type { MonitorEvent, VitalsEvent } from '../src/core/events.ts';
import type { BodyState } from '../src/core/motion/body-state.ts';
import { type Measured, type Reason, VITAL_DECIMALS, VITAL_NAMES, type VitalName } from '../src/core/readings.ts';
import type { Recording } from '../src/core/recording.ts';
import type { ReportedVital } from '../src/core/reports.ts';
import type { Channel } from '../src/core/signals.ts';

// These shapes are the contract in docs/cli.md: fields may be added, and none may change.

export interface RecordJson {
  readonly type: 'record';
  readonly file: string;
  readonly durationS: number;
  readonly channels: readonly Pick<Channel, 'label' | 'role' | 'unit' | 'rateHz'>[];
  readonly warnings: readonly string[];
}

interface BeatJson {
  readonly type: 'beat';
  readonly t: number;
}

export interface VitalsJson extends Readonly<Record<VitalName, number | null>> {
  readonly type: 'vitals';
  readonly t: number;
  readonly posture: BodyState['posture'] | null;
  readonly activity: BodyState['activity'];
  readonly withheld: Readonly<Partial<Record<VitalName | 'posture' | 'activity', Reason>>>;
  readonly caveats: Readonly<Partial<Record<VitalName, Measured['caveat']>>>;
  /** The vital signs above that are a device's own figure and not ours, with that device's name. */
  readonly fromDevice: Readonly<Partial<Record<VitalName, string>>>;
  /** All the devices' own figures, whether or not they are used above. */
  readonly reported: readonly ReportedVital[];
}

interface ReadingJson {
  readonly type: 'reading';
  readonly t: number;
  readonly enteredS: number;
  readonly sys: number;
  readonly dia: number;
  readonly used: boolean;
}

export type CuffJson = {
  readonly type: 'cuff';
  readonly t: number;
  readonly startS: number;
  readonly kind: CuffKind;
} & (
  | {
      readonly sys: number;
      readonly dia: number;
      readonly map: number;
      readonly slope: number | null;
      readonly confidence: number;
      readonly basis: CuffBasis;
    }
  | { readonly error: CuffError }
);

export type EventJson = BeatJson | VitalsJson | ReadingJson | CuffJson | AlarmEvent | AlarmHeldEvent;

const TIME_DECIMALS = 3;

export function recordJson(
  file: string,
  { durationS, channels, warnings }: Omit<Recording, 'name' | 'read'>,
): RecordJson {
  return {
    type: 'record',
    file,
    durationS: rounded(durationS, TIME_DECIMALS),
    channels: channels.map(({ label, role, unit, rateHz }) => ({ label, role, unit, rateHz })),
    warnings,
  };
}

/** The lines for a batch of events. Those that only feed the screen have none. */
export function eventsJson(events: readonly MonitorEvent[]): EventJson[] {
  return events.map(eventJson).filter((json) => json !== null);
}

function eventJson(event: MonitorEvent): EventJson | null {
  switch (event.type) {
    case 'beat':
      return { type: 'beat', t: rounded(event.t, TIME_DECIMALS) };
    case 'vitals':
      return vitalsJson(event);
    case 'reading': {
      const { t: enteredS, sys, dia } = event.reading;
      return { type: 'reading', t: rounded(event.t, TIME_DECIMALS), enteredS, sys, dia, used: event.used };
    }
    case 'cuff':
      return cuffJson(event);
    case 'alarm':
    case 'alarm-held':
      return { ...event, t: rounded(event.t, TIME_DECIMALS) };
    case 'pulse':
    case 'routine':
    case 'cuff-progress':
    case 'breath-wave':
      return null;
  }
}

function cuffJson(event: CuffEvent): CuffJson {
  const cycle = {
    type: 'cuff',
    t: rounded(event.t, TIME_DECIMALS),
    startS: rounded(event.startS, TIME_DECIMALS),
    kind: event.kind,
  } as const;
  if ('error' in event) return { ...cycle, error: event.error };
  return {
    ...cycle,
    sys: rounded(event.sys, VITAL_DECIMALS.sys),
    dia: rounded(event.dia, VITAL_DECIMALS.dia),
    map: rounded(event.map, VITAL_DECIMALS.map),
    slope: event.slope === null ? null : rounded(event.slope, 2),
    confidence: rounded(event.confidence, 2),
    basis: event.basis,
  };
}

function vitalsJson({ t, vitals, body, reported }: VitalsEvent): VitalsJson {
  const values = {} as Record<VitalName, number | null>;
  const withheld: Partial<Record<keyof VitalsJson['withheld'], Reason>> = {};
  const caveats: Partial<Record<VitalName, Measured['caveat']>> = {};
  const fromDevice: Partial<Record<VitalName, string>> = {};
  for (const name of VITAL_NAMES) {
    const reading = vitals[name];
    values[name] = reading.value === null ? null : rounded(reading.value, VITAL_DECIMALS[name]);
    if (reading.value === null) withheld[name] = reading.reason;
    else if (reading.caveat) caveats[name] = reading.caveat;
    if (reading.value !== null && reading.reported) fromDevice[name] = reading.device;
  }
  const { posture = null, activity = null } = body ?? {};
  if (!posture) withheld.posture = 'no-sensor';
  if (!activity) withheld.activity = body ? 'no-data' : 'no-sensor';
  const own = reported.map(({ device, name, value }) => ({
    device,
    name,
    value: rounded(value, VITAL_DECIMALS[name]),
  }));
  return { type: 'vitals', t, ...values, posture, activity, withheld, caveats, fromDevice, reported: own };
}

function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}
