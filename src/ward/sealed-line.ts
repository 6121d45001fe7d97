import type { Carrier, OpenCarrier } from './carrier.ts';
import type { Address, Line, LineListener, LineState } from './line.ts';
import { Assembly, cutUp } from './pieces.ts';
import type { Sealing } from './sealing.ts';

/** Lets jobs run side by side, and hands over their results in the order in which they began. */
class InOrder {
  private last: Promise<unknown> = Promise.resolve();

  add<Result>(job: Promise<Result>, use: (result: Result) => void): void {
    const turn = this.last.then(() => job);
    // A failure surfaces as an unhandled rejection, and does not hold up the jobs behind it.
    void turn.then(use);
    this.last = turn.catch(() => undefined);
  }
}

/** A line over any carrier: it seals what goes out, and passes on only what opens. */
export class SealedLine implements Line {
  private readonly outgoing = new InOrder();
  private readonly incoming = new InOrder();
  private readonly assembly = new Assembly();
  private carrier: Carrier | null = null;
  private state: LineState | 'closed' | null = null;

  constructor(
    private readonly sealing: Sealing,
    openCarrier: OpenCarrier,
    listenTo: readonly Address[],
    private readonly listener: LineListener,
  ) {
    this.outgoing.add(Promise.all(listenTo.map((address) => sealing.topicOf(address))), (topics) => {
      if (this.state === 'closed') return;
      this.carrier = openCarrier(topics, {
        message: (topic, sealed) => {
          if (topics.includes(topic)) this.receive(topic, sealed);
        },
        state: (state) => this.enter(state),
      });
    });
  }

  send(address: Address, content: unknown): void {
    if (this.state !== 'up') return;
    const naming = this.sealing.topicOf(address);
    for (const piece of cutUp(content)) {
      const sealing = naming.then(async (topic) => ({ topic, sealed: await this.sealing.seal(topic, piece) }));
      this.outgoing.add(sealing, ({ topic, sealed }) => this.carrier?.publish(topic, sealed));
    }
  }

  /** What was sent before still goes out. The listener hears no more. */
  close(): void {
    if (this.state === 'closed') return;
    this.state = 'closed';
    this.outgoing.add(Promise.resolve(), () => this.carrier?.close());
  }

  private receive(topic: string, sealed: Uint8Array): void {
    this.incoming.add(this.sealing.open(topic, sealed), (piece) => {
      const message = piece && this.assembly.add(piece);
      if (message && this.state !== 'closed') this.listener.message(message.content);
    });
  }

  private enter(state: LineState): void {
    if (this.state === 'closed' || this.state === state) return;
    this.state = state;
    this.listener.state(state);
  }
}
