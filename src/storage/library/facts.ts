import * as v from 'valibot';
import type { Mark } from '../../core/chart.ts';
import { decodeHead } from '../formats/pollex/chunk.ts';
import { type Contents, endOf } from '../formats/pollex/contents.ts';
import { unpack } from '../formats/pollex/plain-data.ts';
import { finite, identitySchema } from '../formats/pollex/schemas.ts';
import type { NewRecording } from './library.ts';

export const factsSchema = v.object({
  title: v.string(),
  origin: v.picklist(['live', 'demo', 'file']),
  synthetic: v.boolean(),
  startMs: v.nullable(finite),
  createdMs: finite,
  savedMs: finite,
  durationS: finite,
  identity: identitySchema,
  alarmCount: finite,
  /** So that a change of priority is not counted as another alarm. */
  alarmsOn: v.optional(v.array(v.string()), []),
  closed: v.boolean(),
});

/** Every chunk carries these as they stood after it, so the last chunk alone can list the recording. */
export type Facts = v.InferOutput<typeof factsSchema>;

export function firstFacts({ title, origin, synthetic, startMs }: NewRecording): Facts {
  const nowMs = Date.now();
  const soFar = { createdMs: nowMs, savedMs: nowMs, durationS: 0, identity: {}, alarmCount: 0, closed: false };
  return v.parse(factsSchema, { title, origin, synthetic, startMs, ...soFar });
}

export function factsAfter(facts: Facts, added: Contents, closed: boolean): Facts {
  const { marks } = added;
  return {
    ...facts,
    savedMs: Date.now(),
    durationS: Math.max(facts.durationS, endOf(added)),
    identity: marks.findLast((mark) => mark.type === 'patient')?.identity ?? facts.identity,
    ...alarmsAfter(facts, marks),
    closed,
  };
}

function alarmsAfter({ alarmCount, alarmsOn }: Facts, marks: readonly Mark[]): Pick<Facts, 'alarmCount' | 'alarmsOn'> {
  const on = new Set(alarmsOn);
  for (const mark of marks) {
    if (mark.type === 'interruption') on.clear();
    if (mark.type !== 'alarm') continue;
    if (mark.state === 'off') on.delete(mark.id);
    else if (!on.has(mark.id)) alarmCount++;
    if (mark.state === 'on') on.add(mark.id);
  }
  return { alarmCount, alarmsOn: [...on] };
}

export function factsIn(headBytes: Uint8Array): Facts {
  return unpack(decodeHead(headBytes)?.facts ?? new Uint8Array(0), factsSchema);
}
