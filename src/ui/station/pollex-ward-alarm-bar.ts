import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { outranks } from '../../core/alarms/catalogue.ts';
import type { WardAlarm } from '../../ward/station-view.ts';
import { marksStyles, priorityMarks } from '../alarms/alarm-parts.ts';
import { barStyles } from '../alarms/bar-styles.ts';
import { alarmStyles } from '../design/alarm-styles.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { alarmsFor, missedFor } from './audience.ts';
import { alarmContent } from './bed-content.ts';
import { flashInStep, renderAcknowledge } from './bed-parts.ts';
import { StationElement } from './station-element.ts';
import { bedHash } from './station-routes.ts';
import { standingTitle, turnText, WARD_ALARM_WORDS } from './words.ts';

/** Of the alarms that have reached this screen, the one that most needs an answer. Its height never changes. */
@customElement('pollex-ward-alarm-bar')
export class PollexWardAlarmBar extends StationElement {
  override render(): TemplateResult {
    const { station } = this;
    const [first, ...others] = alarmsFor(station);
    const fill = !first ? '' : first.acknowledged ? 'answered' : 'alarm-fill flashing';
    const bedLabel = first ? this.labelOf(first) : '';
    return html`
      <a
        class="message ${fill}"
        href=${first?.bedId ? bedHash(station.isDemo, first.bedId) : nothing}
        data-priority=${first?.priority ?? nothing}
        @animationstart=${flashInStep}
        data-alarm=${first?.id ?? nothing}
      >
        <span class="first">${first ? this.renderAlarm(first) : this.renderCalm()}</span>
        ${others.length > 0 ? this.renderOthers(others) : nothing}
      </a>
      <span class="unseen" aria-live="assertive">${first && !first.acknowledged ? this.headline(first) : ''}</span>
      ${first && !first.acknowledged ? renderAcknowledge({ station, alarm: alarmContent(first, station.plan), bedLabel, place: 0 }) : nothing}
    `;
  }

  private labelOf({ bedId }: WardAlarm): string {
    return this.station.bed(bedId)?.label ?? '';
  }

  private headline(alarm: WardAlarm): string {
    return [this.labelOf(alarm), standingTitle(alarm)].filter(Boolean).join(': ');
  }

  private renderAlarm(alarm: WardAlarm): TemplateResult {
    const detail = alarm.bedId === null ? WARD_ALARM_WORDS[alarm.id][1] : turnText(alarm, this.station.plan);
    return html`
      ${priorityMarks(alarm.priority)}
      <span class="words"><b>${this.headline(alarm)}</b> <span class="standing">${detail}</span></span>
    `;
  }

  /** It says "no alarms" only of beds that it hears, and never while a late one sounds. */
  private renderCalm(): TemplateResult {
    if (missedFor(this.station).length > 0) return html`${icon('bell')} An alarm arrived late: see below`;
    const { view, caregiver } = this.station;
    const hears = view.link === 'up' && view.beds.some(({ link }) => link === 'live');
    const calm = caregiver ? `No alarms for ${caregiver.name}` : 'No alarms';
    return html`${icon('bell')} ${hears ? calm : 'No bed is being watched'}`;
  }

  private renderOthers(others: readonly WardAlarm[]): TemplateResult {
    const gravest = others.reduce((a, b) => (outranks(b.priority, a.priority) ? b : a));
    return html`
      <span class="chip" data-priority=${gravest.priority}>
        +${others.length} <span class="badge alarm-fill">${priorityMarks(gravest.priority)}</span>
        <span class="name">${this.headline(gravest)}</span>
      </span>
    `;
  }

  static override styles = [
    baseStyles,
    alarmStyles,
    marksStyles,
    barStyles,
    css`
      .message {
        overflow: hidden;
      }
      b {
        overflow: hidden;
        text-overflow: ellipsis;
      }
      .standing {
        flex-shrink: 100;
      }
      @container (width < 700px) {
        .verb {
          display: none;
        }
      }
      @container (width < 460px) {
        b {
          max-height: 2lh;
          font-size: 1rem;
        }
      }
    `,
  ];
}
