import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { reviewHash } from '../app/routes.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';

export interface ListedRecording {
  readonly id: string;
  readonly heading: string;
  readonly facts: readonly string[];
  readonly badges: readonly ('Synthetic' | 'Recording now' | 'Importing' | 'Interrupted')[];
  /** What deleting it would lose. Null if it cannot be deleted. */
  readonly loss: string | null;
}

/** One line of the list. Fires `delete`, once the user has confirmed it. */
@customElement('pollex-recording-row')
export class PollexRecordingRow extends LitElement {
  @property({ attribute: false }) recording!: ListedRecording;
  @state() private confirming = false;

  private async confirm(confirming: boolean): Promise<void> {
    this.confirming = confirming;
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(confirming ? '.keep' : '.bin')?.focus();
  }

  private delete(): void {
    this.confirming = false;
    this.dispatchEvent(new Event('delete'));
  }

  override render(): TemplateResult {
    const { id, heading, facts, badges, loss } = this.recording;
    return html`
      <a href=${reviewHash(id)}>
        <span class="heading">
          <strong><bdi>${heading}</bdi></strong>
          ${badges.map((badge) => html`<span class="badge" data-badge=${badge}>${badge}</span> `)}
        </span>
        <span class="facts">${facts.map((fact) => html`<span>${fact}</span> `)}</span>
      </a>
      ${
        loss === null || this.confirming
          ? nothing
          : html`<button class="bin" aria-label="Delete ${heading}" @click=${() => this.confirm(true)}>
              ${icon('bin')}
            </button>`
      }
      ${loss !== null && this.confirming ? this.renderQuestion(loss) : nothing}
    `;
  }

  private renderQuestion(loss: string): TemplateResult {
    const escape = ({ key }: KeyboardEvent): unknown => key === 'Escape' && this.confirm(false);
    return html`
      <div class="question" role="group" aria-labelledby="question" @keydown=${escape}>
        <p id="question">Delete this recording? ${loss}</p>
        <button class="keep primary" @click=${() => this.confirm(false)}>Keep</button>
        <button @click=${this.delete}>Delete</button>
      </div>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        height: 100%;
        border: 1px solid var(--line);
        border-radius: var(--radius);
        background: var(--panel);
      }
      :host(:hover) {
        border-color: var(--edge);
      }
      a {
        flex: 1;
        align-self: stretch;
        min-width: 0;
        padding: 10px 14px;
        border-radius: inherit;
        color: inherit;
        text-decoration: none;
        overflow-wrap: anywhere;
      }
      .heading,
      .facts {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 2px 10px;
      }
      strong {
        font-size: 1.125rem;
        font-weight: 600;
      }
      .facts {
        column-gap: 18px;
        margin-top: 2px;
        color: var(--text-quiet);
      }
      .badge {
        padding: 0 8px 1px;
        border: 1px solid;
        border-radius: 6px;
        color: var(--ecg);
        font-size: 0.8125rem;
        font-weight: 600;
      }
      [data-badge='Synthetic'] {
        color: var(--transit);
      }
      [data-badge='Interrupted'] {
        color: var(--caution);
      }
      .bin {
        margin-right: 6px;
        padding: 0;
        border-color: transparent;
        background: none;
        color: var(--text-quiet);
      }
      .question {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 8px;
        width: 100%;
        padding: 8px 14px;
        border-radius: 0 0 var(--radius) var(--radius);
        background: var(--caution-ground);
        color: var(--caution);
      }
      .question p {
        flex: 1 1 240px;
      }
    `,
  ];
}
