import { stationMembership } from '../ward/membership.ts';
import type { Keeper } from './station.ts';

/** The plan and the late alarms of one station, as the versioned text that its link gives. */
const memoryKey = (stationId: string): string => `pollex.ward.memory.${stationId}`;

export function browserKeeper(stationId: string): Keeper {
  const key = memoryKey(stationId);
  return {
    memory: unlessBlocked(() => localStorage.getItem(key)),
    remember: (memory) => localStorage.setItem(key, memory),
    update: (changes) => stationMembership.update(changes),
    leave() {
      stationMembership.leave();
      unlessBlocked(() => localStorage.removeItem(key));
    },
  };
}

/** Nothing can have been saved where storage is blocked. */
function unlessBlocked<T>(use: () => T): T | null {
  try {
    return use();
  } catch {
    return null;
  }
}
