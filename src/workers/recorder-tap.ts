import type { MonitorEvent } from '../core/events.ts';
import type { Channel } from '../core/signals.ts';
import type { Delivery } from '../hw/hub/delivery.ts';
import type { Stretch } from './recorder-protocol.ts';

/** Copies what a Monitor is given, and what it finds, to the recorder. It never waits for an answer. */
export class RecorderTap {
  port: { postMessage(stretch: Stretch): void } | null = null;
  private channels: readonly Channel[] = [];
  private readonly standing = new Map<string, Stretch['standing'][number]>();

  /** A fresh Monitor has started. */
  begin(channels: readonly Channel[]): void {
    this.channels = channels;
    this.standing.clear();
  }

  hear(fromS: number, toS: number, { channels, blocks, reports }: Delivery, events: readonly MonitorEvent[]): void {
    this.channels = channels ?? this.channels;
    const standing = [...this.standing.values()];
    this.port?.postMessage({ fromS, toS, channels: this.channels, standing, blocks, reports, events });
    for (const event of events) {
      if (event.type !== 'alarm' && event.type !== 'alarm-held') continue;
      const stands = event.type === 'alarm' ? event.state === 'on' : event.reason !== null;
      if (stands) this.standing.set(event.type + event.id, event);
      else this.standing.delete(event.type + event.id);
    }
  }
}
