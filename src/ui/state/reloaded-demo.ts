const KEY = 'pollex.recorded-demo';

/** This tab is leaving a demo that was being recorded. */
export function noteRecordedDemo(): void {
  try {
    sessionStorage.setItem(KEY, 'left');
  } catch {
    // Where storage is blocked there is no recording to resume.
  }
}

/** True once after that, when the demo's address should lead to the offer to resume, and not to a fresh demo. */
export function leftRecordedDemo(): boolean {
  try {
    const left = sessionStorage.getItem(KEY) !== null;
    sessionStorage.removeItem(KEY);
    return left;
  } catch {
    return false;
  }
}
