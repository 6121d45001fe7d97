import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Span } from '../../workers/review-protocol.ts';
import type { Stretch } from './bands.ts';
import { canvasFont, paletteOf, Surface, type Palette } from './canvas.ts';
import { shareAt } from './span.ts';

/** A second's alarm still shows in a day. */
const LEAST_WIDTH_PX = 2;
const TEXT_INSET_PX = 4;
/** Too narrow to hold the start of its name, which follows it instead. */
const NARROW_PX = 40;
const FONT_PX = 12;
const TINT = 0.38;
/** A name cut shorter than this says nothing. */
const FEWEST_LETTERS = 10;

interface Placed {
  readonly stretch: Stretch;
  readonly left: number;
  readonly right: number;
}

/** Stretches of time along one strip, each named where there is room. Later ones are drawn over earlier ones. */
@customElement('pollex-review-band')
export class PollexReviewBand extends LitElement {
  @property({ attribute: false }) span!: Span;
  @property({ attribute: false }) stretches: readonly Stretch[] = [];
  /** Whether a name may run on past the end of its stretch. */
  @property({ attribute: false }) names: 'within' | 'beside' | 'none' = 'within';
  private readonly surface = new Surface(this);

  override render(): TemplateResult {
    return html`<canvas aria-hidden="true"></canvas>`;
  }

  protected override updated(): void {
    const { width, height } = this.surface;
    const context = this.renderRoot.querySelector('canvas')?.getContext('2d');
    if (!context || width === 0) return;
    Object.assign(context.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    context.scale(devicePixelRatio, devicePixelRatio);
    const palette = paletteOf(this);
    const placed = this.place();
    for (const { stretch, left, right } of placed) {
      // Overlapping alarms of one colour would otherwise pass for a single long one.
      if (stretch.solid && this.names !== 'none') context.clearRect(left - 1, height, 1, -height * stretch.height);
      context.fillStyle = palette(stretch.colour);
      // A tinted hairline would be missed.
      const isSpike = stretch.height === 1 && right - left <= LEAST_WIDTH_PX;
      context.globalAlpha = stretch.solid || isSpike ? 1 : TINT;
      context.fillRect(left, height, right - left, -height * stretch.height);
    }
    context.globalAlpha = 1;
    if (this.names !== 'none') this.name(context, placed, palette);
  }

  private place(): Placed[] {
    const { span, surface } = this;
    return this.stretches
      .filter(({ fromS, toS }) => toS >= span.fromS && fromS <= span.toS)
      .map((stretch) => {
        const [from, to] = [stretch.fromS, stretch.toS].map((t) => Math.round(shareAt(span, t) * surface.width));
        const left = Math.min(Math.max(0, from), surface.width - LEAST_WIDTH_PX);
        return { stretch, left, right: Math.max(left + LEAST_WIDTH_PX, Math.min(surface.width, to)) };
      });
  }

  /** The topmost are named first, and no name covers another stretch. */
  private name(context: CanvasRenderingContext2D, placed: readonly Placed[], palette: Palette): void {
    const { width, height } = this.surface;
    const covered = new Uint8Array(Math.ceil(width) + 1);
    Object.assign(context, { font: canvasFont(FONT_PX), textBaseline: 'middle', lineWidth: 3, lineJoin: 'round' });
    Object.assign(context, { fillStyle: palette('--text'), strokeStyle: palette('--ground') });
    const lefts = new Uint8Array(covered.length);
    for (const { left } of placed) lefts[Math.round(left)] = 1;
    for (const { stretch, left, right } of placed.toReversed()) {
      const isNarrow = this.names === 'beside' && right - left < NARROW_PX;
      const from = Math.round((isNarrow ? right : left) + TEXT_INSET_PX);
      const nextLeft = lefts.indexOf(1, Math.round(left) + 1);
      const limit = Math.min(this.names === 'within' ? right : width, nextLeft === -1 ? width : nextLeft);
      const text = covered[from] ? '' : this.fitted(context, stretch.text, limit - from - TEXT_INSET_PX);
      context.strokeText(text, from, height / 2 + 1);
      context.fillText(text, from, height / 2 + 1);
      covered.fill(1, left, right);
    }
  }

  private fitted(context: CanvasRenderingContext2D, text: string, roomPx: number): string {
    if (roomPx < FONT_PX / 2) return '';
    const neededPx = context.measureText(text).width;
    if (neededPx <= roomPx) return text;
    const kept = Math.floor((text.length * (roomPx - FONT_PX)) / neededPx);
    return kept >= FEWEST_LETTERS ? `${text.slice(0, kept)}…` : '';
  }

  static override styles = css`
    :host {
      display: block;
      position: relative;
    }
    canvas {
      position: absolute;
      width: 100%;
      height: 100%;
    }
  `;
}
