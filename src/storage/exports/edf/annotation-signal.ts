import type { Annotation } from '../../../core/recording.ts';
import { oneLine, piecesOf, seconds, utf8 } from '../text.ts';

/** EDFlib cuts a longer text short, so ours go on in another annotation. */
const TEXT_BYTES = 512;
/** The list that gives a data record's own onset, such as "+2678400.123456", with its three closing bytes. */
const TIMEKEEPING_BYTES = 18;

/**
 * Spreads annotations over the data records, which all have the same room. Each goes in the record of its onset, or
 * in a nearby one if that is full, or in an earlier one if those to come could not hold the rest.
 */
export class AnnotationSignal {
  readonly samplesPerRecord: number;
  private readonly averageBytes: number;
  private leftBytes = 0;
  private next = 0;

  /** `originS` is the part of a second by which the first sample follows the header's start time. */
  constructor(
    private readonly annotations: readonly Annotation[],
    private readonly timing: { readonly originS: number; readonly recordS: number; readonly recordCount: number },
  ) {
    let largestBytes = 0;
    for (const annotation of annotations) {
      const { length } = this.listOf(annotation);
      this.leftBytes += length;
      largestBytes = Math.max(largestBytes, length);
    }
    this.averageBytes = Math.ceil(this.leftBytes / timing.recordCount);
    this.samplesPerRecord = Math.ceil((TIMEKEEPING_BYTES + this.averageBytes + largestBytes) / 2);
  }

  /** Call for each data record in turn, with its room, which holds zeros. */
  fill(record: number, room: Uint8Array): void {
    const { recordS, recordCount } = this.timing;
    const timekeeping = utf8(`${this.onsetOf(record * recordS)}\x14\x14\0`);
    room.set(timekeeping);
    for (let at = timekeeping.length; this.next < this.annotations.length; this.next++) {
      const annotation = this.annotations[this.next];
      const canWait = this.leftBytes <= (recordCount - record - 1) * this.averageBytes;
      if (canWait && annotation.timeS >= (record + 1) * recordS) return;
      const list = this.listOf(annotation);
      if (at + list.length > room.length) return;
      room.set(list, at);
      at += list.length;
      this.leftBytes -= list.length;
    }
  }

  private listOf({ timeS, durationS, label, note }: Annotation): Uint8Array {
    const texts = piecesOf(oneLine(`${label} ${note ?? ''}`), TEXT_BYTES).map((text) => `${text}\x14`);
    const duration = durationS && durationS > 0 ? `\x15${seconds(durationS)}` : '';
    return utf8(texts.length > 0 ? `${this.onsetOf(timeS)}${duration}\x14${texts.join('')}\0` : '');
  }

  private onsetOf(timeS: number): string {
    const onset = seconds(this.timing.originS + timeS);
    return onset.startsWith('-') ? onset : `+${onset}`;
  }
}
