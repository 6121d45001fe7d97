import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { alarmSettingsProblem, type LimitName } from '../../core/alarms/limits.ts';
import { POSTURES, type Posture } from '../../core/motion/body-state.ts';
import { fieldLook } from '../design/field-look.ts';
import { caution, SettingsSection } from '../settings/settings-section.ts';
import { LIMIT_WORDS } from '../words/alarms.ts';
import { AlarmSettingsEditor } from './alarm-settings-editor.ts';
import { limitText, limitUnit, problemText, withTyped, type LimitProblem, type TypedLimit } from './limit-text.ts';
import { POSTURE_WORDS } from '../words/body.ts';

const COLUMNS = ['Very low', 'Low', 'High', 'Very high'];

/** Each row's name, its colour, and its limit in each column. */
const ROWS: readonly (readonly [string, string, readonly (LimitName | null)[]])[] = [
  ['Heart rate', 'ecg', ['extremeBrady', 'hrLow', 'hrHigh', 'extremeTachy']],
  ['SpO2', 'oximetry', ['spo2VeryLow', 'spo2Low', null, null]],
  ['Breathing', 'breathing', [null, 'rrLow', 'rrHigh', null]],
  ['Systolic', 'pressure', [null, 'sysLow', 'sysHigh', null]],
  ['Mean', 'pressure', [null, 'mapLow', null, null]],
  ['Diastolic', 'pressure', [null, null, 'diaHigh', null]],
  ['Body temp', 'temperature', [null, 'tempLowC', 'tempHighC', null]],
];

/** Limits are saved together, so that a half-typed number is never in force. */
@customElement('pollex-alarm-limits')
export class PollexAlarmLimits extends AlarmSettingsEditor {
  @state() private posture: Posture | null = null;
  @state() private typed: readonly TypedLimit[] = [];
  @state() private problem: LimitProblem | null = null;
  @state() private saved = false;

  private type(name: LimitName, text: string): void {
    const { posture } = this;
    this.typed = [...this.typed.filter((each) => each !== this.typedIn(name)), { name, posture, text }];
    this.saved = false;
  }

  private typedIn(name: LimitName): TypedLimit | undefined {
    return this.typed.find((each) => each.name === name && each.posture === this.posture);
  }

  private submit(event: SubmitEvent): void {
    event.preventDefault();
    this.save();
  }

  /** Takes up what was typed, or shows what is wrong with it. A draft has no button for this: its owner calls it. */
  save(): boolean {
    const unit = this.store.current.temperatureUnit;
    const alarms = this.typed.reduce((settings, typed) => withTyped(settings, typed, unit), this.settings);
    const problem = alarmSettingsProblem(alarms);
    if (problem && 'posture' in problem) {
      this.problem = problem;
      this.posture = problem.posture;
      return false;
    }
    this.change(alarms);
    this.discard();
    this.saved = true;
    return true;
  }

  private discard(): void {
    this.typed = [];
    this.problem = null;
  }

  private choosePosture({ target }: Event): void {
    this.posture = POSTURES.find((posture) => posture === (target as HTMLSelectElement).value) ?? null;
  }

  override render(): TemplateResult {
    const { problem, posture } = this;
    const changed = this.typed.length > 0;
    const unit = this.store.current.temperatureUnit;
    return html`
      <form autocomplete="off" @submit=${this.submit}>
        <div class="head">
          <h2>Limits</h2>
          <select aria-label="Limits for" @change=${this.choosePosture}>
            <option value="" .selected=${live(posture === null)}>All postures</option>
            ${POSTURES.map((each) => this.renderPosture(each))}
          </select>
        </div>
        ${posture ? html`<p class="help">These replace the general limits in this posture. An empty field keeps the general one.</p>` : nothing}
        <table>
          <tr>
            <td></td>
            ${COLUMNS.map((column) => html`<th scope="col" class="help">${column}</th>`)}
          </tr>
          ${ROWS.map(
            ([title, colour, names]) => html`
              <tr class=${colour}>
                <th scope="row">
                  ${title} <span class="help">${names.flatMap((name) => (name ? limitUnit(name, unit) : []))[0]}</span>
                </th>
                ${names.map((name) => html`<td>${name && this.renderField(name)}</td>`)}
              </tr>
            `,
          )}
        </table>
        <div class="foot ${changed && !this.draft ? 'pending' : ''}">
          <div id="problem" role="alert">${problem && caution(problemText(problem, unit), 'Nothing was changed.')}</div>
          ${this.draft ? nothing : this.renderButtons(changed)}
        </div>
      </form>
    `;
  }

  private renderButtons(changed: boolean): TemplateResult {
    return html`
      <div class="buttons">
        <button class="primary" ?disabled=${!changed}>Save limits</button>
        <button type="button" ?disabled=${!changed} @click=${this.discard}>Undo</button>
        <span aria-live="polite">${changed ? 'Not in force until saved' : this.saved ? 'Limits saved' : ''}</span>
      </div>
    `;
  }

  private renderPosture(posture: Posture): TemplateResult {
    const own = Object.keys(this.settings.postureLimits[posture] ?? {}).length;
    const text = POSTURE_WORDS[posture] + (own > 0 ? ` (${own} set)` : '');
    return html`<option value=${posture} .selected=${live(posture === this.posture)}>${text}</option>`;
  }

  private renderField(name: LimitName): TemplateResult {
    const { posture, problem, settings } = this;
    const text = (value?: number): string =>
      value === undefined ? '' : limitText(name, value, this.store.current.temperatureUnit);
    const general = text(settings.limits[name]);
    const typed = this.typedIn(name);
    const named = problem?.kind === 'order' ? [problem.lower, problem.upper] : [problem?.name];
    return html`
      <input
        inputmode="decimal"
        class=${typed ? 'changed' : ''}
        aria-label=${LIMIT_WORDS[name][0]}
        aria-invalid=${problem?.posture === posture && named.includes(name)}
        aria-describedby="problem"
        placeholder=${posture ? general : nothing}
        .value=${live(typed?.text ?? (posture ? text(settings.postureLimits[posture]?.[name]) : general))}
        @input=${({ target }: Event) => this.type(name, (target as HTMLInputElement).value)}
      />
    `;
  }

  static override styles = [
    SettingsSection.styles,
    css`
      .head,
      .buttons {
        display: flex;
        align-items: center;
      }
      .head {
        justify-content: space-between;
      }
      .foot {
        display: grid;
        gap: 8px;
        padding: 8px 0;
        background: var(--panel);
      }
      /* A typed limit looks set, so the way to save it stays in sight. */
      @media (height >= 600px) {
        .pending {
          position: sticky;
          bottom: 0;
        }
      }
      table {
        width: 100%;
        border-spacing: 3px;
        table-layout: fixed;
      }
      td:first-child {
        width: 25%;
      }
      td,
      th {
        padding: 0;
        font-weight: 600;
        line-height: 1.15;
      }
      th[scope='row'] {
        text-align: left;
      }
      .help:is(th, span) {
        font-size: 0.875rem;
        font-weight: 500;
      }
      th span {
        display: block;
      }
      .ecg {
        color: var(--ecg);
      }
      .oximetry {
        color: var(--oximetry);
      }
      .breathing {
        color: var(--breathing);
      }
      .pressure {
        color: var(--pressure);
      }
      input {
        ${fieldLook}
        scroll-margin-bottom: 160px;
        padding: 0;
        color: inherit;
        font-size: 1.25rem;
        text-align: center;
      }
      input::placeholder {
        color: var(--text-quiet);
        font-style: italic;
        font-weight: 500;
      }
      input.changed {
        border: 2px dashed var(--text);
      }
      input[aria-invalid='true'] {
        border: 3px solid var(--caution);
      }
    `,
  ];
}
