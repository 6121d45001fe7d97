import * as v from 'valibot';
import { AlarmName, AlarmPriority, Count, Facts, Finite, Id, listOf, Seconds, Text, Token } from './fields.ts';
import { MAX_SIGNAL_LENGTH } from './voice-signal.ts';
import { MAX_BEDS } from './ward-plan.ts';

// Version 1 of the wire protocol: see docs/ward-protocol.md. Unknown fields are passed over.

export const VERSION = 1;
export const MAX_STATIONS = 64;
/** Several times as many kinds as there are. */
const MAX_ALARMS = 128;
export const MAX_MISSED_PER_STATUS = 16;
export const MAX_OBEYED = 8;
export const MAX_ENTRIES_PER_MESSAGE = 64;
export const MAX_WAVE_RUNS = 32;
export const MAX_RUN_SAMPLES = 4096;
/** Above any sensor's rate. The station sizes its buffers by it. */
const MAX_RATE_HZ = 10_000;
/** Each bed, its double, and each station. */
export const MAX_HEARD = 2 * MAX_BEDS + MAX_STATIONS;

const upTo = (length: number): v.GenericSchema<string> => v.pipe(v.string(), v.maxLength(length));
/** Thirty years of monitoring. Far beyond that, samples could no longer be counted one by one. */
const SampleTime = v.pipe(Finite, v.minValue(-1e9), v.maxValue(1e9));
const PublicKey = upTo(128);

const Sounding = v.object({
  key: Token,
  id: AlarmName,
  priority: AlarmPriority,
  unansweredS: Seconds,
  ended: v.boolean(),
  acknowledged: v.nullable(v.object({ by: v.nullable(Text), agoS: Seconds })),
  /** A station has sent a receipt for it. */
  received: v.boolean(),
});

export const Missed = v.object({ key: Token, id: AlarmName, priority: AlarmPriority, agoS: Seconds, lastedS: Seconds });

/** `run` is new each time that a sender starts, and `seq` counts its messages. */
const Sender = { from: Id, run: Token, seq: Count, token: Token, publicKey: PublicKey };

const Status = v.object({
  type: v.literal('status'),
  ...Sender,
  /** The latest token of each station. */
  heard: listOf(Token, MAX_STATIONS),
  leaving: v.boolean(),
  facts: Facts,
  alarms: listOf(Sounding, MAX_ALARMS),
  missed: listOf(Missed, MAX_MISSED_PER_STATUS),
  /** The ids of the latest set messages. */
  obeyed: listOf(Token, MAX_OBEYED),
  stations: listOf(Text, MAX_STATIONS),
});

const Hello = v.object({
  type: v.literal('hello'),
  ...Sender,
  name: Text,
  /** The latest token of each live bed, and of each other station. */
  heard: listOf(Token, MAX_HEARD),
  doubled: listOf(Id, MAX_BEDS),
  /** The latest token of each demo or replay that speaks as a bed that has a real patient. */
  overruled: listOf(Token, MAX_BEDS),
  /** How long each silent bed's alarm has gone unanswered, for stations that came later. */
  silences: listOf(v.object({ key: Token, unansweredS: Seconds }), MAX_BEDS),
  digest: Count,
});

export const Entry = v.object({ key: upTo(128), version: Count, json: v.nullable(upTo(1024)) });
const Entries = v.object({ type: v.literal('entries'), entries: listOf(Entry, MAX_ENTRIES_PER_MESSAGE) });

const PackedRun = v.object({
  lane: upTo(32),
  channel: v.object({
    id: Text,
    label: Text,
    unit: Text,
    rateHz: v.pipe(Finite, v.minValue(1), v.maxValue(MAX_RATE_HZ)),
  }),
  startS: SampleTime,
  range: v.object({ min: Finite, max: Finite }),
  lowest: Finite,
  step: Finite,
  levels: v.pipe(v.instance(Uint8Array), v.maxLength(MAX_RUN_SAMPLES)),
});

const Order = v.variant('type', [
  v.object({ type: v.literal('acknowledge'), key: Token, by: Text }),
  v.object({ type: v.literal('receipt'), keys: listOf(Token, MAX_ALARMS + MAX_MISSED_PER_STATUS) }),
  v.object({ type: v.literal('say'), message: Text, by: Text }),
  v.object({ type: v.literal('voice'), json: upTo(MAX_SIGNAL_LENGTH) }),
  v.object({ type: v.literal('watch') }),
  v.object({ type: v.literal('waves'), run: Token, seq: Count, t: SampleTime, runs: listOf(PackedRun, MAX_WAVE_RUNS) }),
  v.object({ type: v.literal('handover'), publicKey: PublicKey, sealed: upTo(128) }),
]);

/** For one member. `token` is a recent one of that member's own. */
const Command = v.object({ type: v.literal('command'), from: Id, id: Token, token: Token, order: Order });

const Versioned = v.object({ version: v.literal(VERSION) });
const Message = v.variant('type', [Status, Hello, Entries, Command]);

export type Sounding = v.InferOutput<typeof Sounding>;
export type Missed = v.InferOutput<typeof Missed>;
export type Status = v.InferOutput<typeof Status>;
export type Hello = v.InferOutput<typeof Hello>;
export type Entry = v.InferOutput<typeof Entry>;
export type PackedRun = v.InferOutput<typeof PackedRun>;
export type Order = v.InferOutput<typeof Order>;
export type Handover = Extract<Order, { type: 'handover' }>;
export type Command = v.InferOutput<typeof Command>;
export type Message = v.InferOutput<typeof Message>;

/** Null for anything that is not a message of this version. */
export function readMessage(content: unknown): Message | null {
  if (!v.is(Versioned, content)) return null;
  const result = v.safeParse(Message, content, { abortEarly: true });
  return result.success ? result.output : null;
}
