import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { alarmTitle } from '../words/alarms.ts';
import { BedsideDialog } from './bedside-dialog.ts';

/** Asks before monitoring stops on a real patient, or while an alarm is on. Fires `stop`, which bubbles. */
@customElement('pollex-stop-dialog')
export class PollexStopDialog extends BedsideDialog {
  private readonly stop = (): boolean => this.dispatchEvent(new Event('stop', { bubbles: true, composed: true }));

  protected override firstUpdated(): void {
    this.renderRoot.querySelector('button')?.focus();
  }

  override render(): TemplateResult {
    const { alarms, isAlarming, recorder } = this.monitoring;
    const titles = alarms.alarms.map(({ id }) => alarmTitle(id));
    return html`
      <dialog open aria-labelledby="title">
        <form>
          <h2 id="title">${isAlarming ? 'Stop with an alarm on?' : 'Stop monitoring?'}</h2>
          <p>${isAlarming ? titles.join(', ') : 'Any cuff is released, and every device is disconnected.'}</p>
          <p>
            Nothing will watch the patient.
            ${recorder.isOn ? 'Their recording is closed and kept.' : 'The alarms and their log will be gone.'}
          </p>
          <button type="button" class="primary" @click=${this.close}>Keep monitoring</button>
          <button type="button" @click=${this.stop}>Stop monitoring</button>
        </form>
      </dialog>
    `;
  }
}
