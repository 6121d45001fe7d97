import {
  ALARM_IDS,
  ALARMS,
  outranks,
  PRIORITIES,
  type AlarmEvent,
  type AlarmHeldEvent,
  type AlarmId,
  type HoldReason,
  type Priority,
} from './catalogue.ts';

const AUDIO_PAUSE_S = 120;
/** An acknowledged alarm whose condition goes on sounds again after this long, so that it cannot be forgotten. */
export const REMINDER_S: Readonly<Record<Priority, number>> = { high: 120, medium: 600, low: Infinity };

/** Long enough for someone who has run to the bed to see why it has gone quiet. */
export const ANSWER_SHOWN_S = 60;

export interface ShownAlarm {
  readonly id: AlarmId;
  readonly priority: Priority;
  readonly sinceS: number;
  /** The condition is over, and the alarm is latched until it is acknowledged. */
  readonly ended: boolean;
  readonly acknowledgedS: number | null;
  /** Null unless it was acknowledged by someone with a name. */
  readonly acknowledgedBy: string | null;
}

export interface Answer {
  readonly id: AlarmId;
  readonly by: string;
  readonly atS: number;
}

export type AlarmNews =
  | { readonly what: 'raised' | 'ended' | 'reminded'; readonly id: AlarmId; readonly priority: Priority }
  | { readonly what: 'acknowledged'; readonly id: AlarmId; readonly priority: Priority; readonly by: string | null }
  | { readonly what: 'held-back'; readonly id: AlarmId; readonly reason: HoldReason }
  | { readonly what: 'audio-paused' | 'audio-resumed'; readonly by: string | null };

const UNANSWERED = { acknowledgedS: null, acknowledgedBy: null } as const;

/**
 * What the people at the bed are told: latching, acknowledgement and the audio pause. It keeps their time, from a clock
 * that never jumps, and not the samples'. It lives beside the screen, so that it outlasts a Monitor that has died.
 */
export class Annunciator {
  private readonly shown = new Map<AlarmId, ShownAlarm>();
  private readonly holds = new Map<AlarmId, HoldReason>();
  /** `covers` is the highest priority that was on when the pause began. */
  private pause: { readonly endS: number; readonly covers: Priority | null } | null = null;
  private answer: Answer | null = null;

  constructor(
    private readonly clockS: () => number,
    private readonly log: (news: AlarmNews) => void,
  ) {}

  /** Those that wait for an answer first, and then the most urgent. */
  get alarms(): ShownAlarm[] {
    return [...this.shown.values()].sort(
      (a, b) =>
        Number(a.acknowledgedS !== null) - Number(b.acknowledgedS !== null) ||
        PRIORITIES.indexOf(b.priority) - PRIORITIES.indexOf(a.priority) ||
        Number(a.ended) - Number(b.ended) ||
        ALARM_IDS.indexOf(a.id) - ALARM_IDS.indexOf(b.id),
    );
  }

  get heldBack(): ReadonlyMap<AlarmId, HoldReason> {
    return this.holds;
  }

  /** The latest acknowledgement with a name, for a while, since the alarm that it answered may have gone. */
  get recentAnswer(): Answer | null {
    return this.answer && this.clockS() - this.answer.atS < ANSWER_SHOWN_S ? this.answer : null;
  }

  get pauseRemainingS(): number {
    return Math.max(0, (this.pause?.endS ?? -Infinity) - this.clockS());
  }

  /** The priority whose tone is wanted, once `pauseRemainingS` has passed. */
  get tone(): Priority | null {
    return highest([...this.shown.values()].filter((alarm) => alarm.acknowledgedS === null));
  }

  hear(event: AlarmEvent | AlarmHeldEvent): void {
    const { id } = event;
    if (event.type === 'alarm') return this.set(id, event.state === 'on' ? event.priority : null);
    if (!event.reason) return void this.holds.delete(id);
    this.holds.set(id, event.reason);
    this.log({ what: 'held-back', id, reason: event.reason });
  }

  /** Says that a condition is on at a priority, or is off. Saying the same again changes nothing. */
  set(id: AlarmId, priority: Priority | null): void {
    const before = this.shown.get(id);
    if (!priority) {
      if (before && !before.ended) this.end(before);
    } else if (!before || before.ended || outranks(priority, before.priority)) {
      this.shown.set(id, { id, priority, sinceS: this.clockS(), ended: false, ...UNANSWERED });
      this.log({ what: 'raised', id, priority });
      // Nothing outranks an arrest, yet a pause taken for a low SpO2 must not hide one.
      if (outranks(priority, this.pause?.covers ?? null) || (!before && priority === 'high')) this.resumeAudio();
    } else {
      this.shown.set(id, { ...before, priority });
    }
  }

  /** Silences one alarm, or all, and clears those whose condition has ended. */
  acknowledge(only?: AlarmId, by: string | null = null): void {
    const waiting = this.alarms.filter(({ id, acknowledgedS }) => id === (only ?? id) && acknowledgedS === null);
    if (waiting.length > 0) this.answer = by ? { id: waiting[0].id, by, atS: this.clockS() } : null;
    for (const alarm of waiting) {
      const { id, priority } = alarm;
      if (alarm.ended) this.shown.delete(id);
      else this.shown.set(id, { ...alarm, acknowledgedS: this.clockS(), acknowledgedBy: by });
      this.log({ what: 'acknowledged', id, priority, by });
    }
  }

  pauseAudio(by: string | null = null): void {
    this.pause = { endS: this.clockS() + AUDIO_PAUSE_S, covers: this.tone };
    this.log({ what: 'audio-paused', by });
  }

  resumeAudio(by: string | null = null): void {
    if (!this.pause) return;
    this.pause = null;
    this.log({ what: 'audio-resumed', by });
  }

  /** Lets time pass: ends a pause that has run out, and reminds of alarms that are still on. */
  tick(): void {
    if (this.pauseRemainingS === 0) this.resumeAudio();
    for (const alarm of this.shown.values()) {
      const { id, priority, acknowledgedS } = alarm;
      if (acknowledgedS === null || this.clockS() - acknowledgedS < REMINDER_S[priority]) continue;
      this.shown.set(id, { ...alarm, ...UNANSWERED });
      this.log({ what: 'reminded', id, priority });
    }
  }

  private end(alarm: ShownAlarm): void {
    const { id, priority } = alarm;
    if (ALARMS[id].latches && alarm.acknowledgedS === null) this.shown.set(id, { ...alarm, ended: true });
    else this.shown.delete(id);
    this.log({ what: 'ended', id, priority });
  }
}

function highest(alarms: readonly ShownAlarm[]): Priority | null {
  return PRIORITIES.findLast((priority) => alarms.some((alarm) => alarm.priority === priority)) ?? null;
}
