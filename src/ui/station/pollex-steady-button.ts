import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';

/** A finger that is already on its way lands within about this long, and so does the second of a double tap. */
const SETTLE_MS = 700;

/** A button that takes no press meant for what stood in its place a moment ago. Fires `press`. */
@customElement('pollex-steady-button')
export class PollexSteadyButton extends LitElement {
  /** What a press would do, and where the button stands. */
  @property({ attribute: false }) meaning = '';
  @property({ attribute: false }) label = '';
  @state() private settled = false;
  private touchedEarly = false;
  private timer?: ReturnType<typeof setTimeout>;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('meaning')) return;
    [this.settled, this.touchedEarly] = [false, true];
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.settled = true), SETTLE_MS);
  }

  /** A click that no pointer made has a `detail` of 0. */
  private press({ detail }: MouseEvent): void {
    if (this.settled && (detail === 0 || !this.touchedEarly)) this.dispatchEvent(new Event('press'));
  }

  override render(): TemplateResult {
    return html`
      <button
        part="button"
        class="primary"
        aria-label=${this.label}
        aria-disabled=${!this.settled}
        @pointerdown=${() => (this.touchedEarly = !this.settled)}
        @click=${this.press}
      >
        <slot></slot>
      </button>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        flex: none;
      }
      button.primary {
        padding: 0 12px;
        border-color: var(--ground);
        outline-offset: -5px;
        outline-color: var(--ground);
      }
      [aria-disabled='true'] {
        opacity: 0.45;
      }
    `,
  ];
}
