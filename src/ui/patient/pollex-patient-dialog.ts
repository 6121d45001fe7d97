import { css, html, type LitElement, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { PatientIdentity } from '../../core/chart.ts';
import type { PatientDetails } from '../../core/patient.ts';
import { BedsideDialog } from '../app/bedside-dialog.ts';
import '../barcode/pollex-scanner.ts';
import { currentStaffName } from '../lock/current-staff.ts';
import { identityText } from '../words/identity.ts';
import {
  CHOICE_FIELDS,
  IDENTITY_FIELDS,
  MAX_IDENTITY_LENGTH,
  NUMBER_FIELDS,
  readIdentity,
  readPatientForm,
  type FieldProblem,
} from './patient-form.ts';
import { isSameNumber, readWristband } from './wristband.ts';

const CHOICE_WORDS = {
  female: 'Female',
  male: 'Male',
  none: 'None for pressure',
  'lowers-pressure': 'Lowers pressure',
  'raises-pressure': 'Raises pressure',
  left: 'Left',
  right: 'Right',
} as const;

interface Entry {
  readonly details: PatientDetails;
  readonly identity: PatientIdentity;
}

/** The patient's details, and the way to a new patient. */
@customElement('pollex-patient-dialog')
export class PollexPatientDialog extends BedsideDialog {
  @state() private fault: FieldProblem | null = null;
  @state() private confirming = false;
  /** What was entered, while its number waits to be called another patient's or this one's. */
  @state() private doubted: Entry | null = null;
  @state() private scanOutcome = '';
  @query('form') private form!: HTMLFormElement;
  @query('[name=id]') private numberBox!: HTMLInputElement;

  /** A wedge scanner types where the focus is, and must not type over a name. */
  protected override async firstUpdated(): Promise<void> {
    const scanner = this.renderRoot.querySelector<LitElement>('pollex-scanner');
    await scanner?.updateComplete;
    scanner?.focus();
  }

  private scanned({ detail }: CustomEvent<string>): void {
    const band = readWristband(detail);
    const { id, name } = this.monitoring.identity;
    if ('problem' in band) this.scanOutcome = band.problem;
    else if (id && isSameNumber(id, band.id)) this.scanOutcome = 'The wristband matches this patient.';
    else {
      this.numberBox.value = band.id;
      this.scanOutcome = 'Wristband read. Check the details, and save.';
      if (id || name) void this.ask(this.readForm());
    }
  }

  private submit(event: SubmitEvent): void {
    event.preventDefault();
    const entry = this.readForm();
    const [before, after] = [this.monitoring.identity.id, entry?.identity.id];
    if (before && after && !isSameNumber(before, after)) void this.ask(entry);
    else if (entry) this.save(entry);
  }

  private readForm(): Entry | null {
    const form = new FormData(this.form);
    const details = readPatientForm(form);
    if (!('problem' in details)) return { details, identity: readIdentity(form) };
    this.fault = details;
    this.renderRoot.querySelector<HTMLElement>(`[name=${details.field}]`)?.focus();
    return null;
  }

  private save({ details, identity }: Entry): void {
    this.monitoring.setPatient(details, identity);
    this.close();
  }

  /** The log leaves the numbers out, because it stays in an export without patient details. */
  private correct(entry: Entry): void {
    const by = currentStaffName();
    this.monitoring.alarms.note(`Hospital number corrected${by ? ` by ${by}` : ''}`);
    this.save(entry);
  }

  private async ask(entry: Entry | null): Promise<void> {
    this.doubted = entry;
    if (entry) await this.askToConfirm();
  }

  /** The focus goes to the safe answer, so that a doubled key press or scan clears nothing. */
  private async askToConfirm(): Promise<void> {
    this.confirming = true;
    await this.updateComplete;
    this.renderRoot.querySelector('button')?.focus();
  }

  /** Only the number is known to be the new patient's: the rest of the form began as the last one's. */
  private admit(event: SubmitEvent): void {
    event.preventDefault();
    this.monitoring.newPatient();
    if (this.doubted) this.monitoring.setPatient({}, { id: this.doubted.identity.id });
    this.close();
  }

  override render(): TemplateResult {
    return html`<dialog open aria-labelledby="title">${this.confirming ? this.question() : this.details()}</dialog>`;
  }

  private details(): TemplateResult {
    return html`
      <form autocomplete="off" @submit=${this.submit}>
        <div class="heading">
          <h2 id="title">Patient details</h2>
          <button type="button" @click=${this.askToConfirm}>New patient</button>
        </div>
        <p>
          All optional. Name and number label the recording, and the rest helps to plan a cuff inflation. The cuff's
          limits are not safe for small children.
        </p>
        <pollex-scanner label="Wristband" @scanned=${this.scanned}></pollex-scanner>
        <p role="status">${this.scanOutcome}</p>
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
    const { doubted } = this;
    return html`
      <form @submit=${this.admit}>
        <h2 id="title">${doubted ? 'Is this a new patient?' : 'Start a new patient?'}</h2>
        ${
          doubted &&
          html`<p class="compared">
            Being monitored: <bdi>${identityText(this.monitoring.identity)}</bdi><br />
            Just entered: <bdi>${doubted.identity.id}</bdi>
          </p>`
        }
        <p>
          A new patient clears the calibration, the learnt pulse shape, the trends, the NEWS2 entries, the alarm log and
          the details, and cannot be undone. There is no continuous pressure until the next cuff reading. The alarm
          limits stay as they are: check them.
          ${this.monitoring.recorder.isOn ? 'This recording is closed and kept, and another begins.' : ''}
        </p>
        <button type="button" @click=${this.close}>Keep patient</button>
        <button class="primary">Clear and start</button>
        ${
          doubted &&
          html`<button type="button" class="wide" @click=${() => this.correct(doubted)}>
            Same patient: correct the number
          </button>`
        }
      </form>
    `;
  }

  static override styles = [
    BedsideDialog.styles,
    css`
      @media (width >= 720px) {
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
      pollex-scanner,
      form > .wide {
        grid-column: 1 / -1;
      }
      [role='status'],
      .compared {
        color: var(--text);
        overflow-wrap: anywhere;
      }
      [role='status']:empty {
        position: absolute;
      }
      bdi {
        font-weight: 600;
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
