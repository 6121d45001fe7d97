import type { AlarmId } from '../core/alarms/catalogue.ts';
import type { WaveRun } from '../core/waves/display-waves.ts';
import { UNLINKED, type BedState, type BedView } from '../ward/bed-state.ts';
import { Soundings } from '../ward/soundings.ts';
import { signalText } from '../ward/voice-signal.ts';
import { Teller } from './teller.ts';
import { WardKeeper } from './ward-keeper.ts';
import type { BedEvents, BedSetup, FromBed, Outbox, ToBed } from './ward-protocol.ts';

/** The worker says goodbye for a second. */
const GOODBYE_MS = 2000;

/** A bed's door to the ward. Nothing here can hold up the bed. */
export class BedLink extends Teller<BedEvents> {
  view = UNLINKED;
  private readonly soundings: Soundings;
  private readonly keeper: WardKeeper<ToBed, FromBed>;
  private isOutboxEmpty = false;

  /** `state` is called every second, and at each `changed`. */
  constructor(
    private setup: BedSetup,
    private readonly state: () => BedState,
    private readonly outbox: Outbox,
  ) {
    super();
    this.soundings = new Soundings(() => performance.now() / 1000, outbox.read());
    this.keeper = new WardKeeper({
      start: () => ({ type: 'bed', setup: { id: this.setup.id, invitation: this.setup.invitation } }),
      hear: (news) => this.hear(news),
      failed: (notice) => {
        this.show({ ...UNLINKED, link: 'lost', line: 'down' });
        this.tell('fault', notice);
      },
    });
  }

  /** Call it whenever the alarms may have changed. It sends nothing unless they have. */
  changed(): void {
    if (this.soundings.follow(this.state().alarms)) this.report();
  }

  /** Whether the alarm is on, and a station has confirmed that it shows it. */
  hasDelivered(id: AlarmId): boolean {
    return this.soundings.isReceived(id);
  }

  /** Call it with every update, the breathing wave included. It does nothing unless `view.watched`. `t` is `playback.t`. */
  sendWaves(runs: readonly WaveRun[], t: number): void {
    if (this.view.watched) this.keeper.send({ type: 'waves', runs, t });
  }

  /** Any JSON value of up to 16 kB. It arrives once or not at all. */
  sendVoice(stationId: string, signal: unknown): void {
    this.keeper.send({ type: 'voice', to: stationId, json: signalText(signal) });
  }

  /** Says goodbye, so that stations show "stopped at the bed", and then ends the worker. */
  stop(): void {
    this.keeper.send({ type: 'goodbye', report: this.soundings.report({ ...this.state(), alarms: [] }) });
    this.keeper.close(GOODBYE_MS);
  }

  /** Ends without a word, so that stations raise the alarm. */
  close(): void {
    this.keeper.close();
  }

  /** For good: a demo that came back once the patient's monitoring had stopped would pass for the bed. */
  private standDown(): void {
    this.close();
    this.outbox.write([]);
    this.show({ ...UNLINKED, link: 'lost', overruled: true });
  }

  private report(): void {
    if (this.view.overruled) return;
    this.keeper.send({ type: 'report', report: this.soundings.report(this.state()) });
    this.keepUndelivered();
  }

  /** At every report and receipt, since a crash gives no warning. */
  private keepUndelivered(): void {
    const { undelivered } = this.soundings;
    if (undelivered.length > 0 || !this.isOutboxEmpty) this.outbox.write(undelivered);
    this.isOutboxEmpty = undelivered.length === 0;
  }

  private show(view: BedView): void {
    if (JSON.stringify(view) === JSON.stringify(this.view)) return;
    this.view = view;
    this.tell('change');
  }

  private hear(news: FromBed): void {
    switch (news.type) {
      case 'view':
        if (news.view.overruled) return this.standDown();
        this.report();
        return this.show(news.view);
      case 'acknowledge':
        return this.acknowledge(news.key, news.by);
      case 'receipt':
        this.soundings.confirm(news.keys);
        return this.keepUndelivered();
      case 'say':
        return this.tell('say', news.message, news.by);
      case 'voice':
        return this.tell('voice', news.from, news.signal);
      case 'key':
        this.setup = { ...this.setup, invitation: { ...this.setup.invitation, key: news.key } };
        this.keeper.restart();
        this.show(UNLINKED);
        return this.tell('key', news.key);
    }
  }

  private acknowledge(key: string, by: string): void {
    this.changed();
    const id = this.soundings.awaiting(key);
    if (!id) return;
    // Whoever answers it has had it, even if their receipt was lost.
    this.soundings.confirm([key]);
    this.tell('acknowledge', id, by);
    this.changed();
  }
}
