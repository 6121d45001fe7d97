import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { type ColumnMapping, isFigure, isRole, type Meaning } from '../../storage/tables/mapping.ts';
import { type ColumnPlan, isAnalysed } from '../../storage/tables/plan.ts';
import { numberIn } from '../../storage/tables/table.ts';
import { columnPlot } from './column-plot.ts';
import { MEANING_GROUPS, titleOf, unitsFor, wordsFor } from './column-words.ts';

export type ColumnChange = Partial<Omit<ColumnMapping, 'column'>>;

export interface ColumnContext {
  readonly rateHz: number | undefined;
  /** The different cells that the column has, for choosing one sensor's rows. */
  readonly choices: () => readonly string[];
  readonly change: (change: ColumnChange) => void;
}

const textOf = (event: Event): string => (event.target as HTMLInputElement).value.trim();

/** Undefined for an empty field, and NaN for one that holds no number. */
const numberOf = (event: Event): number | undefined => (textOf(event) ? numberIn(textOf(event)) : undefined);

/** One column's plot, and the fields that say what it holds. */
export function columnFields(column: ColumnPlan, { rateHz, choices, change }: ColumnContext): TemplateResult {
  const { meaning } = column;
  const units = unitsFor(column);
  const scaling = html`
    ${numberField('Multiply by', '1', (scale) => change({ scale }))}
    ${numberField('Then add', '0', (offset) => change({ offset }))}
  `;
  return html`
    <fieldset class=${isAnalysed(column) || meaning === 'time' ? 'used' : ''}>
      <legend>${titleOf(column)}</legend>
      <div class="wide">${columnPlot(column, rateHz)}</div>
      <label class="wide">
        Holds
        <select @change=${(event: Event) => change({ meaning: textOf(event) as Meaning })}>
          ${MEANING_GROUPS.map(
            ([title, meanings]) =>
              html`<optgroup label=${title}>
                ${meanings.map((each) => option(each, meaning, wordsFor(each)))}
              </optgroup>`,
          )}
        </select>
      </label>
      ${meaning === 'only' ? choiceField('Use rows with', choices(), column.value, (value) => change({ value })) : nothing}
      ${isRole(meaning) || isFigure(meaning) ? keyed(meaning, scaling) : nothing}
      ${units.length > 0 ? choiceField('Unit', units, column.unit, (unit) => change({ unit })) : nothing}
    </fieldset>
  `;
}

export function choiceField(
  label: string,
  choices: readonly string[],
  chosen: string,
  change: (choice: string) => void,
): TemplateResult {
  const offered = choices.includes(chosen) ? choices : [chosen, ...choices];
  return html`
    <label class="wide">
      ${label}
      <select @change=${(event: Event) => change(textOf(event))}>
        ${offered.map((each) => option(each, chosen, each || 'Choose…'))}
      </select>
    </label>
  `;
}

export function numberField(label: string, placeholder: string, change: (value?: number) => void): TemplateResult {
  // No input mode, since a phone's number pad may have no minus sign.
  return html`
    <label>
      ${label}
      <input autocomplete="off" placeholder=${placeholder} @change=${(event: Event) => change(numberOf(event))} />
    </label>
  `;
}

function option(value: string, chosen: string, words: string): TemplateResult {
  return html`<option value=${value} .selected=${live(value === chosen)}>${words}</option>`;
}
