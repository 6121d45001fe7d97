import * as v from 'valibot';
import type { BedFacts } from '../../ward/bed-state.ts';
import { Finite, fromJson } from '../../ward/fields.ts';
import { Missed } from '../../ward/messages.ts';
import type { Outbox } from '../../workers/ward-protocol.ts';

const VERSION = 1;
const Stored = v.object({ version: v.literal(VERSION), savedMs: Finite, alarms: v.array(Missed) });

/**
 * Keeps a bed's undelivered alarms through a reload, and a real patient's through a restart. Each source has its own, so
 * that a demo's alarm never arrives as a patient's. Where storage is full or blocked, they last as long as the page.
 */
export function storedOutbox(bedId: string, source: BedFacts['source']): Outbox {
  const key = `pollex.ward.undelivered.${bedId}.${source}`;
  const storage = (): Storage => (source === 'live' ? localStorage : sessionStorage);
  return {
    read() {
      try {
        const stored = fromJson(Stored, storage().getItem(key) ?? '');
        if (!stored) return [];
        // Only the wall clock spans a restart. It decides no more than how long ago an alarm is said to have been.
        const awayS = Math.max(0, Date.now() - stored.savedMs) / 1000;
        return stored.alarms.map((alarm) => ({ ...alarm, agoS: alarm.agoS + awayS }));
      } catch {
        return [];
      }
    },
    write(alarms) {
      try {
        if (alarms.length === 0) storage().removeItem(key);
        else storage().setItem(key, JSON.stringify({ version: VERSION, savedMs: Date.now(), alarms }));
      } catch {
        // The bed must go on reporting.
      }
    },
  };
}
