import * as v from 'valibot';
import { AlarmName, AlarmPriority, Id, Seconds, Source, Text } from './fields.ts';
import { RecentKeys, type Clock } from './freshness.ts';
import { MAX_ENTRIES, type Ledger } from './ledger.ts';
import type { Status } from './messages.ts';
import { valuesOf } from './plan-entries.ts';
import type { MissedAlarm } from './station-view.ts';

const Stored = v.object({
  bedId: Id,
  bedLabel: Text,
  source: Source,
  id: AlarmName,
  priority: AlarmPriority,
  lastedS: Seconds,
});

export function markSeen(ledger: Ledger, key: string): void {
  if (ledger.read('missed', key) === null) return;
  // Apart from the alarm's own entry, so that a station that files the alarm late cannot bring it back.
  ledger.write('seen', key, true);
  ledger.write('missed', key, null);
}

/** Alarms that ended before any station had them. They are filed in the ledger, so every station gets them. */
export class MissedAlarms {
  private readonly shownLive = new RecentKeys(4 * MAX_ENTRIES);
  private readonly beganS = new Map<string, number>();
  private unseen: Omit<MissedAlarm, 'agoS'>[] = [];
  private revision = -1;

  constructor(
    private readonly ledger: Ledger,
    private readonly clockS: Clock,
  ) {}

  /** The latest first. */
  get list(): MissedAlarm[] {
    if (this.revision !== this.ledger.revision) this.reread();
    return this.unseen
      .filter(({ key }) => !this.shownLive.has(key))
      .map((alarm) => {
        const beganS = this.beganS.get(alarm.key);
        return { ...alarm, agoS: beganS === undefined ? null : this.clockS() - beganS };
      })
      .sort((a, b) => (a.agoS ?? Number.MAX_VALUE) - (b.agoS ?? Number.MAX_VALUE));
  }

  /** Returns the keys that the bed wants a receipt for. */
  hear({ from: bedId, facts, alarms, missed }: Status): string[] {
    for (const { key } of alarms) this.shownLive.add(key);
    for (const { key, id, priority, agoS, lastedS } of missed) {
      if (this.shownLive.has(key) || this.ledger.read('seen', key)) continue;
      if (!this.beganS.has(key)) this.beganS.set(key, this.clockS() - agoS);
      this.ledger.write('missed', key, { bedId, bedLabel: facts.label, source: facts.source, id, priority, lastedS });
    }
    return [...alarms.filter(({ received }) => !received), ...missed].map(({ key }) => key);
  }

  private reread(): void {
    this.revision = this.ledger.revision;
    this.unseen = valuesOf(this.ledger, 'missed', Stored)
      .filter(([key]) => !this.ledger.read('seen', key))
      .map(([key, alarm]) => ({ key, ...alarm }));
    for (const key of this.beganS.keys()) if (!this.ledger.read('missed', key)) this.beganS.delete(key);
  }
}
