import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { asksForShiftReport } from '../app/routes.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { durationText } from '../words/times.ts';
import './pollex-review-trends.ts';
import { reasonText, Review } from './review.ts';
import { SHIFT_REPORT, tabsFor, TRENDS, type Tab } from './tabs.ts';

const TAB_STEPS: Readonly<Partial<Record<string, number>>> = { ArrowLeft: -1, ArrowRight: 1 };

/** One recording. Fires a bubbling `replay`, whose detail is `{ id, startS }`. */
@customElement('pollex-review-screen')
export class PollexReviewScreen extends LitElement {
  @property({ attribute: false }) recordingId = '';
  @property({ attribute: false }) monitoring: Monitoring | null = null;
  @state() private review: Review | null = null;
  @state() private failure: string | null = null;
  @state() private tab = TRENDS;
  /** A tab that has been seen is kept, so that its work goes on and its results stay. */
  @state() private seen: ReadonlyMap<Tab, 'loaded' | 'failed'> = new Map();
  private opening: Promise<Review> | null = null;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('recordingId')) void this.open();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.close();
  }

  private async open(): Promise<void> {
    this.close();
    if (asksForShiftReport()) void this.chooseTab(SHIFT_REPORT);
    const opening = (this.opening = Review.open(this.recordingId));
    try {
      const review = await opening;
      if (opening === this.opening) this.review = review;
      else review.data.close();
    } catch (error) {
      if (opening === this.opening) this.failure = `This recording could not be opened. ${reasonText(error)}`;
    }
  }

  private close(): void {
    this.review?.data.close();
    this.review = this.opening = this.failure = null;
    this.tab = TRENDS;
    this.seen = new Map([[TRENDS, 'loaded']]);
  }

  override render(): unknown {
    const { review, failure } = this;
    if (failure)
      return html`<div class="message">
        <p role="alert">${failure}</p>
        <button @click=${this.open}>Try again</button>
      </div>`;
    if (!review) return html`<p class="message" role="status">Opening the recording…</p>`;
    const tabs = tabsFor(review.outline);
    return keyed(
      review,
      html`
        <div class="head">
          ${this.renderFacts(review)}
          <div role="tablist" aria-label="Review" @keydown=${(event: KeyboardEvent) => this.stepTab(event, tabs)}>
            ${tabs.map((tab) => this.renderTab(tab))}
          </div>
        </div>
        ${review.outline.warnings.map((warning) => html`<p class="warning">${warning}</p>`)}
        ${tabs.map((tab) => html`<div role="tabpanel" aria-label=${tab.title} ?hidden=${tab !== this.tab}>${this.renderPanel(tab, review)}</div>`)}
      `,
    );
  }

  private renderFacts(review: Review): TemplateResult {
    const { title, synthetic, startMs, durationS, marks, inProgress } = review.outline;
    const { name, id } = marks.findLast((mark) => mark.type === 'patient')?.identity ?? {};
    const facts = [
      name,
      id,
      startMs === null ? '' : review.axis.moment(0),
      durationText(durationS),
      inProgress && 'Still recording',
    ];
    return html`
      <div class="facts">
        <h2>${title} ${synthetic ? html`<span class="synthetic">Synthetic</span>` : nothing}</h2>
        <p>${facts.filter(Boolean).join(' · ')}</p>
      </div>
      ${inProgress ? html`<button @click=${() => this.refresh(review)}>${icon('repeat')} Refresh</button>` : nothing}
    `;
  }

  private renderTab(tab: Tab): TemplateResult {
    const chosen = tab === this.tab;
    return html`<button
      role="tab"
      aria-selected=${chosen}
      tabindex=${chosen ? 0 : -1}
      @click=${() => this.chooseTab(tab)}
    >
      ${tab.title}
    </button>`;
  }

  private renderPanel(tab: Tab, review: Review): unknown {
    const seen = this.seen.get(tab);
    if (seen === 'loaded') return tab.render(review, this.monitoring);
    if (seen === undefined) return nothing;
    return html`<p class="message" role="alert">
      ${tab.title} could not be loaded. Check the network, and reload the page when monitoring can stop.
    </p>`;
  }

  private async chooseTab(tab: Tab): Promise<void> {
    this.tab = tab;
    const outcome = await Promise.resolve(tab.load?.()).then(
      () => 'loaded' as const,
      () => 'failed' as const,
    );
    this.seen = new Map([...this.seen, [tab, outcome]]);
  }

  private stepTab(event: KeyboardEvent, tabs: readonly Tab[]): void {
    const step = TAB_STEPS[event.key];
    if (!step) return;
    const index = (tabs.indexOf(this.tab) + step + tabs.length) % tabs.length;
    this.renderRoot.querySelectorAll<HTMLElement>('[role="tab"]')[index].focus();
    void this.chooseTab(tabs[index]);
  }

  /** What the other tabs worked out is of the shorter recording, so those out of sight start again. */
  private async refresh(review: Review): Promise<void> {
    await review.refresh();
    this.seen = new Map([...this.seen].filter(([tab]) => tab === TRENDS || tab === this.tab));
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: block;
      }
      .head {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0 var(--gutter);
        padding: 0 var(--gutter);
        border-bottom: 1px solid var(--line);
      }
      .facts {
        flex: 1 1 200px;
        padding: 4px 0;
        line-height: 1.25;
        overflow-wrap: anywhere;
      }
      h2 {
        font-size: 1.125rem;
        font-weight: 600;
      }
      .facts p {
        color: var(--text-quiet);
        font-size: 0.875rem;
      }
      .synthetic {
        margin-left: 4px;
        padding: 0 8px;
        border: 1px solid;
        border-radius: 6px;
        color: var(--transit);
        font-size: 0.875rem;
      }
      [role='tablist'] {
        display: flex;
        align-self: end;
        overflow-x: auto;
      }
      [role='tab'] {
        flex: none;
        padding: 0 clamp(8px, 2vw, 16px);
        border-width: 0 0 2px;
        border-color: transparent;
        border-radius: 0;
        background: none;
        color: var(--text-quiet);
        outline-offset: -2px;
      }
      [role='tab'][aria-selected='true'] {
        border-color: var(--text);
        color: var(--text);
      }
      .message {
        display: grid;
        justify-items: start;
        gap: var(--gutter);
        padding: var(--gutter);
      }
      .warning {
        padding: 4px var(--gutter);
        background: var(--caution-ground);
      }
      .warning,
      [role='alert'] {
        color: var(--caution);
        overflow-wrap: anywhere;
      }
      @media (width < 600px) {
        [role='tablist'] {
          margin: 0 calc(-1 * var(--gutter));
          font-size: 0.8125rem;
        }
        [role='tab'] {
          padding: 0 6px;
        }
      }
      @media print {
        .head,
        .warning {
          display: none;
        }
      }
    `,
  ];
}
