import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { MissedAlarm } from '../../ward/station-view.ts';
import { marksStyles, priorityMarks } from '../alarms/alarm-parts.ts';
import { alarmStyles } from '../design/alarm-styles.ts';
import { baseStyles } from '../design/base-styles.ts';
import './pollex-steady-button.ts';
import { StationElement } from './station-element.ts';
import { missedText, missedTitle } from './words.ts';

/** Alarms that came and went while their beds were cut off, until someone has seen each. */
@customElement('pollex-late-alarms')
export class PollexLateAlarms extends StationElement {
  override render(): unknown {
    const { missed } = this.station.view;
    if (missed.length === 0) return nothing;
    return html`
      <ul aria-label="Alarms that arrived late">
        ${missed.map((alarm) => this.renderRow(alarm, missed.length))}
      </ul>
    `;
  }

  private renderRow(alarm: MissedAlarm, count: number): TemplateResult {
    const title = missedTitle(alarm);
    return html`
      <li data-priority=${alarm.priority}>
        <span class="badge alarm-fill">${priorityMarks(alarm.priority)}</span>
        <p><b>${title}</b> <span>${missedText(alarm)}</span></p>
        <pollex-steady-button
          .meaning=${`${count} ${alarm.key}`}
          .label=${`Seen ${title}`}
          @press=${() => this.station.link.markSeen(alarm.key)}
          >Seen</pollex-steady-button
        >
      </li>
    `;
  }

  static override styles = [
    baseStyles,
    alarmStyles,
    marksStyles,
    css`
      ul {
        max-height: 22dvh;
        margin: 0;
        padding: 0;
        overflow-y: auto;
        background: var(--caution-ground);
      }
      li {
        display: flex;
        align-items: center;
        gap: 12px;
        padding: 2px var(--gutter);
        border-top: 1px solid var(--line);
      }
      p {
        display: flex;
        flex: 1;
        flex-wrap: wrap;
        gap: 0 12px;
        color: var(--caution);
        overflow-wrap: anywhere;
      }
      b {
        color: var(--text);
        font-weight: 600;
      }
    `,
  ];
}
