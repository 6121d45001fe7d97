import type { LineState } from './line.ts';

/** Moves sealed bytes by topic, to every subscriber and so to the sender too if it is one. It holds no key. */
export interface Carrier {
  /** Dropped unless the carrier is up. */
  publish(topic: string, sealed: Uint8Array): void;
  close(): void;
}

export interface CarrierListener {
  /** Anyone may have sent this, on any topic. */
  message(topic: string, sealed: Uint8Array): void;
  state(state: LineState): void;
}

export type OpenCarrier = (topics: readonly string[], listener: CarrierListener) => Carrier;
