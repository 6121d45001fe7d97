import { BedRecord } from './bed-record.ts';
import { BedRuns, isReal, type Heard } from './bed-runs.ts';
import { randomId, type Clock } from './freshness.ts';
import type { Ledger } from './ledger.ts';
import type { Order, Status } from './messages.ts';
import { OwnAlarm, type PlainAlarm } from './own-alarm.ts';
import type { Post } from './post.ts';
import type { WardBed } from './station-view.ts';

/** From the date of the last status. It rides out two lost challenges, and leaves time to alarm within 10 s. */
const SILENT_AFTER_S = 8;
/** An answer takes well under a second, so by now someone should walk to the bed. */
const GIVE_UP_S = 5;
const REPEAT_S = 1;
/** It latches, since the tab that then fell silent may have been the real one. */
const DOUBLED = { id: 'bed-doubled', priority: 'medium', latches: true } as const;

interface Errand {
  readonly order: Order;
  readonly sinceS: number;
  sentS: number;
}

/** One bed, as a station follows it. */
export class FollowedBed {
  readonly record: BedRecord;
  private readonly runs: BedRuns;
  private readonly doubledAlarm: OwnAlarm;
  /** By the key of the sounding. */
  private readonly answers = new Map<string, Errand>();
  /** By the id of the command. */
  private readonly sayings = new Map<string, Errand & { readonly done: (confirmed: boolean) => void }>();
  private dueS: number;
  private excused = false;
  private linked = false;

  constructor(
    readonly id: string,
    ledger: Ledger,
    private readonly post: Post,
    private readonly clockS: Clock,
  ) {
    this.record = new BedRecord(id, ledger, clockS);
    this.runs = new BedRuns(clockS);
    this.doubledAlarm = new OwnAlarm(DOUBLED, clockS);
    this.dueS = clockS() + SILENT_AFTER_S;
  }

  /** The latest status of each tab that is live. */
  get live(): Status[] {
    return this.linked ? this.runs.live.map(({ status }) => status) : [];
  }

  get link(): WardBed['link'] {
    if (this.live.length > 0) return this.runs.doubled ? 'doubled' : 'live';
    if (this.isStopped) return 'stopped';
    return this.record.isSilent ? 'silent' : 'waiting';
  }

  get view(): Omit<WardBed, 'alarms'> {
    const { id, link } = this;
    const status = this.runs.leading?.status;
    const facts = link === 'doubled' ? undefined : status?.facts;
    return {
      id,
      label: this.record.value?.label ?? '',
      link,
      facts: (link === 'live' && facts) || null,
      lastKnown: facts ? { patient: facts.patient, source: facts.source, baseStation: facts.baseStation } : null,
      stations: (link === 'live' && status?.stations) || [],
    };
  }

  get alarms(): PlainAlarm[] {
    const heard = this.speaking.flatMap((each) => this.alarmsOf(each));
    return [...heard, ...this.record.silenceAlarm, ...this.doubledAlarm.shown];
  }

  /** A demo or a replay must neither hide a real patient's numbers nor end the alarm for their silence. */
  overrules(status: Status): boolean {
    return !isReal(status) && (this.record.hasPatient || this.live.some(isReal));
  }

  /** False for a repeat, or one that has been overtaken. */
  hear(status: Status, datedS: number): boolean {
    if (!this.runs.hear(status, datedS)) return false;
    this.dueS = Math.max(this.dueS, datedS + SILENT_AFTER_S);
    this.excused = false;
    if (this.runs.leading?.status === status && !this.runs.doubled) this.record.heard(status);
    for (const id of status.obeyed) this.settleSaying(id, true);
    return true;
  }

  /** `linked`: the station itself is in touch with the ward. */
  tick(linked: boolean): void {
    const nowS = this.clockS();
    // A bed needs time to come back after an outage, but only once: a line that flaps must not hide its silence.
    if (linked && !this.linked && !this.excused) {
      this.dueS = nowS + SILENT_AFTER_S;
      this.excused = true;
    }
    this.linked = linked;
    this.record.setSilent(!this.isStopped && (this.record.isSilent || (linked && nowS >= this.dueS)));
    this.doubledAlarm.set(this.link === 'doubled');
    this.runErrands();
  }

  acknowledge(key: string, by: string): void {
    this.record.acknowledge(key, by);
    this.doubledAlarm.acknowledge(key, by);
    if (!this.answers.has(key)) this.answers.set(key, this.errand({ type: 'acknowledge', key, by }));
    this.runErrands();
  }

  say(message: string, by: string, done: (confirmed: boolean) => void): void {
    this.sayings.set(randomId(), { ...this.errand({ type: 'say', message, by }), done });
    this.runErrands();
  }

  /** Nothing goes to a doubled bed, since it might reach the wrong patient. */
  order(order: Order, id?: string): void {
    const status = this.runs.leading?.status;
    if (status && this.link === 'live') this.post.command(status, order, id);
  }

  /** Whether this is the tab whose numbers are shown. */
  isShowing(run: string): boolean {
    return this.link === 'live' && this.runs.leading?.status.run === run;
  }

  /** The bed has been removed. */
  drop(): void {
    for (const id of this.sayings.keys()) this.settleSaying(id, false);
  }

  /** Another station's word for it counts only if it is about the run that was last heard here. */
  private get isStopped(): boolean {
    const { value } = this.record;
    const status = this.runs.leading?.status;
    if (this.runs.live.length > 0) return false;
    return status?.leaving || (value?.stopped === true && (!status || status.run === value.run));
  }

  /** Whose alarms are shown. */
  private get speaking(): Heard[] {
    const { live, leading } = this.runs;
    if (this.isStopped || !leading) return [];
    return live.length > 0 ? live : [leading];
  }

  private alarmsOf({ status, arrivedS }: Heard): PlainAlarm[] {
    const nowS = this.clockS();
    const stale = !this.live.includes(status);
    return status.alarms.map(({ key, id, priority, ended, unansweredS, acknowledged }) => {
      const askedS = acknowledged ? undefined : this.answers.get(key)?.sinceS;
      const answer = askedS === undefined ? null : nowS - askedS < GIVE_UP_S ? 'pending' : 'failed';
      return {
        ...{ key, id, priority, ended, stale, answer },
        unansweredS: acknowledged ? 0 : unansweredS + nowS - arrivedS,
        acknowledged: acknowledged && { by: acknowledged.by, agoS: acknowledged.agoS + nowS - arrivedS },
        // A bed that cannot be reached cannot confirm, and the station must still be able to fall quiet.
        sounding: !acknowledged && !(stale && answer),
      };
    });
  }

  private errand(order: Order): Errand {
    return { order, sinceS: this.clockS(), sentS: -Infinity };
  }

  private runErrands(): void {
    for (const [key, errand] of this.answers) {
      const owner = this.speaking.find(({ status }) =>
        status.alarms.some((one) => one.key === key && !one.acknowledged),
      );
      if (!owner) this.answers.delete(key);
      else if (this.live.includes(owner.status) && this.takeTurn(errand)) this.post.command(owner.status, errand.order);
    }
    for (const [id, errand] of this.sayings) {
      if (this.clockS() - errand.sinceS >= GIVE_UP_S) this.settleSaying(id, false);
      else if (this.takeTurn(errand)) this.order(errand.order, id);
    }
  }

  private takeTurn(errand: Errand): boolean {
    if (this.clockS() - errand.sentS < REPEAT_S) return false;
    errand.sentS = this.clockS();
    return true;
  }

  private settleSaying(id: string, confirmed: boolean): void {
    this.sayings.get(id)?.done(confirmed);
    this.sayings.delete(id);
  }
}
