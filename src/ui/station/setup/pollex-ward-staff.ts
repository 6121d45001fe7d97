import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { PRIORITIES, type Priority } from '../../../core/alarms/catalogue.ts';
import { ESCALATION_RANGE_S } from '../../../ward/ward-plan.ts';
import { caution } from '../../settings/settings-section.ts';
import { PRIORITY_WORDS } from '../../words/alarms.ts';
import { StationElement } from '../station-element.ts';
import './pollex-ward-assignments.ts';
import './pollex-ward-caregivers.ts';
import './pollex-ward-shift.ts';
import { attempt, byLabel, counted, outcomeView, setupStyles, type Outcome } from './setup-parts.ts';

/** More would fill a phone's screen, and each is marked further down. */
const MAX_NAMED = 8;

/** Whom each bed's alarms call, and how long each has to answer. */
@customElement('pollex-ward-staff')
export class PollexWardStaff extends StationElement {
  @state() private outcome: Outcome = null;

  private setTime(priority: Priority, input: HTMLInputElement): void {
    const { min, max } = ESCALATION_RANGE_S;
    const afterS = Number(input.value);
    this.outcome = attempt(() => {
      if (!Number.isInteger(afterS) || afterS < min || afterS > max) {
        throw new Error(`Give a whole number of seconds from ${min} to ${max}. The time is unchanged.`);
      }
      this.station.edit({ type: 'escalation', priority, afterS });
      return `${PRIORITY_WORDS[priority].name}: with two caregivers, everyone is called after ${2 * afterS} s.`;
    });
    input.value = String(this.station.plan.escalationS[priority]);
  }

  override render(): TemplateResult {
    const { station } = this;
    return html`
      <div class="sections">
        ${this.coverage()}
        <div class="columns">
          <div class="stack">
            <pollex-ward-caregivers class="card" .station=${station}></pollex-ward-caregivers>
            <section class="card">
              <h2>Time to answer</h2>
              <p class="help">After this long the next caregiver is called too, and after the last, everyone.</p>
              <div class="row">${PRIORITIES.toReversed().map((priority) => this.timeField(priority))}</div>
              ${outcomeView(this.outcome)}
            </section>
          </div>
          <pollex-ward-shift class="card" .station=${station}></pollex-ward-shift>
        </div>
        <pollex-ward-assignments class="card" .station=${station}></pollex-ward-assignments>
      </div>
    `;
  }

  private coverage(): TemplateResult | typeof nothing {
    const { plan, view } = this.station;
    const labels = byLabel(view.beds)
      .filter(({ id }) => !plan.assignments.get(id)?.length)
      .map(({ label }) => label);
    if (labels.length === 0) return nothing;
    const named = labels.slice(0, MAX_NAMED).join(', ') + (labels.length > MAX_NAMED ? ', …' : '');
    return caution(
      `Nobody is assigned to ${counted(labels.length, 'bed')}, whose alarms go to everyone at once: ${named}`,
    );
  }

  private timeField(priority: Priority): TemplateResult {
    return html`
      <label class="field time">
        ${PRIORITY_WORDS[priority].name}, s
        <input
          inputmode="numeric"
          .value=${String(this.station.plan.escalationS[priority])}
          @change=${({ target }: Event) => this.setTime(priority, target as HTMLInputElement)}
        />
      </label>
    `;
  }

  static override styles = [
    setupStyles,
    css`
      .row > .time {
        flex-basis: 80px;
      }
    `,
  ];
}
