import { REMINDER_S } from '../core/alarms/annunciator.ts';
import type { Priority } from '../core/alarms/catalogue.ts';
import { randomId, type Clock } from './freshness.ts';
import type { StationAlarmId, WardAlarm } from './station-view.ts';

/** An alarm before it is known who has been called for it. */
export type PlainAlarm = Omit<WardAlarm, 'bedId' | 'stage' | 'called'>;

/** An alarm that a station raises, and that is answered there. */
export class OwnAlarm {
  private on: { readonly key: string; readonly sinceS: number } | null = null;
  private answered: { readonly by: string | null; readonly atS: number } | null = null;
  private ended = false;

  constructor(
    private readonly kind: { readonly id: StationAlarmId; readonly priority: Priority; readonly latches: boolean },
    private readonly clockS: Clock,
  ) {}

  get shown(): PlainAlarm[] {
    const { on, answered, ended } = this;
    if (!on) return [];
    const { id, priority } = this.kind;
    const acknowledged = answered && { by: answered.by, agoS: this.clockS() - answered.atS };
    const unansweredS = answered ? 0 : this.clockS() - on.sinceS;
    const sounding = !answered;
    return [{ key: on.key, id, priority, unansweredS, ended, stale: false, acknowledged, answer: null, sounding }];
  }

  set(holds: boolean): void {
    const { answered, kind } = this;
    const isDue = answered && this.clockS() - answered.atS >= REMINDER_S[kind.priority];
    if (isDue || (!holds && (answered || !kind.latches))) this.on = this.answered = null;
    if (holds) this.on ??= { key: randomId(), sinceS: this.clockS() };
    this.ended = !holds;
  }

  acknowledge(key: string, by: string): void {
    if (key === this.on?.key) this.answered ??= { by: by || null, atS: this.clockS() };
  }
}

/** Nobody at this station is being told of any alarm. */
export const WARD_LOST = { id: 'ward-lost', priority: 'high', latches: false } as const;
export const FOR_EVERYONE = { bedId: null, stage: 0, called: 'everyone' } as const;
