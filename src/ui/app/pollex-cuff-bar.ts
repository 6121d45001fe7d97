import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { DASHES } from '../words/reasons.ts';

/** The most that an adult's cuff may ever hold. */
const FULL_SCALE_MMHG = 300;

/** Shown whenever the cuff is up: its pressure and, if we can stop it, the one touch that does. */
@customElement('pollex-cuff-bar')
export class PollexCuffBar extends MonitoringElement {
  override render(): TemplateResult | typeof nothing {
    const { cuff, equipment, links, picture, playback, present } = this.monitoring;
    // It stops every cuff, including those that run their own cycle.
    const stop = html`<button class="primary" @click=${() => cuff.stop(playback.t)}>${icon('stop')} Stop cuff</button>`;
    if (cuff.state && cuff.isUp) {
      return bar(cuff.state.phase === 'venting' ? 'Cuff releasing' : 'Cuff up', cuff.state.pressureMmHg, stop);
    }
    const own = equipment.cycling?.ownCuff;
    if (own?.obeys) return bar('Cuff up', own.mmHg, stop);
    const watchedMmHg = own?.mmHg ?? (present && !cuff.state ? picture.cuffLog.pressureAt(playback.t) : null);
    if (watchedMmHg === null) return nothing;
    return links
      ? bar('Cuff up', watchedMmHg, html`<span>Stop it on the device</span>`)
      : bar('Recorded cuff', watchedMmHg, nothing);
  }

  static override styles = [
    baseStyles,
    css`
      div {
        display: flex;
        align-items: center;
        gap: var(--gutter);
        height: 56px;
        padding: 0 var(--gutter);
        border-bottom: 1px solid var(--line);
        background: var(--cuff-ground);
        color: var(--cuff);
        font-weight: 600;
      }
      span {
        line-height: 1.1;
      }
      p {
        white-space: nowrap;
      }
      b {
        display: inline-block;
        min-width: 3ch;
        font-size: 2.25rem;
        font-weight: 600;
        text-align: right;
      }
      .gauge {
        flex: 1;
        height: 8px;
        border-radius: 4px;
        background: var(--ground);
      }
      rect {
        fill: currentColor;
      }
      @media (width < 600px) {
        .gauge {
          visibility: hidden;
        }
      }
    `,
  ];
}

function bar(title: string, mmHg: number | null, stop: unknown): TemplateResult {
  const shownMmHg = Math.max(0, Math.round(mmHg ?? 0));
  return html`
    <div>
      <span role="status">${title}</span>
      <p><b data-cuff-pressure>${mmHg === null ? DASHES : shownMmHg}</b> mmHg</p>
      <svg class="gauge" width="0" aria-hidden="true">
        <rect width="${(100 * shownMmHg) / FULL_SCALE_MMHG}%" height="100%" rx="4"></rect>
      </svg>
      ${stop}
    </div>
  `;
}
