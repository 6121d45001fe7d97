import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { icon } from '../design/icons.ts';
import '../ward/pollex-ward-join.ts';
import type { PollexWardJoin } from '../ward/pollex-ward-join.ts';
import { BedsideDialog } from './bedside-dialog.ts';

/** Where an invitation's link leads in a tab that is monitoring, which goes on. */
@customElement('pollex-join-dialog')
export class PollexJoinDialog extends BedsideDialog {
  @property({ attribute: false }) invitation = '';
  @query('pollex-ward-join') private form!: PollexWardJoin;

  protected override updated(changed: PropertyValues<this>): void {
    if (changed.has('invitation')) void this.form.offer(this.invitation);
  }

  override render(): TemplateResult {
    return html`
      <dialog open aria-labelledby="title">
        <div class="heading">
          <h2 id="title">Ward invitation</h2>
          <button aria-label="Close" @click=${this.close}>${icon('close')}</button>
        </div>
        <pollex-ward-join bedOnly @joined=${this.close}></pollex-ward-join>
      </dialog>
    `;
  }
}
