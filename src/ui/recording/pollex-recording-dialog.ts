import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { BedsideDialog } from '../app/bedside-dialog.ts';
import type { RecorderState } from '../state/recorder-desk.ts';

/** A few sentences, which a chart can show beside its time. */
const MAX_NOTE_LENGTH = 500;

const EXPLANATIONS: Readonly<Record<RecorderState, string>> = {
  replay: 'A replay is not recorded again.',
  off: 'Notes, trends and the shift report need a recording. A demo is recorded only when you ask, and is marked as synthetic.',
  starting: 'The recording is being opened.',
  recording:
    'Waves, numbers and alarms are being saved on this device. A note joins them, and goes in the shift report.',
  failing: 'Monitoring goes on, and saving is being tried again.',
};

/** Says whether this patient is being recorded and why, takes a note, and switches a demo's recording on and off. */
@customElement('pollex-recording-dialog')
export class PollexRecordingDialog extends BedsideDialog {
  private readonly refresh = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    this.monitoring.addEventListener('change', this.refresh);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.monitoring.removeEventListener('change', this.refresh);
  }

  protected override firstUpdated(): void {
    this.renderRoot.querySelector<HTMLElement>('input, button')?.focus();
  }

  private addNote(event: SubmitEvent): void {
    event.preventDefault();
    const { recorder, playback } = this.monitoring;
    const text = String(new FormData(event.target as HTMLFormElement).get('note')).trim();
    if (text) recorder.addNote(playback.t - recorder.offsetS, text);
    this.close();
  }

  private toggle(): void {
    const { recorder } = this.monitoring;
    if (recorder.isOn) recorder.stop();
    else recorder.start();
    this.close();
  }

  override render(): TemplateResult {
    const { recorder, request } = this.monitoring;
    return html`
      <dialog open aria-labelledby="title">
        <form autocomplete="off" @submit=${this.addNote}>
          <h2 id="title">${recorder.isOn ? 'Recording' : 'Not recording'}</h2>
          <p role="status">${recorder.problem} ${EXPLANATIONS[recorder.state]}</p>
          ${recorder.isOn ? html`<label>Note <input name="note" maxlength=${MAX_NOTE_LENGTH} /></label>` : nothing}
          <button type="button" @click=${this.close}>Close</button>
          ${recorder.isOn ? html`<button class="primary">Add note</button>` : nothing}
          ${request.kind === 'demo' ? this.renderSwitch() : nothing}
        </form>
      </dialog>
    `;
  }

  private renderSwitch(): TemplateResult {
    const { recorder, present } = this.monitoring;
    return recorder.isOn
      ? html`<button type="button" class="wide" @click=${this.toggle}>Stop recording</button>`
      : html`<button type="button" class="primary" ?disabled=${!present} @click=${this.toggle}>Record demo</button>`;
  }

  static override styles = [
    BedsideDialog.styles,
    css`
      label,
      .wide {
        grid-column: 1 / -1;
      }
    `,
  ];
}
