import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';

const isPress = ({ key }: KeyboardEvent): boolean => key === ' ' || key === 'Enter';

/** A button that is on only while it is held. Fires `hold` with true, and with false at anything that may hide a release. */
@customElement('pollex-hold-button')
export class PollexHoldButton extends LitElement {
  @property({ attribute: false }) held = false;
  private readonly release = (): void => this.tell(false);

  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('blur', this.release);
    document.addEventListener('visibilitychange', this.release);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('blur', this.release);
    document.removeEventListener('visibilitychange', this.release);
  }

  private tell(down: boolean): void {
    this.dispatchEvent(new CustomEvent('hold', { detail: down }));
  }

  private pointerDown({ button, pointerId, currentTarget }: PointerEvent): void {
    if (button !== 0) return;
    (currentTarget as Element).setPointerCapture(pointerId);
    this.tell(true);
  }

  override render(): TemplateResult {
    return html`<button
      class=${this.held ? 'primary' : ''}
      aria-pressed=${this.held}
      @pointerdown=${this.pointerDown}
      @pointerup=${this.release}
      @lostpointercapture=${this.release}
      @keydown=${(event: KeyboardEvent) => isPress(event) && !event.repeat && this.tell(true)}
      @keyup=${(event: KeyboardEvent) => isPress(event) && this.release()}
      @blur=${this.release}
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      <slot></slot>
    </button>`;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
      }
      button {
        min-height: 72px;
        border-color: var(--edge);
        font-size: 1.25rem;
        /* A finger that drifts must not start a scroll, which would end the hold. */
        touch-action: none;
        user-select: none;
      }
    `,
  ];
}
