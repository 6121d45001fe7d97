import { css, html, svg, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { baseStyles } from '../design/base-styles.ts';
import { styleText } from '../design/style-text.ts';
import { durationText } from '../words/times.ts';
import { alarmBand } from './bands.ts';
import { Surface } from './canvas.ts';
import { followKey } from './keys.ts';
import { rangeOf } from './plot.ts';
import './pollex-review-band.ts';
import { ReviewElement } from './review-element.ts';
import { lengthOf, shareAt, timeAt, wholeOf } from './span.ts';
import { timeColumns } from './timeline-styles.ts';
import { trendLanes } from './trend-lanes.ts';

const TICK_SPACING_PX = 110;
/** Nearer the end than this, a tick's words would be cut. */
const TICK_TEXT_PX = 64;

/** The whole recording in small, with the part on show framed, above the time axis of that part. */
@customElement('pollex-review-overview')
export class PollexReviewOverview extends ReviewElement {
  private readonly surface = new Surface(this);

  override render(): TemplateResult {
    const { review } = this;
    const { outline, events, axis, span, readS } = review;
    const { width } = this.surface;
    const whole = wholeOf(outline.durationS);
    const [from, to] = [span.fromS, span.toS].map((t) => 100 * shareAt(whole, t));
    const shown = durationText(Math.round(lengthOf(span)));
    return html`
      <p class="cursor" role="group" aria-label="Cursor"><b>${axis.time(readS)}</b> ${axis.day(readS)}</p>
      <div
        class="whole"
        role="slider"
        tabindex="0"
        aria-label="Overview"
        aria-valuemin="0"
        aria-valuemax=${whole.toS}
        aria-valuenow=${span.fromS}
        aria-valuetext="${shown} from ${axis.moment(span.fromS)}"
        @keydown=${(event: KeyboardEvent) => followKey(review, event)}
        @pointerdown=${this.point}
        @pointermove=${this.point}
      >
        ${guard(
          [outline],
          () =>
            html`${this.renderLine()}
              <pollex-review-band
                .span=${whole}
                .stretches=${alarmBand(events)}
                .names=${'none'}
              ></pollex-review-band>`,
        )}
        <div class="frame" .style=${styleText({ left: `${from}%`, width: `${to - from}%` })}></div>
      </div>
      <p class="shown">Showing ${shown}</p>
      <div class="axis" aria-hidden="true">
        ${axis
          .ticks(span, Math.max(3, width / TICK_SPACING_PX))
          .filter(({ t }) => (1 - shareAt(span, t)) * width > TICK_TEXT_PX)
          .map(
            ({ t, text }) => html`<span .style=${styleText({ '--at': `${100 * shareAt(span, t)}%` })}>${text}</span>`,
          )}
      </div>
    `;
  }

  /** The first trend, as a landmark. */
  private renderLine(): TemplateResult[] {
    const { trend, vitals, durationS } = this.review.outline;
    return trendLanes(vitals, [])
      .slice(0, 1)
      .map(({ vitals: [name], colour, leastSpan }) => {
        const { mean } = trend.vitals[name];
        const [min, max] = rangeOf([mean], leastSpan);
        const points = Array.from(mean, (value, bin) => {
          if (Number.isNaN(value)) return '';
          return `${Number.isFinite(mean[bin - 1]) ? 'L' : 'M'}${trend.startS + (bin + 0.5) * trend.binS} ${max - value}`;
        });
        return html`<svg
          viewBox="0 0 ${wholeOf(durationS).toS} ${max - min}"
          preserveAspectRatio="none"
          aria-hidden="true"
        >
          ${svg`<path d=${points.join('')} stroke="var(${colour})" />`}
        </svg>`;
      });
  }

  private point(event: PointerEvent): void {
    const strip = event.currentTarget as HTMLElement;
    if (event.type === 'pointerdown') strip.setPointerCapture(event.pointerId);
    if (!strip.hasPointerCapture(event.pointerId)) return;
    const { left, width } = strip.getBoundingClientRect();
    this.review.centreOn(timeAt(wholeOf(this.review.outline.durationS), (event.clientX - left) / width));
  }

  static override styles = [
    baseStyles,
    timeColumns,
    css`
      :host {
        display: grid;
        grid-template: 'cursor whole' var(--touch) 'shown axis' 22px / var(--time-left) minmax(0, 1fr);
        align-items: center;
        border-bottom: 1px solid var(--edge);
        color: var(--text-quiet);
        font-size: 0.8125rem;
        white-space: nowrap;
      }
      .cursor {
        grid-area: cursor;
      }
      b {
        color: var(--text);
        font-size: 1.375rem;
        font-weight: 600;
      }
      .shown {
        grid-area: shown;
      }
      .whole,
      .axis {
        position: relative;
        height: 100%;
      }
      .whole {
        grid-area: whole;
        display: grid;
        grid-template: minmax(0, 1fr) 12px / minmax(0, 1fr);
        background: var(--panel);
        cursor: pointer;
        touch-action: pan-y;
      }
      svg {
        width: 100%;
        height: 100%;
        fill: none;
      }
      path {
        vector-effect: non-scaling-stroke;
      }
      pollex-review-band {
        grid-row: 2;
      }
      .frame {
        position: absolute;
        min-width: 3px;
        height: 100%;
        border: 1px solid var(--text);
        border-radius: 3px;
        background: color-mix(in srgb, var(--text) 8%, transparent);
      }
      .axis {
        grid-area: axis;
        overflow: hidden;
      }
      .axis span {
        position: absolute;
        bottom: 0;
        left: var(--at);
        padding-left: 4px;
        border-left: 1px solid var(--edge);
      }
      @media (width < 600px) {
        :host {
          grid-template:
            'cursor cursor shown' auto 'whole whole whole' var(--touch) '. axis axis' 22px / var(--time-left)
            minmax(0, 1fr) auto;
        }
      }
    `,
  ];
}
