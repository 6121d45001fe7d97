import * as v from 'valibot';
import { readVersioned, type Unreadable } from './versioned-json.ts';

const VERSION = 1;
export const MAX_NAME_LENGTH = 40;
/** Every name is a key on the lock screen. */
export const MAX_MEMBERS = 100;
/** Far above what is written today. A damaged count must not keep the page hashing for hours. */
const MAX_ITERATIONS = 10_000_000;

const whole = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
const hex = (bytes: number): v.GenericSchema<string> =>
  v.pipe(v.string(), v.regex(new RegExp(`^[0-9a-f]{${2 * bytes}}$`)));
const wrongTries = whole(0, Number.MAX_SAFE_INTEGER);

/** For PBKDF2 with HMAC-SHA-256. */
const recipeSchema = v.object({ salt: hex(16), iterations: whole(1, MAX_ITERATIONS) });

const memberSchema = v.pipe(
  v.object({
    name: v.pipe(v.string(), v.nonEmpty(), v.maxLength(MAX_NAME_LENGTH)),
    pin: v.nullable(v.object({ ...recipeSchema.entries, hash: hex(32) })),
    badgeHash: v.nullable(hex(32)),
    wrongPins: wrongTries,
  }),
  v.check(({ pin, badgeHash }) => pin !== null || badgeHash !== null),
);

const staffSchema = v.object({
  members: v.pipe(v.array(memberSchema), v.nonEmpty(), v.maxLength(MAX_MEMBERS)),
  /** One for all badges: a badge comes with no name, and a salt each would take a slow hash for every member. */
  badgeRecipe: recipeSchema,
  wrongBadges: wrongTries,
  idleS: whole(10, 3600),
});

export type Recipe = v.InferOutput<typeof recipeSchema>;
export type Member = v.InferOutput<typeof memberSchema>;
export type Staff = v.InferOutput<typeof staffSchema>;

export function writeStaff(staff: Staff): string {
  return JSON.stringify({ version: VERSION, staff });
}

export function readStaff(text: string): Staff | Unreadable {
  const stored = readVersioned(text, VERSION);
  if (typeof stored === 'string') return stored;
  const read = v.safeParse(staffSchema, stored.staff);
  return read.success ? read.output : 'damaged';
}
