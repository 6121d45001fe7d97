import { Annunciator, type AlarmNews, type Answer, type ShownAlarm } from '../../core/alarms/annunciator.ts';
import {
  ALARM_IDS,
  PAGE_ALARM_IDS,
  type AlarmEvent,
  type AlarmHeldEvent,
  type AlarmId,
  type HoldReason,
  type Priority,
} from '../../core/alarms/catalogue.ts';
import type { Mark } from '../../core/chart.ts';
import type { Update } from '../../workers/protocol.ts';
import { currentStaffName } from '../lock/current-staff.ts';
import type { Speaker } from '../sound/speaker.ts';
import { newsText, signed } from '../words/alarms.ts';
import { AlarmLog, type LogEntry } from './alarm-log.ts';
import { OwnAlarms } from './own-alarms.ts';

/** With no update for this long, the monitor has stopped. It leaves time to say so within 5 s. */
export const SILENCE_S = 4.25;

const REPORTED = ALARM_IDS.filter((id) => !PAGE_ALARM_IDS.includes(id));
/** When a worker dies, nobody can tell whether these still hold. */
const LOST_WITH_WORKER: readonly AlarmId[] = [...REPORTED, 'cuff-fault'];
/** These say nothing of the patient, so they are no reason to go on monitoring. */
const HOUSEKEEPING: readonly AlarmId[] = ['ward-link', 'not-recording', 'sound-blocked'];

export interface BedsideAlarm extends ShownAlarm {
  /** It was on when monitoring stopped, and nothing has confirmed it since. */
  readonly unconfirmed: boolean;
}

/** Joins the Monitor's alarms to the page's own, sounds them and logs them, through seeks and the death of a worker. */
export class AlarmDesk {
  log = new AlarmLog();
  readonly own = new OwnAlarms();
  private annunciator = this.newAnnunciator();
  /** What the present Monitor says is on and held back, even while it is catching up. */
  private readonly reported = new Map<AlarmId, Priority>();
  private readonly reportedHolds = new Map<AlarmId, HoldReason>();
  /** These stay until they are acknowledged, whatever a restarted Monitor says. */
  private readonly lingering = new Set<AlarmId>();
  private catchingUp = true;
  /** A paused or ended replay. */
  private halted = false;
  private stopped = false;
  /** Null unless updates are expected. */
  private heardS: number | null = null;
  private logging = true;
  private t = 0;

  constructor(
    private readonly speaker: Speaker,
    private readonly clockS: () => number,
    private readonly record?: (mark: Mark) => void,
  ) {}

  /** Those that wait for an answer first, and then the most urgent. */
  get alarms(): BedsideAlarm[] {
    return this.annunciator.alarms.map((alarm) => ({ ...alarm, unconfirmed: this.lingering.has(alarm.id) }));
  }

  /** Some alarm is about the patient, or about our means of watching them. */
  get concernsPatient(): boolean {
    return this.annunciator.alarms.some(({ id }) => !HOUSEKEEPING.includes(id));
  }

  get heldBack(): ReadonlyMap<AlarmId, HoldReason> {
    return this.annunciator.heldBack;
  }

  get pauseRemainingS(): number {
    return this.annunciator.pauseRemainingS;
  }

  get recentAnswer(): Answer | null {
    return this.annunciator.recentAnswer;
  }

  get soundBlocked(): boolean {
    return this.speaker.blocked;
  }

  get awaitsAnswer(): boolean {
    return this.annunciator.tone !== null || this.lingering.size > 0;
  }

  /** No update has come for too long, so the last numbers are not about the present. */
  get silent(): boolean {
    return this.stopped;
  }

  acknowledge(only?: AlarmId, by = currentStaffName()): void {
    this.annunciator.acknowledge(only, by);
    for (const id of only ? [only] : ALARM_IDS) this.lingering.delete(id);
    this.own.answer(only, by);
    this.settle();
  }

  toggleAudioPause(): void {
    this.annunciator[this.pauseRemainingS > 0 ? 'resumeAudio' : 'pauseAudio'](currentStaffName());
    this.settle();
  }

  note(text: string, priority: Priority | null = null): void {
    const { t } = this;
    this.log.add(t, text, priority);
    this.record?.({ type: 'log', t, text, priority });
  }

  /** For what whoever is at the bed has just done. */
  noteSigned(deed: string): void {
    this.note(signed(deed, currentStaffName()));
  }

  hear({ fresh, events, playback, cuff }: Update): void {
    this.noticeSilence();
    this.heardS = this.clockS();
    this.stopped = false;
    this.t = playback.t;
    this.halted = playback.paused || playback.state === 'ended';
    this.own.cuffFault = cuff?.fault ?? null;
    if (fresh) this.forgetReports();
    for (const event of events) if (event.type === 'alarm' || event.type === 'alarm-held') this.report(event);
    // Only now, because the update that arrives at a seek's target still carries history.
    this.catchingUp = playback.state === 'seeking';
    this.settle();
  }

  /** Lets time pass when no update does. */
  tick(): void {
    this.noticeSilence();
    this.settle();
  }

  workerFailed(cause: string): void {
    this.note(`The analysis failed. ${cause}`);
    this.raiseStopped();
    for (const { id, ended } of this.alarms) if (!ended && LOST_WITH_WORKER.includes(id)) this.lingering.add(id);
    this.own.forgetCuff();
    this.forgetReports();
    this.settle();
  }

  /** The user has gone elsewhere in a recording. The alarms of the place left behind neither ended nor were answered. */
  seek(): void {
    const left = this.alarms.filter(({ id }) => REPORTED.includes(id) && !this.lingering.has(id));
    if (left.length > 0) this.note('Moved in the recording, leaving its alarms behind');
    this.logging = false;
    for (const { id } of left) {
      this.annunciator.acknowledge(id);
      this.annunciator.set(id, null);
    }
    this.logging = true;
    this.forgetReports();
    this.settle();
  }

  newPatient(): void {
    this.log = new AlarmLog();
    this.annunciator = this.newAnnunciator();
    this.lingering.clear();
    this.own.forgetCall();
    this.forgetReports();
    this.settle();
  }

  /** Goes on at `t` from the log of an earlier spell of monitoring. */
  resume(log: readonly LogEntry[], t: number): void {
    this.log.entries = log;
    this.t = t;
    this.note('Resumed after an interruption');
  }

  private newAnnunciator(): Annunciator {
    return new Annunciator(() => this.clockS(), this.hearNews.bind(this));
  }

  /** The Monitor's alarms reach a recording from the worker. The page's own must be marked from here. */
  private hearNews(news: AlarmNews): void {
    if (this.logging) this.note(newsText(news), 'priority' in news ? news.priority : null);
    if ((news.what !== 'raised' && news.what !== 'ended') || !PAGE_ALARM_IDS.includes(news.id)) return;
    const { what, id, priority } = news;
    this.record?.({ type: 'alarm', t: this.t, id, state: what === 'raised' ? 'on' : 'off', priority });
  }

  private forgetReports(): void {
    this.catchingUp = true;
    this.reported.clear();
    this.reportedHolds.clear();
    this.showHolds();
  }

  /** Each live event is shown in turn: at speed, one update can hold both ends of an alarm that must latch. */
  private report(event: AlarmEvent | AlarmHeldEvent): void {
    const { id } = event;
    if (event.type === 'alarm-held') {
      if (event.reason) this.reportedHolds.set(id, event.reason);
      else this.reportedHolds.delete(id);
    } else if (event.state === 'on') this.reported.set(id, event.priority);
    else this.reported.delete(id);
    if (this.catchingUp) return;
    this.t = event.t;
    this.showReports();
  }

  private showReports(): void {
    for (const id of this.reported.keys()) this.lingering.delete(id);
    for (const id of REPORTED) this.show(id, this.reported.get(id) ?? null);
    this.showHolds();
  }

  private showHolds(): void {
    for (const id of REPORTED) {
      const reason = this.reportedHolds.get(id) ?? null;
      if (reason !== (this.heldBack.get(id) ?? null))
        this.annunciator.hear({ type: 'alarm-held', t: this.t, id, reason });
    }
  }

  private show(id: AlarmId, priority: Priority | null): void {
    if (priority || !this.lingering.has(id)) this.annunciator.set(id, priority);
  }

  /** The failsafe tone has begun by now, whether the worker or this page was held up, and the screen must say why. */
  private noticeSilence(): void {
    if (this.heardS !== null && this.clockS() - this.heardS >= SILENCE_S) this.raiseStopped();
  }

  private raiseStopped(): void {
    const id = 'monitor-stopped';
    // An answer to the last failure is no answer to this one.
    if (this.alarms.some((alarm) => alarm.id === id && alarm.acknowledgedS !== null)) this.annunciator.set(id, null);
    this.annunciator.set(id, 'high');
    this.stopped = true;
    this.heardS = null;
  }

  private settle(): void {
    if (!this.catchingUp) {
      this.showReports();
      this.show('cuff-fault', this.own.cuffPriority);
    }
    this.show('monitor-stopped', this.stopped ? 'high' : null);
    for (const [id, priority] of this.own.priorities) this.show(id, priority);
    this.show('sound-blocked', this.speaker.blocked ? 'low' : null);
    this.annunciator.tick();
    const { heardS, halted } = this;
    this.speaker.follow({
      tone: halted ? null : this.annunciator.tone,
      pausedS: this.pauseRemainingS,
      failsafeS: halted || heardS === null ? null : Math.max(0, heardS + SILENCE_S - this.clockS()),
    });
  }
}
