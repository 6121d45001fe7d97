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
import { wardSettingsHash } from './routes.ts';

const ORIGIN_WORDS = { demo: 'Simulated', replay: 'Replay', live: 'Live' } as const;
const RECORDER_WORDS: Readonly<Record<Exclude<RecorderState, 'replay'>, string>> = {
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
    const { info, status, playback, devices, identity } = this.monitoring;
    const speed = playback.speed > 1 ? `${playback.speed}× speed` : '';
    const who = identityText(identity);
    return html`
      <span class="brand">${icon('pulse')} Pollex</span>
      <div class="source">
        <strong>${info && ORIGIN_WORDS[info.kind]}${info?.synthetic ? ', synthetic' : ''}</strong>
        <h1>
          ${who && html`<bdi>${who}</bdi>`}<span>${info?.kind === 'live' ? deviceNames(devices) : info?.title}</span>
        </h1>
        <span role="status">${status === 'playing' ? speed : STATUS_WORDS[status]}</span>
      </div>
      ${this.renderWard()} ${this.renderRecorder()}
      <button @click=${() => requestDialog(this, 'patient')} aria-label="Details">
        ${icon('patient')} <span>Details</span>
      </button>
      <time>${WALL_CLOCK.format()}</time>
    `;
  }

  private renderRecorder(): TemplateResult | typeof nothing {
    const { state } = this.monitoring.recorder;
    if (state === 'replay') return nothing;
    const words = RECORDER_WORDS[state];
    return html`
      <button data-recorder=${state} aria-label=${words} @click=${() => requestDialog(this, 'recording')}>
        <i></i> <span>${words}</span>
      </button>
    `;
  }

  private renderWard(): TemplateResult | typeof nothing {
    const label = bedMembership.current?.label;
    if (!label) return nothing;
    const { ward, alarms } = this.monitoring;
    const link = alarms.own.unheard ? 'lost' : (ward?.link.view.link ?? 'connecting');
    const words = `${label}: ${WARD_WORDS[link]}`;
    return html`
      <a class="button" data-ward=${link} href=${wardSettingsHash()} aria-label=${words} title=${words}>
        ${icon(link === 'up' ? 'linked' : 'unlinked')} <span>${label}</span>
      </a>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host,
      .source {
        display: flex;
        align-items: center;
        gap: var(--gutter);
      }
      .source {
        flex: 1;
        min-width: 0;
      }
      :host {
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
      bdi + span {
        color: var(--text-quiet);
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
      /* As room runs out, the patient's name is the last thing to give way. */
      @media (width < 1000px), (height < 500px) {
        :host {
          gap: 4px;
        }
        .brand,
        bdi + span {
          display: none;
        }
        bdi {
          margin: 0;
        }
        button,
        .button {
          flex-direction: column;
          gap: 0;
          padding: 0 6px;
          font-size: 0.75rem;
        }
        i {
          margin: 4px;
        }
        time {
          margin-left: 8px;
        }
      }
      @media (width < 600px), (height < 500px) {
        :host {
          gap: 0;
          padding-right: 2px;
          font-size: 0.9375rem;
        }
        .source {
          display: grid;
          grid-template-columns: auto minmax(0, 1fr);
          gap: 1px 6px;
        }
        strong {
          padding: 0 5px;
          border-radius: 4px;
          font-size: 0.75rem;
        }
        h1 {
          grid-area: 2 / 1 / 3 / -1;
        }
        [role='status'] {
          overflow: hidden;
          font-size: 0.8125rem;
          text-overflow: ellipsis;
        }
        button,
        .button {
          padding: 0 3px;
          font-size: 0.6875rem;
        }
        [data-ward] span {
          max-width: 5em;
        }
        time {
          display: none;
        }
      }
    `,
  ];
}
