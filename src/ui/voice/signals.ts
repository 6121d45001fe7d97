import * as v from 'valibot';

/** A description of one sound track, with the addresses of a dozen interfaces, is under half of this. */
const MAX_SDP_CHARS = 12_000;
export const MAX_NAME_CHARS = 80;

const ENDINGS = [
  'hung-up',
  'busy',
  'not-allowed',
  'no-microphone',
  'out-of-sight',
  'no-sound',
  'link-lost',
  'no-answer',
  'no-path',
  'peer-lost',
  'time-limit',
  'failed',
] as const;

/** Why a call was refused, or is over. */
export type Ending = (typeof ENDINGS)[number];

const text = (maxChars: number): v.GenericSchema<string> => v.pipe(v.string(), v.nonEmpty(), v.maxLength(maxChars));
const id = text(64);
const sdp = text(MAX_SDP_CHARS);

/** An ending of a later release still ends the call. */
const end = v.object({ type: v.literal('end'), call: id, reason: v.fallback(v.picklist(ENDINGS), 'failed') });

const fromStation = v.variant('type', [
  v.object({ type: v.literal('offer'), call: id, sdp, name: text(MAX_NAME_CHARS) }),
  end,
  v.object({ type: v.literal('ask-delivery'), message: id }),
]);

const fromBed = v.variant('type', [
  v.object({ type: v.literal('answer'), call: id, sdp }),
  end,
  v.object({ type: v.literal('delivery'), message: id, shown: v.boolean(), spoken: v.boolean() }),
]);

export type StationSignal = v.InferOutput<typeof fromStation>;
export type BedSignal = v.InferOutput<typeof fromBed>;

function read<T>(schema: v.GenericSchema<unknown, T>, signal: unknown): T | null {
  const result = v.safeParse(schema, signal);
  return result.success ? result.output : null;
}

export const readStationSignal = (signal: unknown): StationSignal | null => read(fromStation, signal);
export const readBedSignal = (signal: unknown): BedSignal | null => read(fromBed, signal);
