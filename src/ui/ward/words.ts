import type { BedView } from '../../ward/bed-state.ts';
import type { Invitation } from '../../ward/invitation.ts';
import type { LineState } from '../../ward/line.ts';

export const DOUBLED =
  'Another tab or device claims to be this bed, so the stations show the numbers of neither. Stop one of them.';
export const OVERRULED =
  'This is not sent to the ward, which has a real patient in this bed. If they have left, remove the bed at a station and start this again.';

const UNREACHED = 'The broker cannot be reached. Check the network. If the broker has moved, join again.';
const WHY_LOST: Readonly<Record<LineState, string>> = {
  up: 'Open a station. If one is open, the key may have been replaced: join again.',
  connecting: UNREACHED,
  down: UNREACHED,
  refused: 'The broker refused the user name or password. Join again with a new invitation.',
};

export function linkText({ link, line, stations, overruled }: BedView): string {
  if (overruled) return OVERRULED;
  if (link === 'connecting') return 'Looking for a station…';
  return link === 'up' ? `Heard by ${stations.join(', ')}.` : `No station hears this bed. ${WHY_LOST[line]}`;
}

export function brokerText({ broker }: Invitation): string {
  return broker?.url ?? 'None: only the tabs of this browser';
}
