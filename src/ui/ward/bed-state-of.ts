import type { SourceInfo } from '../../workers/protocol.ts';
import type { BedFacts, BedState } from '../../ward/bed-state.ts';
import type { Spell, Status } from '../state/spell.ts';

export type Bedside = Pick<Spell, 'request' | 'status' | 'present' | 'identity' | 'devices' | 'alarms'>;

export const SOURCES: Readonly<Record<SourceInfo['kind'], BedFacts['source']>> = {
  live: 'live',
  demo: 'simulated',
  replay: 'replayed',
};

const STATUSES: Readonly<Record<Status, BedFacts['status']>> = {
  playing: 'monitoring',
  restarting: 'restarting',
  paused: 'paused',
  seeking: 'paused',
  ended: 'paused',
};

/** What the ward is told of a bed. */
export function bedStateOf(bedside: Bedside, label: string): BedState {
  const { alarms } = bedside;
  // A hidden page's timers are slowed, so the desk may not yet have noticed that the monitor has gone quiet.
  alarms.tick();
  const status = STATUSES[bedside.status];
  const present = status === 'monitoring' ? bedside.present : null;
  const devices = status === 'monitoring' ? bedside.devices.filter(({ state }) => state === 'up') : [];
  const charges = devices.flatMap(({ battery }) => battery?.percent ?? []);
  return {
    label,
    patient: bedside.identity,
    source: SOURCES[bedside.request.kind],
    status,
    vitals: present?.vitals ?? null,
    posture: present?.body?.posture ?? null,
    activity: present?.body?.activity ?? null,
    batteryPercent: charges.length > 0 ? Math.min(...charges) : null,
    baseStation: devices.find(({ baseStation }) => baseStation !== null)?.baseStation ?? null,
    audioPauseS: alarms.pauseRemainingS,
    // Stations have their own alarm for a silent bed, and would hear of this one only when it was over.
    alarms: alarms.alarms.filter(({ id }) => id !== 'ward-link'),
  };
}
