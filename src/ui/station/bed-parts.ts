import { css, html, nothing, type TemplateResult } from 'lit';
import { priorityMarks } from '../alarms/alarm-parts.ts';
import { icon } from '../design/icons.ts';
import type { AlarmContent, NumberContent } from './bed-content.ts';
import './pollex-steady-button.ts';
import type { Station } from './station.ts';

export function renderNumber({ name, title, unit, text, note, alarm }: NumberContent): TemplateResult {
  return html`
    <div class="number ${name} ${note ? 'noted' : ''}" data-priority=${alarm ?? nothing}>
      <span class="title">${title} <small>${unit}</small></span>
      <b data-vital=${name} class=${alarm ? 'alarm-fill' : ''}>${text}</b>
      <span class="note ${note?.caution ? 'caution' : ''}">${note?.text}</span>
    </div>
  `;
}

interface AlarmRow {
  readonly station: Station;
  readonly alarm: AlarmContent;
  /** Empty for an alarm of the station itself. */
  readonly bedLabel: string;
  /** Where it stands among its neighbours. */
  readonly place: number;
  /** How many more alarms it stands for. */
  readonly more?: number;
}

/** All flash together, which is calmer to look at and needs few frames. */
export function flashInStep({ target }: AnimationEvent): void {
  for (const flash of (target as Element).getAnimations()) flash.startTime = 0;
}

export function renderAlarm(row: AlarmRow): TemplateResult {
  const { priority, title, turn, answered } = row.alarm;
  return html`
    <div
      class="alarm ${answered ? 'answered' : 'alarm-fill flashing'}"
      data-priority=${priority}
      @animationstart=${flashInStep}
    >
      ${priorityMarks(priority)}
      <p><b>${title}</b> <span>${turn}</span></p>
      ${row.more ? html`<span class="more">+${row.more}</span>` : nothing}
      ${answered ? nothing : renderAcknowledge(row)}
    </div>
  `;
}

export function renderAcknowledge({ station, alarm, bedLabel, place }: AlarmRow): TemplateResult {
  return html`
    <pollex-steady-button
      .meaning=${`${place} ${alarm.key}`}
      .label=${`Acknowledge ${alarm.title}${bedLabel && `, ${bedLabel}`}`}
      @press=${() => station.acknowledge(alarm)}
      >${icon('check')} <span class="verb">Acknowledge</span></pollex-steady-button
    >
  `;
}

export const bedPartStyles = css`
  .hr {
    color: var(--ecg);
  }
  .spo2,
  .pr,
  .perfusion {
    color: var(--oximetry);
  }
  .rr {
    color: var(--breathing);
  }
  .pressure,
  .map {
    color: var(--pressure);
  }
  .temp {
    color: var(--temperature);
  }
  .pttMs {
    color: var(--transit);
  }
  .number {
    display: grid;
    align-content: start;
    justify-items: start;
    min-width: 0;
  }
  .number b {
    margin-left: -4px;
    padding: 0 4px;
    border-radius: 6px;
    font-weight: 600;
    line-height: 1;
  }
  .title {
    font-weight: 600;
    white-space: nowrap;
  }
  small,
  .note {
    color: var(--text-quiet);
    font-weight: 500;
  }
  .caution {
    color: var(--caution);
  }
  .source {
    flex: none;
    padding: 0 5px 1px;
    border: 1px solid var(--edge);
    border-radius: 5px;
    color: var(--text-quiet);
    font-size: 0.6875rem;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  .alarm {
    display: flex;
    align-items: center;
    gap: 8px;
    height: 54px;
    padding: 0 3px 0 10px;
    border-radius: var(--radius);
  }
  .alarm.answered {
    box-shadow: inset 0 0 0 2px var(--alarm);
  }
  .alarm .marks {
    font-size: 1.375rem;
  }
  .alarm p {
    display: grid;
    flex: 1;
    line-height: 1.2;
    white-space: nowrap;
  }
  .alarm p * {
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
  }
  .alarm p b {
    font-size: 1.125rem;
  }
  .alarm p span {
    font-size: 0.875rem;
  }
  .more {
    font-weight: 600;
  }
  .more:last-child {
    margin-right: 8px;
  }
`;
