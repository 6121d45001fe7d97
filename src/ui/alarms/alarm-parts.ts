import { css, html, type TemplateResult } from 'lit';
import type { Priority } from '../../core/alarms/catalogue.ts';
import type { BedsideAlarm } from '../state/alarm-desk.ts';
import { PRIORITY_WORDS, signed } from '../words/alarms.ts';

/** Three marks, two or one. */
export function priorityMarks(priority: Priority): TemplateResult {
  const { name, marks } = PRIORITY_WORDS[priority];
  return html`<span class="marks" role="img" aria-label="${name} priority">${marks}</span>`;
}

/** Null for an alarm that is simply on. */
export function standingText({ ended, unconfirmed, acknowledgedS, acknowledgedBy }: BedsideAlarm): string | null {
  if (unconfirmed) return 'Was on when monitoring stopped';
  if (ended) return 'Happened earlier, not yet acknowledged';
  return acknowledgedS === null ? null : `${signed('Acknowledged', acknowledgedBy)}, still on`;
}

export const marksStyles = css`
  .marks {
    flex: none;
    font-weight: 600;
    letter-spacing: 0.06em;
  }
  .badge {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: 2em;
    border-radius: 6px;
  }
`;
