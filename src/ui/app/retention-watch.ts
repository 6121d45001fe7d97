import { preferences } from '../settings/preferences.ts';

const EVERY_MS = 3_600_000;
const HELD =
  'The date has leapt by days, so old recordings were not deleted. Check the clock, and then confirm in Settings.';

/** Applies the user's retention rule now and every hour, and tells each trouble once. While it is off, nothing loads. */
export function watchRetention(tell: (notice: string) => void): void {
  let told: string | null = null;
  async function apply(): Promise<void> {
    const days = preferences.current.retentionDays;
    const notice = days === null ? null : await troubleApplying(days);
    if (notice !== null && notice !== told) tell(notice);
    told = notice;
  }
  void apply();
  setInterval(() => void apply(), EVERY_MS);
}

async function troubleApplying(days: number): Promise<string | null> {
  try {
    const held = await (await import('../library/retention.ts')).applyRetention(days);
    return held.length > 0 ? HELD : null;
  } catch (error) {
    return `Old recordings could not be deleted. ${error instanceof Error ? error.message : String(error)}`;
  }
}
