import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import type { WardBed } from '../../../ward/station-view.ts';
import { caution } from '../../settings/settings-section.ts';
import { StationElement } from '../station-element.ts';
import { setTurn } from './rota.ts';
import { byLabel, messageOf, options, setupStyles, valueOf, type Option } from './setup-parts.ts';

/** Each bed's first and next caregiver. */
@customElement('pollex-ward-assignments')
export class PollexWardAssignments extends StationElement {
  @state() private problem: string | null = null;

  private choose(bedId: string, turn: number, id: string): void {
    try {
      this.station.edit(setTurn(this.station.plan, bedId, turn, id || null));
      this.problem = null;
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  override render(): TemplateResult {
    const { plan, view } = this.station;
    const beds = byLabel(view.beds);
    const row = (bed: WardBed): unknown => guard([plan, bed.label, this.problem], () => this.row(bed));
    return html`
      <h2>Who is called</h2>
      ${beds.length === 0 ? html`<p class="help">No bed has joined yet. Each appears here as it does.</p>` : nothing}
      <div role="alert">${this.problem ? caution(this.problem) : nothing}</div>
      <ul>
        ${repeat(beds, ({ id }) => id, row)}
      </ul>
    `;
  }

  private row({ id, label }: WardBed): TemplateResult {
    const { assignments, caregivers } = this.station.plan;
    const assigned = assignments.get(id) ?? [];
    const staff = caregivers.map(({ id, name }): Option => [id, name]);
    const menu = (turn: number, name: string, nobody: string): TemplateResult => html`
      <label class="field">
        <span><span class="unseen">${label}:</span> ${name}</span>
        <select ?disabled=${turn > assigned.length} @change=${(event: Event) => this.choose(id, turn, valueOf(event))}>
          ${options([['', nobody], ...staff.filter(([each]) => turn < assigned.length || !assigned.includes(each))], assigned[turn] ?? '')}
        </select>
      </label>
    `;
    const later = assigned.slice(2).map((each) => caregivers.find((caregiver) => caregiver.id === each)?.name);
    return html`
      <li class=${assigned.length === 0 ? 'uncovered' : ''}>
        <h3>${label}</h3>
        ${menu(0, 'First', 'Nobody')} ${menu(1, 'Next', 'Everyone')}
        ${later.length > 0 ? html`<p class="help">Then ${later.join(', ')}</p>` : nothing}
      </li>
    `;
  }

  static override styles = [
    setupStyles,
    css`
      ul {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(290px, 100%), 1fr));
        gap: 8px;
      }
      li {
        position: relative;
        display: grid;
        grid-template-columns: repeat(2, minmax(0, 1fr));
        align-content: start;
        gap: 0 6px;
        padding: 6px 8px 8px;
        border: 1px solid var(--line);
        border-radius: var(--radius);
      }
      li h3,
      li p {
        grid-column: 1 / -1;
      }
      .field {
        gap: 2px;
      }
      .field > span {
        font-size: 0.8125rem;
      }
      .uncovered {
        border: 1px dashed var(--caution);
        background: var(--caution-ground);
        color: var(--caution);
      }
    `,
  ];
}
