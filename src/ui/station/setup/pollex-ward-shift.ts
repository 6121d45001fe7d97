import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Caregiver } from '../../../ward/ward-plan.ts';
import { StationElement } from '../station-element.ts';
import { assignRun, handOver, type Assignment } from './rota.ts';
import { attempt, byLabel, counted, options, outcomeView, setupStyles, valueOf } from './setup-parts.ts';
import type { Option, Outcome } from './setup-parts.ts';

type Field = 'leaving' | 'arriving' | 'firstBed' | 'lastBed' | 'first' | 'next';

/** Assigns many beds at once, as at a change of shift. */
@customElement('pollex-ward-shift')
export class PollexWardShift extends StationElement {
  /** Ids, so that a choice stays with its person or bed when another station changes the lists. */
  @state() private chosen: Partial<Record<Field, string>> = {};
  @state() private outcome: Outcome = null;
  /** The assignments that the last action replaced. */
  @state() private replaced: readonly Assignment[] = [];

  private caregiver(field: Field): Caregiver | undefined {
    return this.station.plan.caregivers.find(({ id }) => id === this.chosen[field]);
  }

  private apply(edits: readonly Assignment[]): string {
    const { assignments } = this.station.plan;
    this.replaced = edits.map((edit) => ({ ...edit, caregiverIds: assignments.get(edit.bedId) ?? [] }));
    this.station.edit(...edits);
    return counted(edits.length, 'bed');
  }

  private handOver(): string {
    const [from, to] = [this.caregiver('leaving'), this.caregiver('arriving')];
    if (!from || !to || from === to) throw new Error('Choose two different caregivers.');
    const edits = handOver(this.station.plan, from.id, to.id);
    if (edits.length === 0) throw new Error(`${from.name} has no beds to hand over.`);
    return `${to.name} has taken over ${this.apply(edits)} from ${from.name}.`;
  }

  private assignRun(): string {
    const [first, next] = [this.caregiver('first'), this.caregiver('next')];
    const { firstBed = '', lastBed = '' } = this.chosen;
    if (!first) throw new Error('Choose who is called first.');
    const bedIds = byLabel(this.station.view.beds).map(({ id }) => id);
    const edits = assignRun(bedIds, [firstBed, lastBed], [first.id, next?.id ?? null]);
    if (edits.length === 0) throw new Error('Choose the first and the last bed.');
    return `${first.name} is called first for ${this.apply(edits)}.`;
  }

  private undo(): string {
    const beds = this.apply(this.replaced);
    this.replaced = [];
    return `Undone, for ${beds}.`;
  }

  override render(): TemplateResult {
    const staff = this.station.plan.caregivers.map(({ id, name }): Option => [id, name]);
    const beds = byLabel(this.station.view.beds).map(({ id, label }): Option => [id, label]);
    const action = (text: string, act: () => string): TemplateResult =>
      html`<button @click=${() => (this.outcome = attempt(act))}>${text}</button>`;
    return html`
      <h2>Change of shift</h2>
      <fieldset>
        <legend>Hand over all of someone’s beds</legend>
        <div class="row">
          ${this.menu('leaving', 'From', staff)} ${this.menu('arriving', 'To', staff)}
          ${action('Hand over', () => this.handOver())}
        </div>
      </fieldset>
      <fieldset>
        <legend>Assign a run of beds</legend>
        <div class="row">${this.menu('firstBed', 'First bed', beds)} ${this.menu('lastBed', 'Last bed', beds)}</div>
        <div class="row">
          ${this.menu('first', 'Called first', staff)} ${this.menu('next', 'Called next', staff, 'Everyone')}
          ${action('Assign', () => this.assignRun())}
        </div>
      </fieldset>
      ${outcomeView(this.outcome)}
      ${this.replaced.length > 0 ? html`<div class="buttons">${action('Undo', () => this.undo())}</div>` : nothing}
    `;
  }

  private menu(field: Field, label: string, all: readonly Option[], none = 'Choose…'): TemplateResult {
    return html`
      <label class="field">
        ${label}
        <select @change=${(event: Event) => (this.chosen = { ...this.chosen, [field]: valueOf(event) })}>
          ${options([['', none], ...all], this.chosen[field] ?? '')}
        </select>
      </label>
    `;
  }

  static override styles = setupStyles;
}
