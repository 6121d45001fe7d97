import * as v from 'valibot';

export type Unreadable = 'damaged' | 'newer';

const envelope = v.pipe(
  v.string(),
  v.parseJson(),
  v.looseObject({ version: v.pipe(v.number(), v.integer(), v.minValue(1)) }),
);

/** The fields of a stored `{ "version": 1, … }`, still unchecked. */
export function readVersioned(text: string, knownVersion: number): Readonly<Record<string, unknown>> | Unreadable {
  const read = v.safeParse(envelope, text);
  if (!read.success) return 'damaged';
  return read.output.version > knownVersion ? 'newer' : read.output;
}
