import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { BedsideDialog } from '../app/bedside-dialog.ts';
import {
  CHOICE_FIELDS,
  IDENTITY_FIELDS,
  MAX_IDENTITY_LENGTH,
  NUMBER_FIELDS,
  readIdentity,
  readPatientForm,
  type FieldProblem,
} from './patient-form.ts';

const CHOICE_WORDS = {
  female: 'Female',
  male: 'Male',
  none: 'None for pressure',
  'lowers-pressure': 'Lowers pressure',
  'raises-pressure': 'Raises pressure',
  left: 'Left',
  right: 'Right',
} as const;

/** The patient's details, and the way to a new patient. */
@customElement('pollex-patient-dialog')
export class PollexPatientDialog extends BedsideDialog {
  @state() private fault: FieldProblem | null = null;
  @state() private confirming = false;

  private save(event: SubmitEvent): void {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    const read = readPatientForm(form);
    if ('problem' in read) {
      this.fault = read;
      this.renderRoot.querySelector<HTMLElement>(`[name=${read.field}]`)?.focus();
    } else {
      this.monitoring.setPatient(read, readIdentity(form));
      this.close();
    }
  }

  /** The focus goes to the safe answer, so that a doubled key press clears nothing. */
  private async askToConfirm(): Promise<void> {
    this.confirming = true;
    await this.updateComplete;
    this.renderRoot.querySelector('button')?.focus();
  }

  private admit(event: SubmitEvent): void {
    event.preventDefault();
    this.monitoring.newPatient();
    this.close();
  }

  override render(): TemplateResult {
    return html`<dialog open aria-labelledby="title">${this.confirming ? this.question() : this.details()}</dialog>`;
  }

  private details(): TemplateResult {
    return html`
      <form autocomplete="off" @submit=${this.save}>
        <div class="heading">
          <h2 id="title">Patient details</h2>
          <button type="button" @click=${this.askToConfirm}>New patient</button>
        </div>
        <p>
          All optional. Name and number label the recording, and the rest helps to plan a cuff inflation. The cuff's
          limits are not safe for small children.
        </p>
        ${IDENTITY_FIELDS.map((field) => this.identityField(field))}
        ${NUMBER_FIELDS.map((field) => this.numberField(field))}
        ${CHOICE_FIELDS.map((field) => this.choiceField(field))}
        <p id="problem" role="alert">${this.fault?.problem}</p>
        <button type="button" @click=${this.close}>Cancel</button>
        <button class="primary">Save</button>
      </form>
    `;
  }

  private identityField({ name, label }: (typeof IDENTITY_FIELDS)[number]): TemplateResult {
    const given = this.monitoring.identity[name] ?? '';
    return html`<label>${label} <input name=${name} maxlength=${MAX_IDENTITY_LENGTH} .defaultValue=${given} /></label>`;
  }

  private numberField({ name, label, unit }: (typeof NUMBER_FIELDS)[number]): TemplateResult {
    return html`
      <label>
        ${label}, ${unit}
        <input
          name=${name}
          inputmode="decimal"
          aria-describedby="problem"
          aria-invalid=${this.fault?.field === name}
          .defaultValue=${String(this.monitoring.patient[name] ?? '')}
        />
      </label>
    `;
  }

  private choiceField({ name, label, choices }: (typeof CHOICE_FIELDS)[number]): TemplateResult {
    const chosen = this.monitoring.patient[name];
    return html`
      <label>
        ${label}
        <select name=${name}>
          <option value="">Not given</option>
          ${choices.map(
            (choice) => html`<option value=${choice} ?selected=${choice === chosen}>${CHOICE_WORDS[choice]}</option>`,
          )}
        </select>
      </label>
    `;
  }

  private question(): TemplateResult {
    return html`
      <form @submit=${this.admit}>
        <h2 id="title">Start a new patient?</h2>
        <p>
          This clears the calibration, the learnt pulse shape, the trends, the NEWS2 entries, the alarm log and the
          details, and cannot be undone. There is no continuous pressure until the next cuff reading.
          ${this.monitoring.recorder.isOn ? 'This recording is closed and kept, and another begins.' : ''}
        </p>
        <button type="button" @click=${this.close}>Keep patient</button>
        <button class="primary">Clear and start</button>
      </form>
    `;
  }

  static override styles = [
    BedsideDialog.styles,
    css`
      .heading {
        grid-column: 1 / -1;
        display: flex;
        align-items: center;
        justify-content: space-between;
      }
      @media (width >= 900px) {
        dialog {
          width: 840px;
        }
        form {
          grid-template-columns: repeat(4, minmax(0, 1fr));
        }
        form > button {
          grid-column: span 2;
        }
      }
      label {
        align-self: end;
      }
      [aria-invalid='true'] {
        border-color: var(--caution);
      }
    `,
  ];
}
