import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { clamp } from '../../core/dsp/statistics.ts';
import type { Span } from '../../workers/review-protocol.ts';
import { baseStyles } from '../design/base-styles.ts';
import { styleText } from '../design/style-text.ts';
import { followPreferences } from '../settings/preferences.ts';
import { Gestures } from './gestures.ts';
import { followKey, KEYS_TEXT } from './keys.ts';
import './pollex-review-band.ts';
import './pollex-review-calipers.ts';
import './pollex-review-plot.ts';
import { ReviewElement } from './review-element.ts';
import { sceneAfter, type Band, type Lane, type Moment, type Scene, type Sources } from './scene.ts';
import { shareAt, timeAt } from './span.ts';
import { laneStyles, timeColumns } from './timeline-styles.ts';

/** So that ten seconds are ruled like ECG paper, every 0.2 s. */
const WAVE_GRID_LINES = 60;
const TREND_GRID_LINES = 24;
const NO_PULSES: Sources['pulses'] = [];

/** Bands, waves and trends on one time axis, each with its value at the cursor. */
@customElement('pollex-review-timeline')
export class PollexReviewTimeline extends ReviewElement {
  private readonly preferences = followPreferences(this);
  private readonly gestures = new Gestures({
    zoom: (factor, about) => this.review.zoom(factor, timeAt(this.review.span, about)),
    pan: (share) => this.review.pan(share),
    tap: (place) => this.review.placeCursor(timeAt(this.review.span, place)),
    hover: (place) => this.review.hover(place === null ? null : timeAt(this.review.span, place)),
  });
  /** These are kept until what they come from changes, so that moving the cursor redraws no plot. */
  private drawn: { readonly sources: Sources; readonly scene: Scene } | null = null;
  private grid: { readonly span: Span; readonly wavesS: number[]; readonly trendsS: number[] } | null = null;

  protected override willUpdate(changed: PropertyValues<this>): void {
    super.willUpdate(changed);
    const { axis, span } = this.review;
    if (this.grid?.span !== span) {
      const [wavesS, trendsS] = [WAVE_GRID_LINES, TREND_GRID_LINES].map((most) =>
        axis.ticks(span, most).map(({ t }) => t),
      );
      this.grid = { span, wavesS, trendsS };
    }
    const sources = this.sources();
    if (sources) this.drawn = { sources, scene: sceneAfter(this.drawn, sources) };
  }

  private sources(): Sources | null {
    const { outline, events, data, showsWaves, showsPulses } = this.review;
    const pulses = showsPulses ? (data.pulses?.pulses ?? NO_PULSES) : null;
    const degrees = this.preferences.current.temperatureUnit;
    return data.view && { outline, events, view: data.view, showsWaves, pulses, degrees };
  }

  override render(): unknown {
    if (!this.drawn || !this.grid) return nothing;
    const { wavesS, trendsS } = this.grid;
    const { bands, waves, trends, otherWaves } = this.drawn.scene;
    const { data, readS, calipersS } = this.review;
    const moment = { t: readS, row: data.row?.row ?? null, calipersS };
    const lanes = (list: readonly Lane[], gridS: readonly number[]): unknown =>
      repeat(
        list,
        ({ key }) => key,
        (lane) => this.renderLane(lane, moment, gridS),
      );
    return html`
      <div class="lanes" aria-busy=${data.busy} .style=${styleText({ '--lanes': waves.length + trends.length || 1 })}>
        ${repeat(
          bands,
          ({ title }) => title,
          (band) => this.renderBand(band, moment),
        )}
        <div class="waves">
          ${lanes(waves, wavesS)}
          ${waves.length > 0 ? html`<pollex-review-calipers class="over" .review=${this.review}></pollex-review-calipers>` : nothing}
        </div>
        ${lanes(trends, trendsS)} ${lanes(otherWaves, wavesS)} ${this.renderSurface()}
      </div>
    `;
  }

  private renderBand({ title, stretches, names, read }: Band, moment: Moment): TemplateResult {
    return html`<div class="row band" role="group" aria-label=${title}>
      <p class="label"><span class="title">${title}</span> <span>${read(moment)}</span></p>
      <pollex-review-band .span=${this.review.span} .stretches=${stretches} .names=${names}></pollex-review-band>
    </div>`;
  }

  private renderLane(
    { title, unit, colour, plot, read }: Lane,
    moment: Moment,
    gridS: readonly number[],
  ): TemplateResult {
    const { value, remark } = this.review.data.row ? read(moment) : { value: '', remark: '' };
    return html`<div class="row lane ${plot.traces.length > 1 ? 'tall' : ''}" role="group" aria-label=${title}>
      <p class="label" .style=${styleText({ color: `var(${colour})` })}>
        <span class="title">${title} <span class="unit">${unit}</span></span>
        <span class="value">${value}</span> <span class="remark">${remark}</span>
      </p>
      <pollex-review-plot .span=${this.review.span} .plot=${plot} .gridS=${gridS}></pollex-review-plot>
    </div>`;
  }

  private renderSurface(): TemplateResult {
    const { gestures, review } = this;
    const { span, events, cursorS, hoverS, hereS } = review;
    const marked = events.filter(
      ({ kind, t, untilS = t }) =>
        (kind === 'note' || kind === 'interruption') && t <= span.toS && untilS >= span.fromS,
    );
    return html`<div
      class="over surface"
      role="application"
      tabindex="0"
      aria-label="Timeline"
      aria-description=${KEYS_TEXT}
      @keydown=${(event: KeyboardEvent) => followKey(review, event)}
      @wheel=${gestures}
      @pointerdown=${gestures}
      @pointermove=${gestures}
      @pointerup=${gestures}
      @pointercancel=${gestures}
      @pointerleave=${gestures}
    >
      ${marked.map(({ kind, t, untilS }) => this.renderLine(kind, t, untilS))}
      ${this.renderLine(cursorS === null ? 'cursor passing' : 'cursor', hereS)}
      ${hoverS === null ? nothing : this.renderLine('cursor passing', hoverS)}
    </div>`;
  }

  private renderLine(kind: string, fromS: number, toS = fromS): TemplateResult {
    const [from, to] = [fromS, toS].map((t) => 100 * clamp(shareAt(this.review.span, t), 0, 1));
    return html`<div class=${kind} .style=${styleText({ left: `${from}%`, width: `${to - from}%` })}></div>`;
  }

  static override styles = [baseStyles, timeColumns, laneStyles];
}
