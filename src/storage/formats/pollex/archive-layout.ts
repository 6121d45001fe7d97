import * as v from 'valibot';
import { finite } from './schemas.ts';

export const SIGNATURE = new TextEncoder().encode('POLLEXREC\n');
/** Rises only when an older release could not read the file correctly. */
export const VERSION = 1;
export const HEADER_BYTES = SIGNATURE.length + 1;
/** Where the index begins, as a float64. */
export const FOOTER_BYTES = 8;

/** The facts in an archive's first chunk. */
export const manifestSchema = v.object({
  /** Empty if it was left out. */
  title: v.string(),
  durationS: v.pipe(finite, v.minValue(0)),
  /** Within the range of a Date. */
  startMs: v.nullable(v.pipe(v.number(), v.minValue(-8e15), v.maxValue(8e15))),
  synthetic: v.boolean(),
  charted: v.boolean(),
  /** It has no chart, and holds the numbers that a device logged. */
  logged: v.optional(v.boolean(), false),
});

export type Manifest = v.InferOutput<typeof manifestSchema>;
