import * as v from 'valibot';
import { ALARM_IDS, PRIORITIES } from '../core/alarms/catalogue.ts';
import { POSTURES } from '../core/motion/body-state.ts';
import { VITAL_NAMES, type Reason } from '../core/readings.ts';
import type { BedFacts, WardReading } from './bed-state.ts';
import type { HeardAlarmId } from './station-view.ts';
import { MAX_TEXT_LENGTH } from './ward-plan.ts';

// What a later release may add falls back to the cautious reading, so that no status is dropped for it.

export const Id = v.pipe(v.string(), v.minLength(1), v.maxLength(64));
/** Made by the protocol and never by a user, so it is safe in a header. */
export const Token = v.pipe(Id, v.regex(/^[\w-]+$/));
export const Text = v.pipe(
  v.string(),
  v.transform((text) => text.slice(0, MAX_TEXT_LENGTH)),
);
export const Finite = v.pipe(v.number(), v.finite());
export const Seconds = v.pipe(Finite, v.minValue(0));
export const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const AlarmName = v.fallback(v.picklist<HeardAlarmId[]>([...ALARM_IDS, 'unknown']), 'unknown');
export const Source = v.fallback(v.picklist(['live', 'simulated', 'replayed']), 'simulated');
export const AlarmPriority = v.fallback(v.picklist(PRIORITIES), 'high');

/** The length is checked first, so that a long list is refused unread. */
export function listOf<Item>(item: v.GenericSchema<unknown, Item>, most: number): v.GenericSchema<unknown, Item[]> {
  return v.pipe(
    v.custom<unknown[]>((input) => Array.isArray(input) && input.length <= most),
    v.array(item),
  );
}

const REASONS = Object.keys({
  'no-sensor': true,
  'no-data': true,
  learning: true,
  'lead-off': true,
  'no-beats': true,
  noisy: true,
  motion: true,
  'cuff-up': true,
  irregular: true,
  'no-breaths': true,
  'probe-off': true,
  'no-pulse': true,
  'needs-light': true,
  'needs-ecg': true,
  'needs-pleth': true,
  'different-clocks': true,
  unpaired: true,
  'not-calibrated': true,
  'calibration-expired': true,
  'out-of-range': true,
} satisfies Record<Reason, true>) as Reason[];

/** A number whose caveat cannot be shown is not shown either. */
const Reading = v.fallback<v.GenericSchema<unknown, WardReading>, WardReading>(
  v.union([
    v.object({
      value: Finite,
      caveat: v.optional(v.picklist(['uncalibrated', 'colours-swapped', 'skin'])),
      reported: v.optional(v.literal(true)),
    }),
    v.object({ value: v.null(), reason: v.picklist(REASONS) }),
  ]),
  { value: null, reason: 'unknown' },
);

export const Facts: v.GenericSchema<unknown, BedFacts> = v.object({
  label: Text,
  patient: v.fallback(v.object({ name: v.optional(Text), id: v.optional(Text) }), {}),
  source: Source,
  status: v.fallback(v.picklist(['monitoring', 'paused', 'restarting']), 'paused'),
  vitals: v.fallback(v.nullable(v.object(v.entriesFromList(VITAL_NAMES, Reading))), null),
  posture: v.fallback(v.nullable(v.picklist([...POSTURES, 'unknown'])), 'unknown'),
  activity: v.fallback(v.nullable(v.picklist(['resting', 'moving', 'walking', 'falling', 'convulsing'])), null),
  batteryPercent: v.fallback(v.nullable(v.pipe(Finite, v.minValue(0), v.maxValue(100))), null),
  baseStation: v.fallback(v.nullable(Text), null),
  audioPauseS: v.fallback(Seconds, 0),
});

/** Undefined unless the text is JSON of that shape. */
export function fromJson<Value>(schema: v.GenericSchema<unknown, Value>, text: string): Value | undefined {
  try {
    return v.parse(schema, JSON.parse(text));
  } catch {
    return undefined;
  }
}
