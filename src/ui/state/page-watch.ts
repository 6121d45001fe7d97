import { holdMonitoringLock } from '../pwa/monitoring-lock.ts';
import { keepScreenAwake } from '../pwa/wake-lock.ts';
import { MAY_SLEEP, WAS_FROZEN } from '../words/notices.ts';
import type { Spell } from './spell.ts';

interface NoticeBoard {
  announce(notice: string): void;
  dismiss(notice: string): void;
}

/** Keeps the page awake and un-updated until `signal`, and says so when the browser will not have it. */
export function watchPage(board: NoticeBoard, signal: AbortSignal): void {
  holdMonitoringLock(signal);
  keepScreenAwake(signal, (granted) => (granted ? board.dismiss(MAY_SLEEP) : board.announce(MAY_SLEEP)));
  document.addEventListener('resume', () => board.announce(WAS_FROZEN), { signal });
}

/** Has the browser ask before the page is left. The page stands still while it asks, so no cuff may be up. */
export function guardLeaving(monitoring: Spell, signal: AbortSignal): void {
  function ask(event: Event): void {
    const { links, cuff, playback } = monitoring;
    if (links && cuff.isUp) cuff.stop(playback.t);
    links?.vent();
    if (monitoring.asksBeforeStopping) event.preventDefault();
  }
  addEventListener('beforeunload', ask, { signal });
}
