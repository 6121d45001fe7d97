import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { requestDialog } from '../app/bedside-dialog.ts';
import { reviewHash, shiftReportHash } from '../app/routes.ts';
import { baseStyles } from '../design/base-styles.ts';
import { denseCardStyles } from '../design/dense-card-styles.ts';
import { icon } from '../design/icons.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { detailsText, identityText } from '../words/identity.ts';

/** Who the patient is, and the paperwork of a shift: admitting, notes, trends and the handover. */
@customElement('pollex-chart-card')
export class PollexChartCard extends MonitoringElement {
  override render(): TemplateResult {
    const { identity, patient, recorder } = this.monitoring;
    const [who, details] = [identityText(identity), detailsText(patient)];
    return html`
      <section class="card" aria-labelledby="title">
        <div>
          <h2 id="title">${who || 'Not named'}</h2>
          <p class="quiet">${details}</p>
        </div>
        <div class="options">
          <button @click=${() => requestDialog(this, 'patient')}>
            ${icon('patient')} ${who || details ? 'Edit details' : 'Admit patient'}
          </button>
          ${this.renderRecording()}
        </div>
        <p class="quiet" role="status">${recorder.lastNote ? `Last note: ${recorder.lastNote}` : nothing}</p>
      </section>
    `;
  }

  private renderRecording(): TemplateResult | typeof nothing {
    const { id, isOn, state } = this.monitoring.recorder;
    if (state === 'replay') return nothing;
    return html`
      <button @click=${() => requestDialog(this, 'recording')}>
        ${icon('pencil')} ${isOn ? 'Write a note' : 'Notes and reports'}
      </button>
      ${
        id &&
        html`<a class="button" href=${reviewHash(id)}>${icon('search')} Trends</a>
          <a class="button" href=${shiftReportHash(id)}>${icon('report')} Shift report</a>`
      }
    `;
  }

  static override styles = [
    baseStyles,
    denseCardStyles,
    css`
      .card {
        overflow-wrap: anywhere;
      }
      [role='status']:empty {
        position: absolute;
      }
      .options :is(button, .button) {
        flex: auto;
        gap: 6px;
        padding: 0 6px;
      }
      @media (width < 600px) {
        .options :is(button, .button) {
          flex-basis: 40%;
        }
      }
    `,
  ];
}
