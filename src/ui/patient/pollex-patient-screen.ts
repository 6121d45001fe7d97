import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import './pollex-body-card.ts';
import './pollex-chart-card.ts';
import './pollex-news2-card.ts';
import './pollex-routine-card.ts';
import { isUnderWay } from './routine-guide.ts';

/** Who the patient is, the early warning score, how they have lain and moved, and the guided routines. */
@customElement('pollex-patient-screen')
export class PollexPatientScreen extends MonitoringElement {
  override render(): TemplateResult {
    const { monitoring } = this;
    const guiding = isUnderWay(monitoring.picture.routine);
    return html`
      <div class=${guiding ? 'guiding' : 'cards'}>
        <pollex-chart-card ?hidden=${guiding} .monitoring=${monitoring}></pollex-chart-card>
        <pollex-news2-card ?hidden=${guiding} .monitoring=${monitoring}></pollex-news2-card>
        <pollex-body-card ?hidden=${guiding} .monitoring=${monitoring}></pollex-body-card>
        <pollex-routine-card .monitoring=${monitoring}></pollex-routine-card>
      </div>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        min-height: 100%;
        padding: 10px;
      }
      div {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 10px;
      }
      .cards {
        align-content: start;
      }
      @media (width >= 1000px) {
        .cards {
          grid-template: auto auto 1fr / minmax(0, 4fr) minmax(0, 3fr);
        }
        pollex-news2-card {
          display: grid;
          grid-area: 1 / 1 / -1;
        }
      }
      [hidden] {
        display: none;
      }
    `,
  ];
}
