import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { outranks } from '../../core/alarms/catalogue.ts';
import { alarmStyles } from '../design/alarm-styles.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { pageSpeaker } from '../sound/speaker.ts';
import type { BedsideAlarm } from '../state/alarm-desk.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { ALARM_WORDS, alarmTitle, HOLD_WORDS } from '../words/alarms.ts';
import { clockText } from '../words/times.ts';
import { marksStyles, priorityMarks, standingText } from './alarm-parts.ts';
import { barStyles } from './bar-styles.ts';

/** The alarm that most needs an answer, and the two ways to answer it. Its height never changes. */
@customElement('pollex-alarm-bar')
export class PollexAlarmBar extends MonitoringElement {
  /** Where all the alarms are listed, if there is such a place to go. */
  @property({ attribute: false }) listHash: string | null = null;

  override render(): TemplateResult {
    const desk = this.monitoring.alarms;
    const [first, ...others] = desk.alarms;
    const fill = !first ? '' : first.acknowledgedS === null ? 'alarm-fill flashing' : 'answered';
    return html`
      <a
        class="message ${fill}"
        href=${this.listHash ?? nothing}
        data-priority=${first?.priority ?? nothing}
        data-alarm=${first?.id ?? nothing}
      >
        <span class="first" aria-live="assertive" aria-atomic="true"
          >${first ? this.renderAlarm(first) : this.renderCalm()}</span
        >
        ${others.length > 0 ? this.renderOthers(others) : this.renderHeld()}
      </a>
      <button
        class=${desk.awaitsAnswer ? 'primary' : ''}
        ?disabled=${!desk.awaitsAnswer}
        @click=${() => desk.acknowledge()}
      >
        ${icon('check')} Acknowledge
      </button>
      ${desk.soundBlocked ? this.renderUnblock() : this.renderPause()}
    `;
  }

  private renderAlarm(alarm: BedsideAlarm): TemplateResult {
    const [title, advice] = ALARM_WORDS[alarm.id];
    const standing = standingText(alarm);
    return html`
      ${priorityMarks(alarm.priority)}
      <span class="words"
        ><b>${title}</b> <span class=${standing ? 'standing' : 'advice'}>${standing ?? advice}</span></span
      >
    `;
  }

  private renderCalm(): TemplateResult {
    const { status } = this.monitoring;
    const answer = this.monitoring.alarms.recentAnswer;
    return html`
      ${icon('bell')} ${status === 'playing' || status === 'paused' ? 'No alarms' : 'Not monitoring'}
      ${answer && html`<span class="standing">${alarmTitle(answer.id)}: acknowledged by ${answer.by}</span>`}
    `;
  }

  /** Names the gravest, which may be graver than the first if it has been acknowledged. */
  private renderOthers(others: readonly BedsideAlarm[]): TemplateResult {
    const { id, priority } = others.reduce((a, b) => (outranks(b.priority, a.priority) ? b : a));
    return html`
      <span class="chip" data-priority=${priority}>
        +${others.length} <span class="badge alarm-fill">${priorityMarks(priority)}</span>
        <span class="name">${alarmTitle(id)}${others.length > 1 ? ', …' : ''}</span>
      </span>
    `;
  }

  private renderHeld(): TemplateResult | typeof nothing {
    const [first, ...others] = this.monitoring.alarms.heldBack;
    if (!first) return nothing;
    const [id, reason] = first;
    return html`
      <span class="chip held">
        ${others.length + 1} held back
        <span class="name">${HOLD_WORDS[reason]}: ${alarmTitle(id)}${others.length > 0 ? ', …' : ''}</span>
      </span>
    `;
  }

  private renderUnblock(): TemplateResult {
    return html`<button class="silenced" @click=${() => pageSpeaker().unblock()}>
      ${icon('sound')} Turn sound on
    </button>`;
  }

  private renderPause(): TemplateResult {
    const desk = this.monitoring.alarms;
    const leftS = Math.ceil(desk.pauseRemainingS);
    return html`
      <button class=${leftS > 0 ? 'silenced' : ''} @click=${() => desk.toggleAudioPause()}>
        ${icon('bellPaused')}
        ${leftS > 0 ? html`<span><span class="what">Audio paused</span> <span role="timer">${clockText(leftS)}</span></span>` : 'Pause audio'}
      </button>
    `;
  }

  static override styles = [baseStyles, alarmStyles, marksStyles, barStyles];
}
