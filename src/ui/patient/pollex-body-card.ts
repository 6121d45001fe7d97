import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { POSTURES, type BodyState } from '../../core/motion/body-state.ts';
import { baseStyles } from '../design/base-styles.ts';
import { denseCardStyles } from '../design/dense-card-styles.ts';
import { figure, figureStyles } from '../monitor/figures.ts';
import { turnNote } from '../monitor/tile-content.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { ACTIVITY_WORDS, POSTURE_WORDS } from '../words/body.ts';
import { DASHES } from '../words/reasons.ts';
import { durationText } from '../words/times.ts';

const SITES = [
  ['chest', 'Chest motion'],
  ['arm', 'Arm motion'],
  ['wrist', 'Wrist motion'],
] as const;

/** The bedsore index (turns, and the time in each posture), each sensor's motion and the arm's height. */
@customElement('pollex-body-card')
export class PollexBodyCard extends MonitoringElement {
  override render(): TemplateResult {
    const body = this.monitoring.present?.body;
    return html`
      <section class="card" aria-labelledby="title">
        <div class="heading">
          <h2 id="title">Posture and turns</h2>
          <p class="quiet">${turnNote(this.monitoring).text}</p>
        </div>
        ${body && [postures(body), facts(body)]}
      </section>
    `;
  }

  static override styles = [
    baseStyles,
    denseCardStyles,
    figureStyles,
    css`
      .heading {
        display: flex;
        flex-wrap: wrap;
        align-items: baseline;
        justify-content: space-between;
        gap: 0 12px;
      }
      ul {
        display: grid;
        grid-template-columns: repeat(5, 1fr);
        gap: 4px;
        margin: 0;
        padding: 0;
      }
      li {
        display: grid;
        justify-items: center;
        padding: 8px 2px;
        border-radius: var(--radius);
        color: var(--text-quiet);
        font-size: 0.875rem;
        text-align: center;
      }
      [aria-current='true'] {
        background: var(--control);
        color: var(--text);
      }
      .figure {
        height: 56px;
        margin-bottom: 4px;
      }
      .share {
        width: 80%;
        height: 5px;
        margin-top: 4px;
        border-radius: 3px;
        background: linear-gradient(to right, var(--text) var(--share), var(--control-hover) 0);
      }
      dl {
        display: grid;
        grid-template-columns: repeat(3, 1fr);
        gap: 8px 12px;
        margin: 0;
      }
      b,
      dd {
        margin: 0;
        color: var(--text);
        font-size: 1rem;
        font-weight: 600;
      }
    `,
  ];
}

function postures({ posture: present, secondsIn }: BodyState): TemplateResult {
  const totalS = POSTURES.reduce((sum, posture) => sum + secondsIn[posture], 0);
  return html`
    <ul aria-label="Time in each posture">
      ${POSTURES.map(
        (posture) => html`
          <li aria-current=${posture === present}>
            ${figure(posture)} ${POSTURE_WORDS[posture]}
            <b>${durationText(secondsIn[posture])}</b>
            <span class="share" .style="--share: ${Math.round((100 * secondsIn[posture]) / (totalS || 1))}%"></span>
          </li>
        `,
      )}
    </ul>
  `;
}

function facts({ turns, activity, armHeightCm, motionG }: BodyState): TemplateResult {
  const rows = [
    ['Turns', String(turns)],
    ['Activity', activity ? ACTIVITY_WORDS[activity] : DASHES],
    ['Arm, from shoulder', armHeightCm === null ? DASHES : heightText(Math.round(armHeightCm))],
    ...SITES.map(([site, name]) => [name, motionG[site] === undefined ? DASHES : `${motionG[site].toFixed(2)} g`]),
  ];
  return html`
    <dl>
      ${rows.map(
        ([name, value]) =>
          html`<div>
            <dt class="quiet">${name}</dt>
            <dd>${value}</dd>
          </div>`,
      )}
    </dl>
  `;
}

function heightText(heightCm: number): string {
  return heightCm === 0 ? 'Level' : `${Math.abs(heightCm)} cm ${heightCm > 0 ? 'above' : 'below'}`;
}
