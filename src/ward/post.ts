import { randomId } from './freshness.ts';
import type { Address, Line, LineState, OpenLine } from './line.ts';
import { readMessage, VERSION, type Message, type Order } from './messages.ts';

/** What a bed or a station is given to run on. */
export interface Footing {
  readonly id: string;
  /** For being handed a new key. */
  readonly publicKey: string;
  readonly openLine: OpenLine;
  readonly clockS: () => number;
}

/** One member's use of the line: what goes out is versioned, and what comes in is validated. */
export class Post {
  state: LineState = 'connecting';
  private readonly run = randomId();
  private seq = 0;
  private readonly line: Line;

  constructor(
    private readonly footing: Footing,
    alsoListenTo: readonly Address[],
    hear: (message: Message) => void,
  ) {
    this.line = footing.openLine([{ to: 'everyone' }, { to: 'member', id: footing.id }, ...alsoListenTo], {
      state: (state) => (this.state = state),
      message: (content) => {
        const message = readMessage(content);
        if (message) hear(message);
      },
    });
  }

  /** Lets a reader put this member's messages in order. */
  stamp(): { readonly run: string; readonly seq: number } {
    return { run: this.run, seq: this.seq++ };
  }

  isOwn({ run }: { readonly run: string }): boolean {
    return run === this.run;
  }

  send(address: Address, message: Message): void {
    this.line.send(address, { version: VERSION, ...message });
  }

  /** `from` and `token` are those of the member's latest message. A command that is repeated keeps its `id`. */
  command({ from, token }: { readonly from: string; readonly token: string }, order: Order, id = randomId()): void {
    this.send({ to: 'member', id: from }, { type: 'command', from: this.footing.id, id, token, order });
  }

  close(): void {
    this.line.close();
  }
}
