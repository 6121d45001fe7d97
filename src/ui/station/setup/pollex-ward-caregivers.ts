import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { MAX_TEXT_LENGTH, type Caregiver } from '../../../ward/ward-plan.ts';
import { icon } from '../../design/icons.ts';
import { caution } from '../../settings/settings-section.ts';
import { StationElement } from '../station-element.ts';
import { loadOf } from './rota.ts';
import { attempt, counted, outcomeView, setupStyles, submitted, type Outcome } from './setup-parts.ts';
import { sameName } from './whereabouts.ts';

/** Adds, renames and removes the people whom alarms can call. */
@customElement('pollex-ward-caregivers')
export class PollexWardCaregivers extends StationElement {
  @state() private removingId: string | null = null;
  @state() private outcome: Outcome = null;

  private load(id: string): ReturnType<typeof loadOf> {
    const bedIds = this.station.view.beds.map((bed) => bed.id);
    return loadOf(this.station.plan, bedIds, id);
  }

  /** Whether the name was taken into the plan. */
  private name(id: string, typed: string): boolean {
    const name = typed.trim();
    const outcome = attempt(() => {
      if (!name) throw new Error('Give the caregiver a name.');
      if (this.station.plan.caregivers.some((other) => other.id !== id && sameName(other.name, name))) {
        throw new Error(`There is already a caregiver called ${name}. Add an initial to tell them apart.`);
      }
      this.station.edit({ type: 'caregiver', caregiver: { id, name } });
      return `${name} is on the staff.`;
    });
    this.outcome = outcome;
    return outcome !== null && 'done' in outcome;
  }

  private add(event: SubmitEvent): void {
    if (this.name(crypto.randomUUID(), submitted(event)('name'))) (event.target as HTMLFormElement).reset();
  }

  private rename({ id, name }: Caregiver, input: HTMLInputElement): void {
    if (!this.name(id, input.value)) input.value = name;
  }

  private async askToRemove(caregiver: Caregiver): Promise<void> {
    const { first, later } = this.load(caregiver.id);
    if (first + later === 0) return this.dismiss(caregiver);
    this.removingId = caregiver.id;
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('.question button')?.focus();
  }

  private dismiss({ id, name }: Caregiver): void {
    this.outcome = attempt(() => {
      this.station.edit({ type: 'remove-caregiver', id });
      return `${name} is removed.`;
    });
    this.closeQuestion();
  }

  private closeQuestion(): void {
    this.removingId = null;
    this.renderRoot.querySelector<HTMLElement>('form button')?.focus();
  }

  override render(): TemplateResult {
    return html`
      <h2>Caregivers</h2>
      <form class="row" autocomplete="off" @submit=${this.add}>
        <label class="field">New caregiver <input name="name" maxlength=${MAX_TEXT_LENGTH} /></label>
        <button>${icon('plus')} Add</button>
      </form>
      ${outcomeView(this.outcome)}
      <ul>
        ${repeat(
          this.station.plan.caregivers,
          ({ id }) => id,
          (caregiver) => this.row(caregiver),
        )}
      </ul>
    `;
  }

  private row(caregiver: Caregiver): TemplateResult {
    const { id, name } = caregiver;
    const { first, later } = this.load(id);
    return html`
      <li>
        <input
          class="text"
          aria-label="Rename ${name}"
          maxlength=${MAX_TEXT_LENGTH}
          .value=${name}
          @change=${({ target }: Event) => this.rename(caregiver, target as HTMLInputElement)}
        />
        <span class="help">${first + later === 0 ? 'No beds' : `${first} first, ${later} next`}</span>
        <button class="square" aria-label="Remove ${name}" @click=${() => this.askToRemove(caregiver)}>
          ${icon('bin')}
        </button>
        ${this.removingId === id ? this.question(caregiver, first + later) : nothing}
      </li>
    `;
  }

  private question(caregiver: Caregiver, beds: number): TemplateResult {
    return html`
      <div class="question stack">
        ${caution(`${caregiver.name} still has ${counted(beds, 'bed')}, which will call the next in line, or everyone.`)}
        <div class="buttons">
          <button @click=${this.closeQuestion}>Keep</button>
          <button @click=${() => this.dismiss(caregiver)}>Remove anyway</button>
        </div>
      </div>
    `;
  }

  static override styles = [
    setupStyles,
    css`
      li {
        display: grid;
        grid-template-columns: minmax(0, 1fr) 6.75em auto;
        align-items: center;
        gap: 8px;
      }
      li + li {
        margin-top: 6px;
      }
      li input.text {
        border-color: var(--line);
        text-overflow: ellipsis;
      }
      li .help {
        text-align: end;
      }
      .question {
        grid-column: 1 / -1;
        gap: 8px;
      }
    `,
  ];
}
