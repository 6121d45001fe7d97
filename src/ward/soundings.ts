import { outranks, PRIORITIES, type AlarmId, type Priority } from '../core/alarms/catalogue.ts';
import type { BedAlarm, BedFacts, BedState } from './bed-state.ts';
import { randomId, type Clock } from './freshness.ts';
import type { Missed, Sounding } from './messages.ts';

/** Hours of a restless patient. Past it, the oldest of the lowest priority go first. */
const MAX_KEPT = 256;

export interface BedReport {
  readonly facts: BedFacts;
  readonly alarms: readonly Sounding[];
  readonly missed: readonly Missed[];
}

interface Current {
  readonly key: string;
  readonly alarm: BedAlarm;
  readonly beganS: number;
  readonly unansweredSinceS: number;
  readonly highest: Priority;
  readonly received: boolean;
}

interface Over extends Omit<Missed, 'agoS'> {
  readonly beganS: number;
}

/**
 * Names each sounding of a bed's alarms, and keeps those that end before any station has had them.
 * It lives beside the alarms, on the page, so that it outlasts the ward's worker.
 */
export class Soundings {
  private current = new Map<AlarmId, Current>();
  private over: Over[];

  /** `inherited` is what was `undelivered` when the bed last ended. */
  constructor(
    private readonly clockS: Clock,
    inherited: readonly Missed[] = [],
  ) {
    this.over = inherited.slice(-MAX_KEPT).map(({ agoS, ...alarm }) => ({ ...alarm, beganS: clockS() - agoS }));
  }

  /** All that no station has had, as it would be told if the bed ended now. */
  get undelivered(): Missed[] {
    const waiting = [...this.current.values()].filter(({ received }) => !received);
    return [...this.over, ...waiting.map((each) => this.ended(each))].map((each) => this.missed(each));
  }

  /** Whether the alarm is on, and a station has it as it is sounding now. */
  isReceived(id: AlarmId): boolean {
    return this.current.get(id)?.received ?? false;
  }

  /** Returns whether there is news for the stations. */
  follow(alarms: readonly BedAlarm[]): boolean {
    const before = this.current;
    const summary = this.summary;
    this.current = new Map(alarms.map((alarm) => [alarm.id, this.next(before.get(alarm.id), alarm)]));
    for (const [id, gone] of before) if (!this.current.has(id) && !gone.received) this.keep(gone);
    return summary !== this.summary;
  }

  report({ alarms, ...facts }: BedState): BedReport {
    this.follow(alarms);
    const nowS = this.clockS();
    const since = (timeS: number): number => Math.max(0, nowS - timeS);
    return {
      facts,
      alarms: [...this.current.values()].map(({ key, alarm, unansweredSinceS, received }) => {
        const { id, priority, ended, acknowledgedS, acknowledgedBy = null } = alarm;
        const acknowledged = acknowledgedS === null ? null : { by: acknowledgedBy, agoS: since(acknowledgedS) };
        const unansweredS = acknowledged ? 0 : since(unansweredSinceS);
        return { key, id, priority, ended, acknowledged, received, unansweredS };
      }),
      missed: this.over.map((each) => this.missed(each)),
    };
  }

  /** A station has these. */
  confirm(keys: readonly string[]): void {
    this.over = this.over.filter(({ key }) => !keys.includes(key));
    for (const [id, each] of this.current)
      if (keys.includes(each.key)) this.current.set(id, { ...each, received: true });
  }

  /** The alarm that an acknowledgement of `key` answers. Null if that sounding is over. */
  awaiting(key: string): AlarmId | null {
    const found = [...this.current.values()].find((each) => each.key === key);
    return found?.alarm.acknowledgedS === null ? found.alarm.id : null;
  }

  private get summary(): string {
    return [...this.current.values()]
      .map(({ key, alarm }) => [key, alarm.priority, alarm.ended, alarm.acknowledgedS])
      .join();
  }

  private next(before: Current | undefined, alarm: BedAlarm): Current {
    const nowS = this.clockS();
    if (!before)
      return { key: randomId(), alarm, beganS: nowS, unansweredSinceS: nowS, highest: alarm.priority, received: false };
    const highest = outranks(alarm.priority, before.highest) ? alarm.priority : before.highest;
    const wasAnswered = before.alarm.acknowledgedS !== null;
    const reminded = wasAnswered && alarm.acknowledgedS === null;
    if (!reminded && alarm.sinceS === before.alarm.sinceS) return { ...before, alarm, highest };
    // An alarm that gets worse while nobody answers does not go back to the first caregiver.
    const unansweredSinceS = wasAnswered ? nowS : before.unansweredSinceS;
    return { key: randomId(), alarm, beganS: before.beganS, unansweredSinceS, highest, received: false };
  }

  private ended({ key, alarm, highest, beganS }: Current): Over {
    return { key, id: alarm.id, priority: highest, beganS, lastedS: this.clockS() - beganS };
  }

  private missed({ beganS, ...alarm }: Over): Missed {
    return { ...alarm, agoS: Math.max(0, this.clockS() - beganS) };
  }

  private keep(gone: Current): void {
    this.over.push(this.ended(gone));
    if (this.over.length <= MAX_KEPT) return;
    const ranks = this.over.map(({ priority }) => PRIORITIES.indexOf(priority));
    this.over.splice(ranks.indexOf(Math.min(...ranks)), 1);
  }
}
