import { css, html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { WardBed } from '../../../ward/station-view.ts';
import { cardStyles } from '../../design/card-styles.ts';
import { fieldLook } from '../../design/field-look.ts';
import { caution, SettingsSection } from '../../settings/settings-section.ts';

export type Option = readonly [value: string, text: string];

const NATURAL = new Intl.Collator(undefined, { numeric: true });

/** Bed 2 before Bed 10, and no bed moves because it alarms. */
export const byLabel = (beds: readonly WardBed[]): WardBed[] =>
  beds.toSorted((a, b) => NATURAL.compare(a.label, b.label) || NATURAL.compare(a.id, b.id));

export const byName = <Named extends { readonly name: string }>(all: readonly Named[]): Named[] =>
  all.toSorted((a, b) => NATURAL.compare(a.name, b.name));

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const valueOf = ({ target }: Event): string => (target as HTMLInputElement | HTMLSelectElement).value;

/** Stops the form's own submission, and reads its fields by name. */
export function submitted(event: SubmitEvent): (name: string) => string {
  event.preventDefault();
  const form = new FormData(event.target as HTMLFormElement);
  return (name) => String(form.get(name) ?? '');
}

export const options = (all: readonly Option[], chosen: string): TemplateResult[] =>
  all.map(([value, text]) => html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`);

/** How the user's last action ended. */
export type Outcome = { readonly done: string } | { readonly problem: string } | null;

export function outcomeView(outcome: Outcome): TemplateResult {
  return html`
    <div role="alert">${outcome && 'problem' in outcome ? caution(outcome.problem) : nothing}</div>
    <div role="status">${outcome && 'done' in outcome ? html`<p class="outcome">${outcome.done}</p>` : nothing}</div>
  `;
}

/** `action` says what it did, or throws in words for the user. */
export function attempt(action: () => string): Outcome {
  try {
    return { done: action() };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

export const setupStyles = [
  cardStyles,
  SettingsSection.styles,
  css`
    .sections {
      width: 100%;
    }
    .columns,
    .stack {
      align-content: start;
      align-items: start;
      min-width: 0;
    }
    .stack,
    .sections {
      grid-template-columns: minmax(0, 1fr);
    }
    section.card {
      display: flex;
      flex-direction: column;
      gap: 14px;
      min-width: 0;
    }
    h2,
    p {
      overflow-wrap: anywhere;
    }
    ul {
      margin: 0;
      padding: 0;
      list-style: none;
    }
    .field {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 4px;
      min-width: 0;
      color: var(--text-quiet);
    }
    .field input,
    input.text {
      ${fieldLook}
      padding: 0 12px;
    }
    select {
      width: 100%;
      padding: 0 10px;
      text-overflow: ellipsis;
    }
    .row {
      display: flex;
      flex-flow: row wrap;
      align-items: end;
      gap: 8px;
    }
    fieldset > .row + .row {
      margin-top: 8px;
    }
    .row > .field {
      flex: 1 1 120px;
    }
    button.square {
      flex: none;
      padding: 0;
    }
  `,
];
