import type { Invitation } from '../ward/invitation.ts';
import { Ledger } from '../ward/ledger.ts';
import { markSeen } from '../ward/missed-alarms.ts';
import { FOR_EVERYONE, OwnAlarm, WARD_LOST } from '../ward/own-alarm.ts';
import { applyEdit, memoryText, planOf, rememberedEntries } from '../ward/plan-entries.ts';
import { EMPTY_VIEW, type Member, type StationView } from '../ward/station-view.ts';
import { signalText } from '../ward/voice-signal.ts';
import { keyBytes } from '../ward/ward-key.ts';
import type { PlanEdit, WardPlan } from '../ward/ward-plan.ts';
import { Teller } from './teller.ts';
import { WardKeeper } from './ward-keeper.ts';
import type {
  FromStation,
  Question,
  StationEvents,
  StationSettings,
  StationSetup,
  ToStation,
} from './ward-protocol.ts';

const UNREADABLE = 'The stored plan of the ward could not be read. Beds that are silent now will not be missed here.';
const INTERRUPTED = 'The link to the ward was interrupted. Try again.';

/** A station's door to the ward. It has its own copy of the ledger, so that the plan outlasts the worker. */
export class StationLink extends Teller<StationEvents> {
  view = EMPTY_VIEW;
  plan: WardPlan;
  private readonly ledger = new Ledger((entry, own) => own && this.keeper.send({ type: 'entry', entry }));
  private readonly keeper: WardKeeper<ToStation, FromStation>;
  /** On while there is no worker to raise it. */
  private readonly lostAlarm = new OwnAlarm(WARD_LOST, () => performance.now() / 1000);
  private readonly questions = new Map<number, (problem: string | null) => void>();
  private asked = 0;
  private revision: number;
  private watched: string | null = null;
  private isFreshWorker = true;
  private closed = false;

  constructor(private setup: StationSetup) {
    super();
    const remembered = setup.memory === null ? [] : rememberedEntries(setup.memory);
    if (!remembered) queueMicrotask(() => this.tell('fault', UNREADABLE));
    this.ledger.merge(remembered ?? []);
    this.revision = this.ledger.revision;
    this.plan = planOf(this.ledger);
    this.keeper = new WardKeeper({
      start: () => {
        const { id, invitation, name, webhook } = this.setup;
        this.isFreshWorker = true;
        return { type: 'station', setup: { id, invitation, name, webhook }, entries: this.ledger.entries };
      },
      hear: (news) => this.hear(news),
      failed: (notice) => {
        this.lostAlarm.set(true);
        this.showCutOff('lost');
        this.tell('fault', notice);
      },
    });
  }

  configure({ name, webhook }: StationSettings): void {
    this.setup = { ...this.setup, name, webhook };
    this.keeper.send({ type: 'configure', settings: { name, webhook } });
  }

  /** `key` is a `WardAlarm`'s. */
  acknowledge(key: string, by: string): void {
    this.keeper.send({ type: 'acknowledge', key, by });
    this.lostAlarm.acknowledge(key, by);
    if (this.lostAlarm.shown.length > 0) this.showCutOff('lost');
  }

  /** `key` is a `MissedAlarm`'s. It goes from every station. */
  markSeen(key: string): void {
    markSeen(this.ledger, key);
    this.show(this.view);
  }

  /** `plan` shows them at once. Throws, in words for the user, at one that is out of range or overfills the plan. */
  edit(...edits: readonly PlanEdit[]): void {
    try {
      for (const edit of edits) applyEdit(this.ledger, edit);
    } finally {
      this.show(this.view);
    }
  }

  /** One bed's waves, or none. */
  watch(bedId: string | null): void {
    this.watched = bedId;
    this.keeper.send({ type: 'watch', bedId });
  }

  /** Whether the bed confirmed the set message within a few seconds. */
  async say(bedId: string, message: string, by: string): Promise<boolean> {
    return (await this.ask({ type: 'say', bedId, message, by })) === null;
  }

  /** Any JSON value of up to 16 kB. It arrives once or not at all. */
  sendVoice(bedId: string, signal: unknown): void {
    this.keeper.send({ type: 'voice', to: bedId, json: signalText(signal) });
  }

  /** Hands `key` (from `newKey()`) to these of `view.members`, or to none, and then moves to it and tells `key`. */
  async replaceKey(key: string, members: readonly Member[]): Promise<void> {
    keyBytes(key);
    // Even if this is interrupted the station moves, since some members may have.
    await this.ask({ type: 'hand-over', key, members });
    if (!this.closed) this.moveTo(key);
  }

  /** The same ward by another way, with its plan. */
  reconnect(invitation: Invitation): void {
    this.setup = { ...this.setup, invitation };
    this.keeper.restart();
    this.showCutOff('connecting');
  }

  /** What went wrong with a test call, or null. */
  testWebhook(): Promise<string | null> {
    return this.ask({ type: 'test-webhook' });
  }

  close(): void {
    this.closed = true;
    this.keeper.close();
    this.abandonQuestions();
  }

  private ask(question: Question): Promise<string | null> {
    const number = this.asked++;
    if (!this.keeper.send({ type: 'ask', number, question })) return Promise.resolve(INTERRUPTED);
    return new Promise((resolve) => this.questions.set(number, resolve));
  }

  private abandonQuestions(): void {
    for (const answer of this.questions.values()) answer(INTERRUPTED);
    this.questions.clear();
  }

  private moveTo(key: string): void {
    this.reconnect({ ...this.setup.invitation, key });
    this.tell('key', key);
  }

  private hear(news: FromStation): void {
    switch (news.type) {
      case 'view':
        if (this.isFreshWorker) this.watch(this.watched);
        this.isFreshWorker = false;
        this.ledger.merge(news.entries);
        this.lostAlarm.set(false);
        return this.show(news.view);
      case 'waves':
        return this.tell('waves', news.bedId, news.runs, news.t);
      case 'voice':
        return this.tell('voice', news.from, news.signal);
      case 'key':
        return this.moveTo(news.key);
      case 'answer':
        this.questions.get(news.number)?.(news.problem);
        this.questions.delete(news.number);
    }
  }

  /** With no worker, nothing that was live is known any more. */
  private showCutOff(link: 'connecting' | 'lost'): void {
    this.abandonQuestions();
    this.show({
      ...EMPTY_VIEW,
      link,
      line: link === 'lost' ? 'down' : link,
      beds: this.view.beds.map((bed) => ({ ...bed, link: 'waiting', facts: null, alarms: [], stations: [] })),
      alarms: this.lostAlarm.shown.map((alarm) => ({ ...alarm, ...FOR_EVERYONE })),
      missed: this.view.missed,
    });
  }

  private show(view: StationView): void {
    this.view = { ...view, missed: view.missed.filter(({ key }) => !this.ledger.read('seen', key)) };
    if (this.revision !== this.ledger.revision) this.followLedger();
    this.tell('change');
  }

  private followLedger(): void {
    this.revision = this.ledger.revision;
    this.tell('remember', memoryText(this.ledger));
    const plan = planOf(this.ledger);
    if (planText(plan) === planText(this.plan)) return;
    this.plan = plan;
    this.tell('plan');
  }
}

function planText(plan: WardPlan): string {
  return JSON.stringify({ ...plan, assignments: [...plan.assignments] });
}
