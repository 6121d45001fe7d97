import { css, html, nothing, type TemplateResult } from 'lit';
import { priorityMarks } from '../../alarms/alarm-parts.ts';
import { identityText } from '../../words/identity.ts';
import { blankText, SOURCE_WORDS, standingTitle } from '../words.ts';
import type { Whereabouts } from './whereabouts.ts';

/** Says what the position rests on. "By bed" is only the bed's place: no sensor says that the patient lies in it. */
function whereText({ bed, place, near }: Whereabouts): string {
  if (near === null) return place ? 'By bed' : 'No position';
  return `${bed.facts ? 'Near' : 'Last near'} ${near}`;
}

/** A patient on the map. In the demo the whole ward is marked as synthetic, so no marker need be. */
export function marker(found: Whereabouts, isDemo: boolean, open: () => void): TemplateResult {
  const { bed } = found;
  const [alarm] = bed.alarms;
  const stale = blankText(bed, null);
  const known = bed.facts ?? bed.lastKnown;
  const source = known && !isDemo ? SOURCE_WORDS[known.source] : '';
  const fill = alarm && !alarm.acknowledged ? `alarm-fill ${alarm.sounding ? 'flashing' : ''}` : '';
  return html`
    <button class="marker ${fill} ${stale ? 'stale' : ''}" data-priority=${alarm?.priority ?? nothing} @click=${open}>
      <b class="line">${bed.label}</b>
      <span class="line">${known && identityText(known.patient)}</span>
      ${
        alarm
          ? html`<b class="alarm">
              ${priorityMarks(alarm.priority)} ${standingTitle(alarm)}${alarm.acknowledged ? ', acknowledged' : ''}
              ${bed.alarms.length > 1 ? `+${bed.alarms.length - 1}` : ''}
            </b>`
          : nothing
      }
      ${stale ? html`<span class="why">${stale}</span>` : nothing}
      <span class="where">${whereText(found)}${source && ` · ${source}`}</span>
    </button>
  `;
}

/** The bed of a patient who is drawn at a base station. */
export function vacatedMarker({ bed, near }: Whereabouts, open: () => void): TemplateResult {
  return html`
    <button class="marker vacated" @click=${open}>
      <b class="line">${bed.label}</b>
      <span class="where">${bed.facts ? 'Away' : 'Was away'}: ${near}</span>
    </button>
  `;
}

export const markerStyles = css`
  button.marker {
    flex-direction: column;
    align-items: stretch;
    justify-content: start;
    gap: 1px;
    padding: 5px 6px;
    font-size: 0.875rem;
    font-weight: 500;
    line-height: 1.2;
    text-align: start;
    white-space: normal;
    overflow-wrap: break-word;
  }
  .marker b {
    font-weight: 600;
  }
  .marker b.line {
    font-size: 1rem;
  }
  .where {
    margin-top: auto;
    color: var(--text-quiet);
    font-size: 0.8125rem;
  }
  button.marker.stale,
  button.marker.vacated {
    border: 1px dashed var(--edge);
  }
  button.marker:is(.stale, .vacated):not(.alarm-fill) {
    background: var(--ground);
    color: var(--text-quiet);
  }
  .why {
    color: var(--caution);
  }
  button.marker[data-priority] {
    border-width: 2px;
    border-color: var(--alarm);
  }
  button.marker.alarm-fill {
    background: var(--alarm);
    color: var(--on-alarm);
  }
  .alarm-fill :is(.where, .why) {
    color: inherit;
  }
`;
