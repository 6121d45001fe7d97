import type { MonitorEvent } from '../../core/events.ts';
import type { Monitor } from '../../core/monitor.ts';
import type { Report } from '../../core/reports.ts';
import type { Channel, SampleBlock } from '../../core/signals.ts';

/** What has come from all of a patient's devices since the last delivery. */
export interface Delivery {
  /** Null unless they have changed. */
  readonly channels: readonly Channel[] | null;
  readonly reports: readonly Report[];
  readonly blocks: readonly SampleBlock[];
}

export function deliver(monitor: Monitor, { channels, reports, blocks }: Delivery): MonitorEvent[] {
  if (channels) monitor.setChannels(channels);
  for (const report of reports) monitor.report(report);
  return blocks.flatMap((block) => monitor.push(block));
}
