import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { DeviceStatus } from '../../hw/hub/status.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import type { RecorderState } from '../state/recorder-desk.ts';
import { bedMembership } from '../ward/membership.ts';
import { identityText } from '../words/identity.ts';
import { STATUS_WORDS } from '../words/reasons.ts';
import { WALL_CLOCK } from '../words/times.ts';
import { requestDialog } from './bedside-dialog.ts';
import { screenHash } from './routes.ts';

const ORIGIN_WORDS = { demo: 'Simulated', replay: 'Replay', live: 'Live' } as const;
const RECORDER_WORDS: Readonly<Record<RecorderState, string>> = {
  replay: 'Not recording',
  off: 'Not recording',
  starting: 'Starting to record',
  recording: 'Recording',
  failing: 'Not recording',
};
const WARD_WORDS = { connecting: 'looking for the ward', up: 'heard by the ward', lost: 'not heard by the ward' };
const deviceNames = (devices: readonly DeviceStatus[]): string =>
  devices.map(({ name }) => name).join(', ') || 'No device';

/** Says whose data this is, and whether it is live, recorded and heard by a ward. */
@customElement('pollex-status-bar')
export class PollexStatusBar extends MonitoringElement {
  override render(): TemplateResult {
    const { info, status, playback, devices, identity, recorder } = this.monitoring;
    const speed = playback.speed > 1 ? `${playback.speed}× speed` : '';
    const who = identityText(identity);
    return html`
      <span class="brand">${icon('pulse')} Pollex</span>
      <strong>${info && ORIGIN_WORDS[info.kind]}${info?.synthetic ? ', synthetic' : ''}</strong>
      <h1>${who && html`<bdi>${who}</bdi>`}${info?.kind === 'live' ? deviceNames(devices) : info?.title}</h1>
      <span role="status">${status === 'playing' ? speed : STATUS_WORDS[status]}</span>
      ${this.renderWard()}
      <button
        data-recorder=${recorder.state}
        aria-label=${RECORDER_WORDS[recorder.state]}
        @click=${() => requestDialog(this, 'recording')}
      >
        <i></i> <span>${RECORDER_WORDS[recorder.state]}</span>
      </button>
      <button @click=${() => requestDialog(this, 'patient')} aria-label="Details">
        ${icon('patient')} <span>Details</span>
      </button>
      <time>${WALL_CLOCK.format()}</time>
    `;
  }

  private renderWard(): TemplateResult | typeof nothing {
    const label = bedMembership.current?.label;
    if (!label) return nothing;
    const { ward, alarms } = this.monitoring;
    const link = alarms.own.unheard ? 'lost' : (ward?.link.view.link ?? 'connecting');
    const words = `${label}: ${WARD_WORDS[link]}`;
    return html`
      <a class="button" data-ward=${link} href=${screenHash('settings')} aria-label=${words} title=${words}>
        ${icon(link === 'up' ? 'linked' : 'unlinked')} <span>${label}</span>
      </a>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        align-items: center;
        gap: var(--gutter);
        height: calc(var(--touch) + 1px);
        padding: 0 var(--gutter);
        border-bottom: 1px solid var(--line);
        background: var(--panel);
        font-size: 1.125rem;
        white-space: nowrap;
      }
      .brand {
        display: flex;
        align-items: center;
        gap: 6px;
        color: var(--text-quiet);
        font-weight: 600;
      }
      strong {
        padding: 2px 10px 3px;
        border: 1.5px solid;
        border-radius: 6px;
        font-size: 1rem;
        font-weight: 600;
        letter-spacing: 0.08em;
        text-transform: uppercase;
      }
      h1 {
        flex: 1;
        overflow: hidden;
        text-overflow: ellipsis;
      }
      [role='status'] {
        color: var(--caution);
        font-weight: 600;
      }
      button,
      .button {
        padding: 0 10px;
        border-color: transparent;
        outline-offset: -2px;
        background: none;
        font-size: 1rem;
      }
      bdi {
        margin-right: var(--gutter);
        font-weight: 600;
      }
      /* Filled or hollow, so that colour is not the only sign. Red is kept for alarms. */
      i {
        width: 14px;
        height: 14px;
        border: 2px solid;
        border-radius: 50%;
      }
      [data-recorder='recording'] i {
        background: currentColor;
      }
      [data-ward] span {
        max-width: 7em;
        overflow: hidden;
        text-overflow: ellipsis;
      }
      [data-ward='connecting'] {
        color: var(--text-quiet);
      }
      [data-ward='lost'],
      [data-recorder='failing'] {
        color: var(--caution);
      }
      time {
        font-size: 1.375rem;
      }
      @media (width < 600px), (height < 500px) {
        :host {
          gap: 6px;
          font-size: 1rem;
        }
        .brand,
        button span,
        .button span,
        time {
          display: none;
        }
      }
      /* Beside the alarm bar, the patient's name needs the room. */
      @media (height < 500px) {
        .button[data-ward='up'] {
          display: none;
        }
      }
    `,
  ];
}
