import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { marksStyles, priorityMarks, standingText } from '../alarms/alarm-parts.ts';
import { alarmStyles } from '../design/alarm-styles.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { followPreferences } from '../settings/preferences.ts';
import { pageSpeaker } from '../sound/speaker.ts';
import type { BedsideAlarm } from '../state/alarm-desk.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { alarmTitle } from '../words/alarms.ts';
import { CHECK_CUFF, FAULT_WORDS } from '../words/cuff.ts';
import { STATUS_WORDS } from '../words/reasons.ts';

/** The top of the patient view: alarms, the cuff's Stop, and warnings. Only fixed words, so that no number slips in. */
@customElement('pollex-patient-alerts')
export class PollexPatientAlerts extends MonitoringElement {
  @property({ attribute: false }) locked = false;
  private readonly store = followPreferences(this);

  override render(): TemplateResult {
    const [first, ...others] = this.monitoring.alarms.alarms;
    return html`
      ${this.renderCuff()}
      <div aria-live="assertive">${first && this.renderAlarm(first, others)}</div>
      <div role="status">${this.warnings().map((text) => html`<p class="warning">${icon('caution')} ${text}</p>`)}</div>
    `;
  }

  private renderAlarm(alarm: BedsideAlarm, others: readonly BedsideAlarm[]): TemplateResult {
    const { id, priority, acknowledgedS } = alarm;
    const also = others.length > 0 && `Also: ${others.map((other) => alarmTitle(other.id)).join(', ')}`;
    return html`
      <div class="bar">
        <div
          class="alarm ${acknowledgedS === null ? 'alarm-fill flashing' : 'answered'}"
          data-priority=${priority}
          data-alarm=${id}
        >
          ${priorityMarks(priority)}
          <p><b>${alarmTitle(id)}</b> ${[standingText(alarm), also].filter(Boolean).join('. ')}</p>
        </div>
        ${this.renderAnswer()}
      </div>
    `;
  }

  private renderAnswer(): TemplateResult | typeof nothing {
    const desk = this.monitoring.alarms;
    if (desk.soundBlocked) {
      return html`<button @click=${() => pageSpeaker().unblock()}>${icon('sound')} Turn sound on</button>`;
    }
    if (this.locked || !desk.awaitsAnswer) return nothing;
    return html`<button @click=${() => desk.acknowledge()}>${icon('check')} Acknowledge</button>`;
  }

  /** It stands above all else, so that no alarm moves Stop from under a finger. */
  private renderCuff(): TemplateResult | typeof nothing {
    const { cuff, equipment, playback } = this.monitoring;
    if (!cuff.isUp && !equipment.cycling?.ownCuff?.obeys) return nothing;
    return html`
      <div class="bar cuff">
        <p role="status">
          ${cuff.state?.phase === 'venting' ? 'The cuff is letting go.' : 'The cuff is measuring. Keep your arm still.'}
        </p>
        <button class="primary" @click=${() => cuff.stop(playback.t)}>${icon('stop')} Stop cuff</button>
      </div>
    `;
  }

  /** A notice may quote a device or a file, so only those about a tight cuff are shown. */
  private warnings(): string[] {
    const { alarms, cuff, notices, status, failure } = this.monitoring;
    const stuck = cuff.state?.fault?.code === 'vent-failed';
    return [
      stuck && FAULT_WORDS['vent-failed'],
      [...notices, failure].some((notice) => notice?.includes(CHECK_CUFF)) && CHECK_CUFF,
      status !== 'playing' && failure === null && STATUS_WORDS[status],
      alarms.pauseRemainingS > 0 && 'Alarm sound is paused.',
      (notices.size > 0 || cuff.notice !== null || this.store.problem !== null) && 'A message is waiting for staff.',
    ].filter((text) => text !== false);
  }

  static override styles = [
    baseStyles,
    alarmStyles,
    marksStyles,
    css`
      .bar {
        display: flex;
        align-items: center;
        gap: 8px;
        padding: 6px var(--gutter);
      }
      .alarm {
        display: flex;
        flex: 1;
        align-items: center;
        gap: var(--gutter);
        min-width: 0;
        min-height: 56px;
        padding: 4px var(--gutter);
        border-radius: var(--radius);
        font-weight: 600;
      }
      .answered {
        box-shadow: inset 0 0 0 3px var(--alarm);
      }
      .marks,
      b {
        display: block;
        font-size: clamp(1.25rem, 5vmin, 2.5rem);
        font-weight: 600;
        line-height: 1.15;
      }
      button {
        flex: none;
        min-height: 56px;
      }
      .cuff {
        background: var(--cuff-ground);
        color: var(--cuff);
        font-size: clamp(1rem, 3.5vmin, 1.75rem);
        font-weight: 600;
      }
      .cuff p {
        flex: 1;
      }
      .cuff button {
        min-height: max(56px, 9vmin);
        padding: 0 1em;
      }
      .warning {
        display: flex;
        justify-content: center;
        gap: 10px;
        padding: 6px var(--gutter);
        background: var(--caution-ground);
        color: var(--caution);
      }
      @media (width < 600px) {
        .alarm + button {
          flex-direction: column;
          gap: 0;
          padding: 0 6px;
          font-size: 0.75rem;
        }
      }
    `,
  ];
}
