import { clamp } from '../../core/dsp/statistics.ts';
import type { Channel } from '../../core/signals.ts';
import { plethChannel } from '../../core/waves/display-waves.ts';
import { isCancellation } from '../../workers/job-worker.ts';
import type { NoteMark, Outline, Span } from '../../workers/review-protocol.ts';
import { eventsOf, type EventKind, type ReviewEvent } from './events.ts';
import { ReviewData } from './review-data.ts';
import { holds, lengthOf, panned, spanAround, timeAt, wholeOf, zoomed } from './span.ts';
import { TimeAxis } from './time-axis.ts';
import { sortChannels } from './wave-lanes.ts';

/** Beyond this, beats run into each other even on a wide screen. */
const LONGEST_WAVES_S = 61;
/** Matching costs time in proportion to the span, and beyond this there are more pulses than pixels. */
const LONGEST_PULSES_S = 1201;
/** The length of a rhythm strip. */
const STRIP_S = 10;
/** An alarm's cause comes before it, so a jump shows more of the past than of the future. */
const JUMP = { lengthS: 30, share: 2 / 3 };

type Choices = Pick<Review, 'otherChannels' | 'spectrogramId' | 'filter' | 'calipersS' | 'draft' | 'problem'>;

/** Where the user is in one recording, and what they have chosen to see. Fires `change`. */
export class Review extends EventTarget {
  readonly data: ReviewData;
  outline!: Outline;
  axis!: TimeAxis;
  events: readonly ReviewEvent[] = [];
  span: Span = wholeOf(0);
  /** Put down by a tap, a key or a jump, and dropped once it is out of sight. */
  cursorS: number | null = null;
  hoverS: number | null = null;
  calipersS: readonly [number, number] | null = null;
  /** The note that is being written or changed. */
  draft: NoteMark | null = null;
  /** Without one, everything but the alarm log, which repeats the alarms. */
  filter: EventKind | null = null;
  otherChannels = false;
  spectrogramId: string | null = null;
  problem: string | null = null;

  private constructor(readonly id: string) {
    super();
    this.data = new ReviewData(id, this.changed.bind(this), this.fail.bind(this));
  }

  static async open(id: string): Promise<Review> {
    const review = new Review(id);
    try {
      review.take(await review.data.open());
    } catch (error) {
      review.data.close();
      throw error;
    }
    review.showAll();
    return review;
  }

  /** Where a note would go, or a replay start. */
  get hereS(): number {
    return Math.min(this.cursorS ?? timeAt(this.span, 0.5), this.outline.durationS);
  }

  /** The moment whose values are read out. */
  get readS(): number {
    return this.hoverS ?? this.hereS;
  }

  get showsWaves(): boolean {
    return lengthOf(this.span) <= LONGEST_WAVES_S;
  }

  get showsPulses(): boolean {
    return lengthOf(this.span) <= LONGEST_PULSES_S && plethChannel(this.outline.channels) !== undefined;
  }

  get listed(): ReviewEvent[] {
    return this.events.filter(({ kind }) => (this.filter ? kind === this.filter : kind !== 'log'));
  }

  get previous(): ReviewEvent | undefined {
    return this.listed.findLast(({ t }) => (this.cursorS === null ? t <= this.span.toS : t < this.cursorS));
  }

  get next(): ReviewEvent | undefined {
    return this.listed.find(({ t }) => (this.cursorS === null ? t >= this.span.fromS : t > this.cursorS));
  }

  /** Takes in what has been recorded since. A view of the end stays at the end. */
  async refresh(): Promise<void> {
    try {
      const outline = await this.data.open();
      const { span } = this;
      const atEnd = span.toS >= this.outline.durationS;
      this.take(outline);
      this.problem = null;
      if (!atEnd) this.show(span);
      else if (span.fromS === 0) this.showAll();
      else this.show(spanAround(outline.durationS, 1, lengthOf(span), outline.durationS));
    } catch (error) {
      if (!isCancellation(error)) this.fail('The recording could not be read again', error);
    }
  }

  choose(choices: Partial<Choices>): void {
    Object.assign(this, choices);
    if ('otherChannels' in choices || 'spectrogramId' in choices) this.show(this.span);
    else this.changed();
  }

  showAll(): void {
    this.show(wholeOf(this.outline.durationS));
  }

  showStrip(): void {
    this.centreOn(this.hereS, STRIP_S);
  }

  centreOn(t: number, lengthS = lengthOf(this.span)): void {
    this.show(spanAround(t, 0.5, lengthS, this.outline.durationS));
  }

  zoom(factor: number, aboutS = this.hereS): void {
    this.show(zoomed(this.span, factor, aboutS, this.outline.durationS));
  }

  pan(share: number): void {
    this.show(panned(this.span, share, this.outline.durationS));
  }

  jumpTo(event: ReviewEvent | undefined): void {
    if (!event) return;
    this.show(spanAround(event.t, JUMP.share, Math.min(lengthOf(this.span), JUMP.lengthS), this.outline.durationS));
    this.cursorS = event.t;
    this.hover(null);
  }

  placeCursor(t: number): void {
    this.cursorS = clamp(t, this.span.fromS, this.span.toS);
    this.hover(null);
  }

  hover(t: number | null): void {
    this.hoverS = t;
    this.data.wantRow(Math.floor(this.readS));
    this.changed();
  }

  /** They open on the two beats nearest the cursor, or else a second apart. */
  toggleCalipers(): void {
    if (this.calipersS) return this.choose({ calipersS: null });
    if (!this.showsWaves) this.showStrip();
    const { span, hereS } = this;
    const beatsS = this.data.view?.beatsS.filter((t) => holds(span, t)) ?? [];
    const second = clamp(beatsS.findLastIndex((t) => t <= hereS) + 1, 1, beatsS.length - 1);
    const legs = spanAround(hereS - span.fromS, 0.5, 1, lengthOf(span));
    const apartS: [number, number] = [span.fromS + legs.fromS, span.fromS + legs.toS];
    this.choose({ calipersS: beatsS.length < 2 ? apartS : [beatsS[second - 1], beatsS[second]] });
  }

  /** Shows a note that has been saved. One with no text is gone. */
  showNote(note: NoteMark): void {
    const others = this.outline.marks.filter((mark) => mark.type !== 'note' || mark.id !== note.id);
    this.take({ ...this.outline, marks: [...others, note].sort((a, b) => a.t - b.t) });
    this.choose({ draft: null });
  }

  private take(outline: Outline): void {
    this.outline = outline;
    this.axis = new TimeAxis(outline.startMs, outline.durationS);
    this.events = eventsOf(outline);
  }

  private show(span: Span): void {
    this.span = span;
    if (this.cursorS !== null && !holds(span, this.cursorS)) this.cursorS = null;
    const channelIds = this.shownChannels().map(({ id }) => id);
    this.data.want({ span, channelIds, pulses: this.showsPulses, spectrogramId: this.spectrogramId });
    this.hover(null);
  }

  private shownChannels(): Channel[] {
    if (!this.showsWaves) return [];
    const { main, other } = sortChannels(this.outline.channels);
    return this.otherChannels || main.length === 0 ? [...main, ...other] : main;
  }

  private fail(what: string, error: unknown): void {
    this.choose({ problem: `${what}. ${reasonText(error)}` });
  }

  private changed(): void {
    this.dispatchEvent(new Event('change'));
  }
}

export const reasonText = (error: unknown): string => (error instanceof Error ? error.message : String(error));
