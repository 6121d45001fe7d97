export const PRIORITIES = ['low', 'medium', 'high'] as const;
export type Priority = (typeof PRIORITIES)[number];

export function outranks(a: Priority, b: Priority | null): boolean {
  return b === null || PRIORITIES.indexOf(a) > PRIORITIES.indexOf(b);
}

interface AlarmKind {
  /** About the patient, or about the monitor's ability to watch them. */
  readonly about: 'patient' | 'equipment';
  /** It stays on after its condition has ended, until someone has acknowledged it. */
  readonly latches: boolean;
}

const PATIENT = { about: 'patient', latches: false } as const;
/** Over in seconds, perhaps before anyone has come, and too grave to go unseen. */
const EVENT = { about: 'patient', latches: true } as const;
const EQUIPMENT = { about: 'equipment', latches: false } as const;
/** It may have done harm while it lasted, so someone must look at the patient even if it has passed. */
const MISHAP = { about: 'equipment', latches: true } as const;

/** Every alarm, the gravest first. These names appear in `pollex analyze`, so they never change. */
export const ALARMS = {
  asystole: EVENT,
  vf: EVENT,
  vt: EVENT,
  'no-pulse': PATIENT,
  apnoea: PATIENT,
  'extreme-brady': PATIENT,
  'extreme-tachy': PATIENT,
  fall: EVENT,
  convulsion: EVENT,
  'spo2-low': PATIENT,
  'pressure-low': PATIENT,
  'pressure-high': PATIENT,
  'hr-low': PATIENT,
  'hr-high': PATIENT,
  'rr-low': PATIENT,
  'rr-high': PATIENT,
  'temp-low': PATIENT,
  'temp-high': PATIENT,
  'forbidden-posture': PATIENT,
  'not-turned': PATIENT,
  call: PATIENT,
  'monitor-stopped': MISHAP,
  'cuff-stuck': MISHAP,
  'no-device': EQUIPMENT,
  'no-data': EQUIPMENT,
  'device-lost': EQUIPMENT,
  'lead-off': EQUIPMENT,
  'probe-off': EQUIPMENT,
  'cuff-fault': EQUIPMENT,
  'ward-link': EQUIPMENT,
  'hr-unavailable': EQUIPMENT,
  'spo2-unavailable': EQUIPMENT,
  'pressure-unavailable': EQUIPMENT,
  'rr-unavailable': EQUIPMENT,
  'battery-low': EQUIPMENT,
  'calibration-due': EQUIPMENT,
  'not-recording': EQUIPMENT,
  'sound-blocked': EQUIPMENT,
} as const satisfies Record<string, AlarmKind>;

export type AlarmId = keyof typeof ALARMS;
export const ALARM_IDS = Object.keys(ALARMS) as readonly AlarmId[];

/** The alarms that are found in the shape and timing of the beats, and not by a limit on a number. */
export const RHYTHM_ALARM_IDS = ['asystole', 'vf', 'vt', 'extreme-brady', 'extreme-tachy'] as const;
export type RhythmAlarmId = (typeof RHYTHM_ALARM_IDS)[number];

/** The alarms that the page raises itself. The Monitor reports the rest. */
export const PAGE_ALARM_IDS: readonly AlarmId[] = [
  'call',
  'monitor-stopped',
  'no-device',
  'cuff-fault',
  'ward-link',
  'not-recording',
  'sound-blocked',
];

/** Why an alarm that is due is not sounding. */
export type HoldReason = 'walking' | 'falling' | 'convulsing' | 'upright' | 'posture-change';

/** `on` comes again if the priority changes. `off` means that the condition has ended. */
export interface AlarmEvent {
  readonly type: 'alarm';
  readonly t: number;
  readonly id: AlarmId;
  readonly state: 'on' | 'off';
  readonly priority: Priority;
}

/** An alarm would be on but for `reason`. A null reason ends that. */
export interface AlarmHeldEvent {
  readonly type: 'alarm-held';
  readonly t: number;
  readonly id: AlarmId;
  readonly reason: HoldReason | null;
}
