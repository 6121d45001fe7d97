import type { WaveRun } from '../core/waves/display-waves.ts';
import { escalate } from './escalation.ts';
import { FollowedBed } from './followed-bed.ts';
import { FRESH_S, Tokens } from './freshness.ts';
import { codeOf } from './handover.ts';
import { Ledger } from './ledger.ts';
import { MAX_ENTRIES_PER_MESSAGE, MAX_HEARD } from './messages.ts';
import type { Command, Entry, Handover, Hello, Message, Status } from './messages.ts';
import { MissedAlarms } from './missed-alarms.ts';
import { FOR_EVERYONE, OwnAlarm, WARD_LOST } from './own-alarm.ts';
import { planOf } from './plan-entries.ts';
import { Post, type Footing } from './post.ts';
import { StationRoll } from './station-roll.ts';
import type { Member, StationView, WardBed } from './station-view.ts';
import { alarmOrder, bedOrder } from './urgency.ts';
import { signalOf } from './voice-signal.ts';
import { EMPTY_PLAN, MAX_BEDS, MAX_TEXT_LENGTH } from './ward-plan.ts';
import { unpackRuns } from './wave-packing.ts';

const HELLO_EVERY_S = 2;
/** For a member that has just come, or when the line is in doubt. */
const HELLO_SOONEST_S = 0.5;
/** With none of its own hellos back for this long a station is cut off. It knows before any bed is due to be blamed. */
const LOST_AFTER_S = 4.5;

export interface StationEndListener {
  /** A new alarm has come, which should not wait for the next regular `tick`. */
  hurry(): void;
  /** The ledger has changed, here or elsewhere. */
  entry(entry: Entry): void;
  waves(bedId: string, runs: readonly WaveRun[], t: number): void;
  voice(bedId: string, signal: unknown): void;
  handover(handover: Handover): void;
}

/** A station's side of the protocol. It has no timer of its own: `tick` it a few times a second. */
export class StationEnd {
  name = '';
  plan = EMPTY_PLAN;
  readonly ledger = new Ledger((entry, own) => this.noteEntry(entry, own));
  private readonly post: Post;
  private readonly tokens: Tokens;
  private readonly roll: StationRoll;
  private readonly missed: MissedAlarms;
  private readonly lostAlarm: OwnAlarm;
  private readonly beds = new Map<string, FollowedBed>();
  /** The latest status of each run since the last tick. */
  private readonly arrived = new Map<string, Status>();
  /** The latest token of each run that was overruled since the last hello. */
  private readonly overruled = new Map<string, string>();
  private readonly startedS: number;
  private revision = -1;
  private readonly unsent: Entry[] = [];
  private othersDiffer = false;
  private helloS = -Infinity;
  private helloWanted = false;
  /** When the latest of its own hellos to have come back was sent. */
  private echoedS = -Infinity;
  private watched: { readonly bedId: string; run: string; seq: number } | null = null;

  constructor(
    private readonly footing: Footing,
    private readonly listener: StationEndListener,
  ) {
    const { clockS } = footing;
    this.startedS = clockS();
    this.tokens = new Tokens(clockS);
    this.roll = new StationRoll(clockS, this.tokens);
    this.missed = new MissedAlarms(this.ledger, clockS);
    this.lostAlarm = new OwnAlarm(WARD_LOST, clockS);
    this.post = new Post(footing, [{ to: 'stations' }], (message) => this.hear(message));
  }

  /** To be read straight after a `tick`. */
  get view(): Omit<StationView, 'webhookFailure'> {
    const beds = [...this.beds.values()].map((bed) => this.viewOf(bed)).sort(bedOrder);
    const lost = this.lostAlarm.shown.map((alarm) => ({ ...alarm, ...FOR_EVERYONE }));
    const isConnecting = this.echoedS === -Infinity && lost.length === 0 && this.post.state !== 'refused';
    return {
      link: this.isLinked ? 'up' : isConnecting ? 'connecting' : 'lost',
      line: this.post.state,
      beds,
      alarms: [...lost, ...beds.flatMap(({ alarms }) => alarms)].sort(alarmOrder),
      missed: this.missed.list,
      members: this.connected.map(memberOf),
      code: codeOf(this.footing.publicKey),
    };
  }

  tick(): void {
    const nowS = this.footing.clockS();
    this.sendReceipts();
    if (this.revision !== this.ledger.revision) this.followLedger();
    for (const bed of this.beds.values()) bed.tick(this.isLinked);
    this.lostAlarm.set(nowS - Math.max(this.echoedS, this.startedS) > LOST_AFTER_S);
    this.sendEntries(this.unsent.splice(0));
    if (this.post.state !== 'up') return void (this.helloWanted = true);
    const inDoubt = this.echoedS < this.helloS;
    if (nowS - this.helloS >= (this.helloWanted || inDoubt ? HELLO_SOONEST_S : HELLO_EVERY_S)) this.sayHello();
  }

  /** Takes an entry that was written elsewhere on this station, and passes it on at the next tick. */
  write(entry: Entry): void {
    this.ledger.merge([entry]);
    this.unsent.push(entry);
  }

  acknowledge(key: string, by: string): void {
    const name = by.slice(0, MAX_TEXT_LENGTH);
    this.lostAlarm.acknowledge(key, name);
    for (const bed of this.beds.values()) bed.acknowledge(key, name);
  }

  watch(bedId: string | null): void {
    this.watched = bedId === null ? null : { bedId, run: '', seq: 0 };
    this.renewLease();
  }

  say(bedId: string, message: string, by: string, done: (confirmed: boolean) => void): void {
    const bed = this.beds.get(bedId);
    if (bed) bed.say(message, by, done);
    else done(false);
  }

  sendVoice(bedId: string, json: string): void {
    this.beds.get(bedId)?.order({ type: 'voice', json });
  }

  handOver({ publicKey }: Member, handover: Handover): void {
    for (const member of this.connected) if (member.publicKey === publicKey) this.post.command(member, handover);
  }

  close(): void {
    this.post.close();
  }

  private get isLinked(): boolean {
    return this.post.state === 'up' && this.footing.clockS() - this.echoedS <= LOST_AFTER_S;
  }

  private get connected(): (Status | Hello)[] {
    return this.isLinked ? [...[...this.beds.values()].flatMap(({ live }) => live), ...this.roll.proven] : [];
  }

  private viewOf(bed: FollowedBed): WardBed {
    const alarms = bed.alarms.map((alarm) => ({
      ...alarm,
      bedId: bed.id,
      ...escalate(this.plan, bed.id, alarm.priority, alarm.unansweredS),
    }));
    return { ...bed.view, alarms: alarms.sort(alarmOrder) };
  }

  private noteEntry(entry: Entry, own: boolean): void {
    if (own) this.unsent.push(entry);
    this.listener.entry(entry);
  }

  private followLedger(): void {
    this.revision = this.ledger.revision;
    this.plan = planOf(this.ledger);
    for (const [id] of this.ledger.list('bed')) this.follow(id);
    for (const bed of this.beds.values()) {
      if (bed.record.value || bed.live.length > 0) continue;
      bed.drop();
      this.beds.delete(bed.id);
    }
  }

  /** Undefined if the ward is full, and then the bed shows a lost link. Beds that have stopped do not count. */
  private follow(id: string): FollowedBed | undefined {
    if (!this.beds.has(id) && this.hasRoom)
      this.beds.set(id, new FollowedBed(id, this.ledger, this.post, this.footing.clockS));
    return this.beds.get(id);
  }

  private get hasRoom(): boolean {
    return (
      this.beds.size < MAX_BEDS || [...this.beds.values()].filter(({ link }) => link !== 'stopped').length < MAX_BEDS
    );
  }

  private sayHello(): void {
    const { id: from, publicKey, clockS } = this.footing;
    const beds = [...this.beds.values()];
    const silences = beds.flatMap(({ record }) => record.silenceAlarm).filter(({ sounding }) => sounding);
    this.helloS = clockS();
    const hello: Hello = {
      type: 'hello',
      ...{ from, publicKey, ...this.post.stamp(), token: this.tokens.issue(), name: this.name },
      heard: [...this.roll.latestTokens, ...beds.flatMap(({ live }) => live.map(({ token }) => token))].slice(
        0,
        MAX_HEARD,
      ),
      doubled: beds
        .filter(({ link }) => link === 'doubled')
        .map(({ id }) => id)
        .slice(0, MAX_BEDS),
      overruled: [...this.overruled.values()].slice(0, MAX_BEDS),
      silences: silences.map(({ key, unansweredS }) => ({ key, unansweredS })).slice(0, MAX_BEDS),
      digest: this.ledger.digest,
    };
    this.helloWanted = false;
    this.overruled.clear();
    this.post.send({ to: 'everyone' }, hello);
    if (this.othersDiffer) this.sendEntries(this.ledger.entries);
    this.othersDiffer = false;
    this.renewLease();
  }

  private renewLease(): void {
    if (this.watched) this.beds.get(this.watched.bedId)?.order({ type: 'watch' });
  }

  private sendEntries(entries: readonly Entry[]): void {
    for (let at = 0; at < entries.length; at += MAX_ENTRIES_PER_MESSAGE)
      this.post.send({ to: 'stations' }, { type: 'entries', entries: entries.slice(at, at + MAX_ENTRIES_PER_MESSAGE) });
  }

  private hear(message: Message): void {
    switch (message.type) {
      case 'status':
        return this.hearStatus(message);
      case 'hello':
        return this.hearHello(message);
      case 'entries':
        return this.ledger.merge(message.entries);
      case 'command':
        if (this.tokens.admit(message)) this.obey(message);
    }
  }

  private hearStatus(status: Status): void {
    const datedS = this.tokens.dateOf(status.heard);
    if (this.footing.clockS() - datedS > FRESH_S) return void (this.helloWanted = true);
    const bed = this.follow(status.from);
    if (bed?.overrules(status)) return void this.overruled.set(status.run, status.token);
    const isNew = !bed?.live.some(({ run }) => run === status.run);
    if (!bed?.hear(status, datedS)) return;
    if (isNew) this.helloWanted = true;
    this.arrived.set(status.run, status);
    if (status.alarms.some(({ received }) => !received)) this.listener.hurry();
  }

  /** Only for what the view is about to show: after a stall, both ends of an alarm can arrive between two ticks. */
  private sendReceipts(): void {
    for (const status of this.arrived.values()) {
      const keys = this.missed.hear(status);
      if (keys.length > 0) this.post.command(status, { type: 'receipt', keys });
    }
    this.arrived.clear();
  }

  private hearHello(hello: Hello): void {
    if (this.post.isOwn(hello)) return void (this.echoedS = Math.max(this.echoedS, this.tokens.dateOf([hello.token])));
    const standing = this.roll.hear(hello);
    if (standing === 'unproven') this.helloWanted = true;
    if (standing !== 'proven') return;
    if (hello.digest !== this.ledger.digest) this.othersDiffer = true;
    for (const { key, unansweredS } of hello.silences)
      for (const { record } of this.beds.values()) record.catchUp(key, unansweredS);
  }

  private obey({ from, order }: Command): void {
    if (order.type === 'handover') this.listener.handover(order);
    if (order.type === 'voice') this.listener.voice(from, signalOf(order.json));
    if (order.type !== 'waves' || this.watched?.bedId !== from || !this.beds.get(from)?.isShowing(order.run)) return;
    if (order.run === this.watched.run && order.seq <= this.watched.seq) return;
    this.watched = { bedId: from, run: order.run, seq: order.seq };
    this.listener.waves(from, unpackRuns(order.runs), order.t);
  }
}

function memberOf(message: Status | Hello): Member {
  const { from: id, publicKey } = message;
  const shared = { id, publicKey, code: codeOf(publicKey) };
  if (message.type === 'hello') return { ...shared, role: 'station', name: message.name };
  return { ...shared, role: 'bed', name: message.facts.label };
}
