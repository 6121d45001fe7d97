import { newKey, type Invitation } from '../../ward/invitation.ts';
import { DEMO_PLAN } from '../../workers/demo-ward.ts';
import { Station } from './station.ts';

/** A real station and twelve simulated beds, on a key of their own that is never stored. */
export function openWardDemo(): Station {
  const invitation: Invitation = { wardName: 'Demo ward', key: newKey(), broker: null };
  const station = new Station(
    { role: 'station', id: crypto.randomUUID(), invitation, caregiver: null, webhook: null },
    null,
  );
  station.edit(...DEMO_PLAN);
  const beds = new Worker(new URL('../../workers/demo-ward.worker.ts', import.meta.url), { type: 'module' });
  beds.addEventListener('error', () =>
    station.announce('The simulated beds have failed. Reload the page to start again.'),
  );
  beds.postMessage(invitation);
  station.closed.addEventListener('abort', () => beds.terminate());
  return station;
}
