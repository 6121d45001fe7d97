import { css, html, LitElement, type CSSResultGroup, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { baseStyles } from '../design/base-styles.ts';
import { cardTextStyles } from '../design/card-text-styles.ts';
import { icon } from '../design/icons.ts';
import { followPreferences } from './preferences.ts';

/** What the parts of the settings screen share: the store, and one look for text and controls. */
export class SettingsSection extends LitElement {
  protected readonly store = followPreferences(this);

  static override styles: CSSResultGroup = [
    baseStyles,
    cardTextStyles,
    css`
      :host,
      form {
        display: flex;
        flex-direction: column;
        gap: 14px;
        min-width: 0;
      }
      legend,
      .toggle {
        font-size: 1.0625rem;
        font-weight: 600;
        overflow-wrap: anywhere;
      }
      .help {
        max-width: 80ch;
        color: var(--text-quiet);
      }
      .outcome {
        outline: none;
        overflow-wrap: anywhere;
      }
      /* Out of the layout, but still there for a screen reader to watch. */
      [role='alert']:not(:has(*)),
      [role='status']:not(:has(*)) {
        position: absolute;
      }
      fieldset {
        min-width: 0;
        margin: 0;
        padding: 0;
        border: none;
      }
      legend {
        margin-bottom: 6px;
        padding: 0;
      }
      .options {
        display: flex;
        margin-bottom: 6px;
        border-radius: var(--radius);
        background: var(--control);
      }
      .options label {
        position: relative;
        display: grid;
        flex: 1;
        place-items: center;
        min-height: var(--touch);
        border-radius: var(--radius);
        font-weight: 600;
      }
      .options label:has(:checked) {
        background: var(--text);
        color: var(--ground);
      }
      .options input {
        position: absolute;
        width: 100%;
        height: 100%;
        margin: 0;
        border-radius: inherit;
        appearance: none;
        cursor: pointer;
      }
      .toggle {
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 12px;
        min-height: var(--touch);
        cursor: pointer;
      }
      .toggle input {
        flex: none;
        width: 52px;
        height: 30px;
        margin: 0;
        border: 1px solid var(--edge);
        border-radius: 15px;
        background: radial-gradient(circle at 14px, var(--text-quiet) 10px, var(--control) 11px);
        appearance: none;
        cursor: inherit;
      }
      .toggle input:checked {
        border-color: var(--text);
        background: radial-gradient(circle at 36px, var(--ground) 10px, var(--text) 11px);
      }
      @media (forced-colors: active) {
        .toggle input {
          appearance: auto;
        }
        .options input:checked {
          border: 3px solid Highlight;
        }
      }
    `,
  ];
}

interface Control<T> {
  readonly label: string;
  readonly help: string;
  readonly value: T;
  readonly set: (value: T) => void;
}

const helpId = (label: string): string => `help-${label.replace(/\W+/g, '-')}`;

/** One of a few values, all in sight. */
export function choice<T>(
  { label, help, value, set }: Control<T>,
  options: readonly (readonly [value: T, text: string])[],
): TemplateResult {
  return html`
    <fieldset aria-describedby=${helpId(label)}>
      <legend>${label}</legend>
      <div class="options">
        ${options.map(
          ([option, text]) => html`
            <label>
              <input type="radio" name=${label} .checked=${live(option === value)} @change=${() => set(option)} />
              ${text}
            </label>
          `,
        )}
      </div>
      <p class="help" id=${helpId(label)}>${help}</p>
    </fieldset>
  `;
}

/** One of many values. A stored value that is not among them is offered too. */
export function menu<T>(
  { label, help, value, set }: Control<T>,
  usual: readonly T[],
  text: (value: T) => string,
): TemplateResult {
  const options = usual.includes(value) ? usual : [...usual, value];
  const choose = ({ target }: Event): void => set(options[(target as HTMLSelectElement).selectedIndex]);
  return html`
    <div>
      <label class="toggle">
        ${label}
        <select aria-describedby=${helpId(label)} @change=${choose}>
          ${options.map((option) => html`<option .selected=${live(option === value)}>${text(option)}</option>`)}
        </select>
      </label>
      <p class="help" id=${helpId(label)}>${help}</p>
    </div>
  `;
}

export function toggle({ label, help, value, set }: Control<boolean>): TemplateResult {
  return html`
    <div>
      <label class="toggle">
        ${label}
        <input
          type="checkbox"
          role="switch"
          aria-describedby=${helpId(label)}
          .checked=${live(value)}
          @change=${() => set(!value)}
        />
      </label>
      <p class="help" id=${helpId(label)}>${help}</p>
    </div>
  `;
}

export function caution(...sentences: readonly string[]): TemplateResult {
  return html`<div class="caution">
    ${icon('caution')}
    <div>${sentences.map((sentence) => html`<p>${sentence}</p>`)}</div>
  </div>`;
}
