import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { PRIORITIES, type Priority } from '../../../core/alarms/catalogue.ts';
import { ESCALATION_RANGE_S } from '../../../ward/ward-plan.ts';
import { PRIORITY_WORDS } from '../../words/alarms.ts';
import { StationElement } from '../station-element.ts';
import './pollex-ward-assignments.ts';
import './pollex-ward-caregivers.ts';
import './pollex-ward-shift.ts';
import { attempt, outcomeView, setupStyles, type Outcome } from './setup-parts.ts';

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
        <div class="columns">
          <pollex-ward-caregivers class="card" .station=${station}></pollex-ward-caregivers>
          <div class="stack">
            <pollex-ward-shift class="card" .station=${station}></pollex-ward-shift>
            <section class="card">
              <h2>Time to answer</h2>
              <p class="help">After this long the next caregiver is called too, and after the last, everyone.</p>
              <div class="row">${PRIORITIES.toReversed().map((priority) => this.timeField(priority))}</div>
              ${outcomeView(this.outcome)}
            </section>
          </div>
        </div>
        <pollex-ward-assignments class="card" .station=${station}></pollex-ward-assignments>
      </div>
    `;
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
