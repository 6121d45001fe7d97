import { pageSpeaker } from '../sound/speaker.ts';
import { QUIET } from '../sound/tone-schedule.ts';
import { watchPage } from '../state/page-watch.ts';
import { notesFor, toneFor } from './audience.ts';
import { Notifier } from './notifier.ts';
import { homeHash } from './station-routes.ts';
import type { Station } from './station.ts';

/** Just after the link would have raised its own alarm for a hung worker. If it has not, the page itself has hung. */
const FAILSAFE_S = 5;
const NOT_NOTIFIED = 'The browser would not show a notification. Keep this screen in sight.';

/** Sounds and notifies the alarms that reach this screen, and keeps it awake and un-updated, until the station closes. */
export function raiseAlerts(station: Station): Notifier {
  const { closed: signal } = station;
  const speaker = pageSpeaker();
  const notifier = new Notifier(new URL(homeHash(station.isDemo), location.href).href, () =>
    station.announce(NOT_NOTIFIED),
  );

  function follow(): void {
    const failsafeS = station.view.link === 'up' ? Math.max(0, FAILSAFE_S - station.quietS) : null;
    speaker.follow({ tone: toneFor(station), pausedS: 0, failsafeS });
    notifier.follow(notesFor(station));
  }

  station.addEventListener('change', follow, { signal });
  signal.addEventListener('abort', () => {
    speaker.follow(QUIET);
    notifier.follow([]);
  });
  watchPage(station, signal);
  if (!station.isDemo) addEventListener('beforeunload', (event) => event.preventDefault(), { signal });
  return notifier;
}
