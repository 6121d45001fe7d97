import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { MAX_NAME_LENGTH, type Member, type Staff } from '../../storage/staff-format.ts';
import '../barcode/pollex-scanner.ts';
import type { PollexScanner } from '../barcode/pollex-scanner.ts';
import { fieldLook } from '../design/field-look.ts';
import { icon } from '../design/icons.ts';
// So that it is there when the lock first falls.
import '../patient-view/pollex-patient-view.ts';
import { caution, menu, SettingsSection } from '../settings/settings-section.ts';
import { durationText } from '../words/times.ts';
import { pageLock } from './page-lock.ts';
import { PIN_DIGITS } from './staff-list.ts';

const USUAL_IDLE_S = [30, 60, 120, 300, 900];

@customElement('pollex-lock-settings')
export class PollexLockSettings extends SettingsSection {
  @state() private adding = false;
  @state() private saving = false;
  @state() private badge = '';
  /** Whose removal waits for a yes. */
  @state() private leaving: string | null = null;
  @state() private problem: string | null = null;
  @query('form') private form!: HTMLFormElement;

  private async add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const field = (name: string): string => String(new FormData(this.form).get(name)).trim();
    const typedBadge = this.renderRoot.querySelector<PollexScanner>('pollex-scanner')?.typed;
    this.saving = true;
    await this.attempt(async () => {
      if (field('pin') !== field('again')) throw new Error('The two PINs differ.');
      await pageLock.add({ name: field('name'), pin: field('pin'), badge: typedBadge || this.badge });
      await this.setAdding(false);
    });
    this.saving = false;
  }

  private async setAdding(adding: boolean): Promise<void> {
    [this.adding, this.badge, this.problem, this.leaving] = [adding, '', null, null];
    await this.focusOn(adding ? 'input' : '#add');
  }

  private async askToRemove(name: string | null): Promise<void> {
    this.leaving = name;
    await this.focusOn(name === null ? '#add' : '#keep');
  }

  private async removeMember(name: string): Promise<void> {
    await this.attempt(() => pageLock.remove(name));
    await this.askToRemove(null);
  }

  private async focusOn(selector: string): Promise<void> {
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(selector)?.focus();
  }

  private async attempt(change: () => unknown): Promise<void> {
    this.problem = null;
    try {
      await change();
    } catch (error) {
      this.problem = (error as Error).message;
    }
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const { staff } = pageLock.list;
    return html`
      <h2>Lock</h2>
      <p class="help">
        ${staff ? 'On: only these people can' : 'Off. Once it is set up, only a staff PIN or badge can'} leave the
        patient view or answer an alarm here, and the log names them. It does not encrypt what is stored.
      </p>
      ${staff && this.renderStaff(staff)} ${this.adding ? this.renderForm(staff) : this.renderButtons(staff)}
      <div role="alert">${this.problem && caution(this.problem)}</div>
    `;
  }

  private renderStaff({ members, idleS }: Staff): TemplateResult {
    return html`
      <ul aria-label="Staff">
        ${members.map((member) => this.renderMember(member, members.length === 1))}
      </ul>
      ${menu(
        {
          label: 'Lock when untouched for',
          help: 'An open screen stays open while the patient has a high-priority alarm.',
          value: idleS,
          set: (chosenS) => void this.attempt(() => pageLock.setIdle(chosenS)),
        },
        USUAL_IDLE_S,
        durationText,
      )}
    `;
  }

  private renderMember({ name, pin, badgeHash }: Member, isLast: boolean): TemplateResult {
    if (name === this.leaving) {
      return html`<li>
        <p>Remove ${name}? ${isLast ? 'Nobody else is listed, so this turns the lock off.' : nothing}</p>
        <button id="keep" @click=${() => this.askToRemove(null)}>Keep</button>
        <button @click=${() => this.removeMember(name)}>Remove</button>
      </li>`;
    }
    return html`<li>
      <p><b>${name}</b> <span class="help">${pin && badgeHash ? 'PIN or badge' : pin ? 'PIN' : 'Badge'}</span></p>
      <button aria-label="Remove ${name}" @click=${() => this.askToRemove(name)}>${icon('bin')}</button>
    </li>`;
  }

  private renderButtons(staff: Staff | null): TemplateResult {
    return html`<div class="buttons">
      <button id="add" @click=${() => this.setAdding(true)}>${staff ? 'Add a person' : 'Set up the lock'}</button>
      ${staff && html`<button @click=${() => pageLock.close()}>${icon('lock')} Lock now</button>`}
    </div>`;
  }

  private renderForm(staff: Staff | null): TemplateResult {
    const pinField = (name: string, label: string): TemplateResult =>
      html`<label>${label} <input name=${name} type="password" inputmode="numeric" autocomplete="off" /></label>`;
    return html`
      <form autocomplete="off" @submit=${this.add}>
        <div class="fields">
          <label>${staff ? 'Their name' : 'Your name'} <input name="name" maxlength=${MAX_NAME_LENGTH} /></label>
          ${pinField('pin', `PIN, ${PIN_DIGITS.min} to ${PIN_DIGITS.max} digits`)} ${pinField('again', 'PIN again')}
        </div>
        <pollex-scanner
          label="Badge, as well or instead"
          secret
          @scanned=${({ detail }: CustomEvent<string>) => (this.badge = detail)}
        ></pollex-scanner>
        <div role="status">${this.badge && html`<p>Badge read.</p>`}</div>
        ${staff ? nothing : html`<p class="help">Add a second person too, so that one forgotten PIN shuts nobody out.</p>`}
        <div class="buttons">
          <button class="primary" ?disabled=${this.saving}>${staff ? 'Add' : 'Turn the lock on'}</button>
          <button type="button" @click=${() => this.setAdding(false)}>Cancel</button>
        </div>
      </form>
    `;
  }

  static override styles = [
    SettingsSection.styles,
    css`
      ul {
        margin: 0;
        padding: 0;
        border-top: 1px solid var(--line);
      }
      li {
        display: flex;
        align-items: center;
        gap: 8px;
        padding: 4px 0;
        border-bottom: 1px solid var(--line);
      }
      li p {
        flex: 1;
        overflow-wrap: anywhere;
      }
      b {
        margin-right: 8px;
        font-weight: 600;
      }
      .fields {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
        gap: 12px;
        color: var(--text-quiet);
      }
      .fields input {
        ${fieldLook}
        margin-top: 8px;
        padding: 0 12px;
      }
    `,
  ];
}
