import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { BedsideDialog } from '../app/bedside-dialog.ts';

/** Asks before a station closes, and covers no alarm bar while it does. Fires `stay` and `leave`. */
@customElement('pollex-leave-dialog')
export class PollexLeaveDialog extends LitElement {
  protected override firstUpdated(): void {
    this.renderRoot.querySelector('button')?.focus();
  }

  override render(): TemplateResult {
    const fire = (type: string) => () => this.dispatchEvent(new Event(type));
    return html`
      <dialog open aria-labelledby="title">
        <form>
          <h2 id="title">Close the station?</h2>
          <p>No alarm will reach this screen. The beds go on monitoring, and sound their own alarms.</p>
          <button type="button" class="primary" @click=${fire('stay')}>Keep watching</button>
          <button type="button" @click=${fire('leave')}>Close station</button>
        </form>
      </dialog>
    `;
  }

  static override styles = BedsideDialog.styles;
}
