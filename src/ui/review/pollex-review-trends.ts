import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { baseStyles } from '../design/base-styles.ts';
import '../design/pollex-notice.ts';
import type { Monitoring } from '../state/monitoring.ts';
import './pollex-review-events.ts';
import './pollex-review-extras.ts';
import './pollex-review-note.ts';
import './pollex-review-overview.ts';
import './pollex-review-timeline.ts';
import './pollex-review-tools.ts';
import { ReviewElement } from './review-element.ts';

/** The Trends tab: the timeline under its controls, beside the list of events. */
@customElement('pollex-review-trends')
export class PollexReviewTrends extends ReviewElement {
  @property({ attribute: false }) monitoring: Monitoring | null = null;
  private wasWriting = false;

  override render(): TemplateResult {
    const { review, monitoring } = this;
    const { draft, problem } = review;
    return html`
      <div class="time">
        <div class="controls">
          <pollex-review-tools .review=${review}></pollex-review-tools>
          ${draft && keyed(draft, html`<pollex-review-note .review=${review} .note=${draft} .monitoring=${monitoring}></pollex-review-note>`)}
          ${problem && html`<pollex-notice role="alert" @dismiss=${() => review.choose({ problem: null })}>${problem}</pollex-notice>`}
          <pollex-review-overview .review=${review}></pollex-review-overview>
        </div>
        <pollex-review-timeline .review=${review}></pollex-review-timeline>
        <pollex-review-extras .review=${review}></pollex-review-extras>
      </div>
      <pollex-review-events
        role="region"
        aria-label="Events"
        .review=${review}
        @jump=${this.revealTimeline}
      ></pollex-review-events>
    `;
  }

  /** The focus would otherwise vanish with the note's form. */
  protected override updated(): void {
    const writing = this.review.draft !== null;
    if (this.wasWriting && !writing)
      this.renderRoot.querySelector('pollex-review-tools')?.shadowRoot?.querySelector<HTMLElement>('.note')?.focus();
    this.wasWriting = writing;
  }

  /** On a narrow screen the list is below it. */
  private revealTimeline(): void {
    const time = this.renderRoot.querySelector('.time');
    if (time && time.getBoundingClientRect().top < 0) time.scrollIntoView();
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        align-items: start;
        gap: 8px var(--gutter);
        padding: 0 var(--gutter) var(--gutter);
      }
      .controls {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 6px;
        padding-top: 6px;
        background: var(--ground);
      }
      pollex-review-events {
        max-height: 60dvh;
      }
      @media (height >= 700px) and (width >= 600px) {
        .controls {
          position: sticky;
          top: 0;
          z-index: 2;
        }
      }
      @media (width >= 1100px) {
        :host {
          grid-template-columns: minmax(0, 1fr) 280px;
        }
        pollex-review-events {
          position: sticky;
          top: 0;
          max-height: calc(100dvh - 140px);
          padding-top: 6px;
        }
      }
    `,
  ];
}
