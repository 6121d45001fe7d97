/** Who a message is for. A topic is derived from this and the ward's key, and names no one. */
export type Address =
  /** Every station. */
  | { readonly to: 'stations' }
  /** Every bed and every station. */
  | { readonly to: 'everyone' }
  /** One bed or one station, by its random id. */
  | { readonly to: 'member'; readonly id: string };

/** `refused`: the broker turned down the user name or password. */
export type LineState = 'connecting' | 'up' | 'down' | 'refused';

export interface LineListener {
  /** Sealed by a holder of the key for an address that is listened to. It is not yet validated, and may be old or a repeat. */
  message(content: unknown): void;
  state(state: LineState): void;
}

/** An encrypted way to the rest of the ward. It reconnects by itself. */
export interface Line {
  /**
   * Plain data, typed arrays of bytes included; more than 256 KiB throws. Kept in order, and dropped while the line is
   * not up: nothing queues. A sender that listens to the address hears its own message.
   */
  send(address: Address, content: unknown): void;
  close(): void;
}

export type OpenLine = (listenTo: readonly Address[], listener: LineListener) => Line;
