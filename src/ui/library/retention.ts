import type { RecordingFacts } from '../../storage/library/library.ts';
import { demoRecordingOf } from '../../workers/demo-catalogue.ts';
import { askLibrary } from '../../workers/library-bridge.ts';

const DAY_MS = 86_400_000;
/** A long weekend switched off, and half the shortest rule. A longer leap may be a wrong clock, so the user is asked. */
const TRUSTED_LEAP_MS = 3.5 * DAY_MS;
/** When the rule was last applied or confirmed, in milliseconds since 1970. */
const APPLIED_KEY = 'pollex.retention-applied';

/** An interrupted recording may yet be resumed, and a demo holds no patient. */
export function dueOf(recordings: readonly RecordingFacts[], days: number, nowMs: number): RecordingFacts[] {
  return recordings.filter(
    ({ id, state, savedMs }) => state === 'closed' && !demoRecordingOf(id) && nowMs - savedMs > days * DAY_MS,
  );
}

export function clockIsTrusted(appliedMs: number | null, nowMs: number): boolean {
  return appliedMs !== null && Math.abs(nowMs - appliedMs) <= TRUSTED_LEAP_MS;
}

export async function findDue(days: number): Promise<RecordingFacts[]> {
  const { recordings } = await askLibrary((api) => api.overview());
  return dueOf(recordings, days, Date.now());
}

/** Also takes the present time as right. */
export async function deleteDue(due: readonly RecordingFacts[]): Promise<void> {
  localStorage.setItem(APPLIED_KEY, String(Date.now()));
  if (due.length === 0) return;
  await askLibrary(async (api) => {
    for (const { id } of due) await api.delete(id);
  });
}

/** Resolves to the recordings that were due, but were kept because the clock may be wrong. */
export async function applyRetention(days: number): Promise<RecordingFacts[]> {
  const due = await findDue(days);
  const applied = localStorage.getItem(APPLIED_KEY);
  if (due.length > 0 && !clockIsTrusted(applied === null ? null : Number(applied), Date.now())) return due;
  await deleteDue(due);
  return [];
}
