import type { Mark } from '../core/chart.ts';
import type { MonitorEvent } from '../core/events.ts';
import { samplesBefore, type Channel, type SampleBlock } from '../core/signals.ts';
import { vitalsRowOf } from '../core/vitals-row.ts';
import type { Addition } from '../storage/library/library.ts';
import type { Stretch } from './recorder-protocol.ts';

/** Puts stretches of monitoring on a recording's own time, and marks whatever is missing between them. */
export class RecordingTimeline {
  /** Where the last stretch ended, on the source's time. */
  private lastToS: number | null = null;
  private channelsKey = '';
  /** Nothing before this is taken: it is from before the recording began, or has been written already. */
  private floorS: number;

  /** The recording's 0 is the source's `offsetS`, and it already holds `heldS` seconds. */
  constructor(
    private readonly offsetS: number,
    heldS: number,
  ) {
    this.floorS = offsetS + heldS;
  }

  /** Null for a stretch that is wholly in the past. */
  additionOf(stretch: Stretch): Addition | null {
    const { fromS, toS, channels, blocks, reports, events } = stretch;
    if (toS <= (this.lastToS ?? this.floorS)) return null;
    const opening = fromS === this.lastToS ? [] : this.takeUp(stretch);
    const key = JSON.stringify(channels);
    const changed = key !== this.channelsKey;
    this.channelsKey = key;
    this.lastToS = toS;
    const recent = events.filter(({ t }) => t >= this.floorS);
    return {
      channels: changed ? channels.map(lasting) : undefined,
      blocks: blocks.flatMap((block) => this.blockOf(block)),
      rows: recent.flatMap((event) => (event.type === 'vitals' ? this.moved(vitalsRowOf(event)) : [])),
      beatsS: recent.flatMap(({ type, t }) => (type === 'beat' ? this.timeOf(t) : [])),
      marks: [...opening, ...events.flatMap(marksOf)].map((mark) => this.markOf(mark)),
      reports: reports.map((report) => this.moved(report)),
    };
  }

  markOf(mark: Mark): Mark {
    const moved = this.moved(mark);
    if ('startS' in moved) return { ...moved, startS: moved.startS - this.offsetS };
    if ('untilS' in moved) return { ...moved, untilS: this.timeOf(moved.untilS) };
    return 'reading' in moved ? { ...moved, reading: this.moved(moved.reading) } : moved;
  }

  /** After a break, or at the start, the alarms that are on must be said again. */
  private takeUp({ fromS, standing }: Stretch): Mark[] {
    this.floorS = this.lastToS ?? this.floorS;
    const t = Math.max(fromS, this.floorS);
    const restated = standing.map((event) => ({ ...event, t }));
    return this.floorS > this.offsetS ? [{ type: 'interruption', t: this.floorS, untilS: t }, ...restated] : restated;
  }

  private blockOf({ channel, startS, samples }: SampleBlock): SampleBlock[] {
    const early = samplesBefore(this.floorS - startS, channel.rateHz);
    if (early >= samples.length) return [];
    const firstS = this.timeOf(startS + early / channel.rateHz);
    return [{ channel: lasting(channel), startS: firstS, samples: samples.subarray(early) }];
  }

  private moved<Timed extends { readonly t: number }>(timed: Timed): Timed {
    return { ...timed, t: this.timeOf(timed.t) };
  }

  private timeOf(sourceS: number): number {
    return Math.max(0, sourceS - this.offsetS);
  }
}

/** A device that is connected again comes on a new link. Named after the device instead, its channels stay the same. */
function lasting(channel: Channel): Channel {
  const { device, id, clock } = channel;
  const renamed = (name: string): string => device + name.slice(name.indexOf('/'));
  return device ? { ...channel, id: renamed(id), clock: renamed(clock) } : channel;
}

function marksOf(event: MonitorEvent): Mark[] {
  const { type } = event;
  return type === 'alarm' || type === 'alarm-held' || type === 'cuff' || type === 'reading' ? [event] : [];
}
