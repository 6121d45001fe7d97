import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { DeviceStatus, LinkCounts } from '../../hw/hub/status.ts';
import { lossText } from '../connect/device-words.ts';
import { HISTORY_S, type CountHistory } from './count-history.ts';
import { countText } from './figures.ts';
import { inspectorStyles } from './inspector-styles.ts';
import { likelyCauses, lineLoad } from './link-diagnosis.ts';

const COUNT_WORDS: Readonly<Record<keyof LinkCounts, string>> = {
  goodFrames: 'Good frames',
  lostFrames: 'Lost frames',
  corruptFrames: 'Corrupt frames',
  noiseBytes: 'Noise bytes',
  overruns: 'Port overruns',
  clockJumps: 'Clock jumps',
  reconnections: 'Reconnections',
};
/** One fault must show beside a second that had hundreds. */
const LEAST_BAR_SHARE = 0.2;

/** A link's totals, each beside its recent seconds on one time axis, so that faults that come together line up. */
@customElement('pollex-link-health')
export class PollexLinkHealth extends LitElement {
  @property({ attribute: false }) device!: DeviceStatus;
  @property({ attribute: false }) history!: CountHistory;

  override render(): TemplateResult {
    return html`
      <section class="card">
        <div class="top">
          <h2>Link</h2>
          <p class="quiet">${trafficText(this.device)}</p>
        </div>
        <table>
          <thead>
            <tr>
              <th><span class="unseen">Count</span></th>
              <th class="number">Total</th>
              <th>
                <div class="axis"><span>${HISTORY_S / 60} min ago</span><span>Now</span></div>
              </th>
            </tr>
          </thead>
          <tbody>
            ${(Object.keys(COUNT_WORDS) as (keyof LinkCounts)[]).map((name) => this.row(name))}
          </tbody>
        </table>
        ${likelyCauses(this.device).map((cause) => html`<p class="caution">${cause}</p>`)}
      </section>
    `;
  }

  private row(name: keyof LinkCounts): TemplateResult {
    const total = this.device.counts[name];
    const seconds = this.history.perSecond(name);
    const most = Math.max(0, ...seconds);
    const start = HISTORY_S - seconds.length;
    const bars = seconds.map((count, index) =>
      count > 0 ? `M${start + index} 1h1v${-Math.max(LEAST_BAR_SHARE, count / most)}h-1z` : '',
    );
    return html`
      <tr class=${name !== 'goodFrames' && total > 0 ? 'caution' : ''}>
        <th scope="row">${COUNT_WORDS[name]}</th>
        <td class="number" data-count=${name}>${countText(total)}</td>
        <td>
          <svg
            role="img"
            aria-label="At most ${most} in a second"
            viewBox="0 0 ${HISTORY_S} 1"
            preserveAspectRatio="none"
          >
            <rect x=${start} width=${seconds.length} height="1"></rect>
            <path d=${bars.join('')}></path>
          </svg>
        </td>
      </tr>
    `;
  }

  static override styles = [
    inspectorStyles,
    css`
      thead th:nth-child(1) {
        width: 7.5rem;
      }
      thead th:nth-child(2) {
        width: 4.75rem;
      }
      tr > :last-child {
        padding: 2px 0 2px 10px;
      }
      .axis {
        display: flex;
        justify-content: space-between;
      }
      svg {
        display: block;
        width: 100%;
        height: 26px;
        fill: var(--edge);
        shape-rendering: crispEdges;
      }
      rect {
        fill: var(--control);
      }
      .caution path {
        fill: currentColor;
      }
    `,
  ];
}

function trafficText(device: DeviceStatus): string {
  const [load, loss] = [lineLoad(device), lossText(device)];
  const parts = [`${countText(device.bytesPerS)} bytes/s`];
  if (load !== null) parts.push(`${Math.round(100 * load)}% of the baud rate`);
  if (loss) parts.push(`${loss} lost`);
  return parts.join(' · ');
}
