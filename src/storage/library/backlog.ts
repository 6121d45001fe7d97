import type { Mark } from '../../core/chart.ts';
import { type Contents, endOf, extentOf, merged, NOTHING } from '../formats/pollex/contents.ts';

/** In samples: 16 MB, or about half an hour of all channels. */
const MAX_WEIGHT = 4_000_000;
/** About what the objects around a block, a row or a report weigh, in samples. */
const ITEM_WEIGHT = 50;
/** Marks are small and matter most, so they outlive the samples around them. This is days of them. */
const MAX_KEPT_MARKS = 5000;

/** What has been added and not yet saved. */
export class Backlog {
  private items: Contents[] = [];
  private weight = 0;
  /** The marks, channels and checkpoint of what was dropped. */
  private rescued: Contents = NOTHING;
  private lost: Extract<Mark, { type: 'interruption' }> | null = null;

  get isEmpty(): boolean {
    return this.items.length === 0 && this.rescued === NOTHING;
  }

  add(contents: Contents): void {
    this.items.push(contents);
    this.weight += weightOf(contents);
  }

  /** Drops the oldest, if there is more than may be held while nothing can be saved. */
  shed(): void {
    let count = 0;
    while (this.weight > MAX_WEIGHT) this.weight -= weightOf(this.items[count++]);
    if (count === 0) return;
    const dropped = merged([this.rescued, ...this.items.splice(0, count)]);
    const { channels, marks, checkpoint } = dropped;
    this.rescued = { ...NOTHING, channels, checkpoint, marks: marks.slice(-MAX_KEPT_MARKS) };
    const { firstS, lastS } = extentOf(dropped);
    if (firstS > lastS) return;
    const untilS = Math.max(lastS, endOf(dropped), this.lost?.untilS ?? 0);
    this.lost = { type: 'interruption', t: this.lost?.t ?? firstS, untilS };
  }

  take(): Contents {
    const all = merged([{ ...NOTHING, marks: this.lost ? [this.lost] : [] }, this.rescued, ...this.items]);
    [this.items, this.weight, this.rescued, this.lost] = [[], 0, NOTHING, null];
    return all;
  }
}

function weightOf({ blocks, rows, beatsS, reports, marks, annotations }: Contents): number {
  const items = 1 + blocks.length + rows.length + reports.length + marks.length + annotations.length;
  return blocks.reduce((sum, { samples }) => sum + samples.length, ITEM_WEIGHT * items + beatsS.length);
}
