import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Role } from '../../core/signals.ts';
import type { ChannelStatus } from '../../hw/hub/status.ts';
import { driftText, rangeText } from './figures.ts';
import { inspectorStyles } from './inspector-styles.ts';
import { TRACE_S, type RawTrace } from './raw-trace.ts';
import { paintTrace } from './trace-painter.ts';

/** The colours of the monitor screen. */
const TONES: Partial<Record<Role, string>> = {
  ecg: 'ecg',
  pleth: 'oximetry',
  red: 'oximetry',
  ir: 'oximetry',
  ambient: 'oximetry',
  cuff: 'cuff',
  arterial: 'pressure',
  resp: 'breathing',
};

/** Every channel as the device sends it, with its range and its rates. It is drawn again for each new `channels`. */
@customElement('pollex-raw-channels')
export class PollexRawChannels extends LitElement {
  @property({ attribute: false }) channels: readonly ChannelStatus[] = [];
  @property({ attribute: false }) traces!: ReadonlyMap<string, RawTrace>;

  protected override updated(): void {
    this.renderRoot.querySelectorAll('canvas').forEach((canvas, index) => {
      const { top, bottom } = canvas.getBoundingClientRect();
      if (bottom > 0 && top < innerHeight) paintTrace(canvas, this.traces.get(this.channels[index].channel.id));
    });
  }

  override render(): TemplateResult {
    return html`
      <section class="card">
        <div class="top">
          <h2>Raw channels</h2>
          <p class="quiet">The last ${TRACE_S} s, unfiltered</p>
        </div>
        <ul>
          ${this.channels.map((status) => this.row(status))}
        </ul>
        <p class="quiet" ?hidden=${this.channels.length > 0}>This device has sent no waves.</p>
      </section>
    `;
  }

  private row({ channel, measuredHz, present }: ChannelStatus): TemplateResult {
    const { id, label, role, unit, rateHz } = channel;
    const range = this.traces.get(id)?.range;
    const absence = present ? 'No samples' : 'Not connected';
    return html`
      <li .style="--tone: var(--${(role && TONES[role]) ?? 'text'})">
        <p>
          <b>${label}</b>
          <span class=${range ? 'quiet' : 'caution'}>${range ? `${rangeText(range)} ${unit}` : absence}</span>
        </p>
        <canvas role="img" aria-label="${label}, raw"></canvas>
        <p class="number">
          <span>${measuredHz === null ? 'Measuring…' : `${measuredHz.toFixed(3)} Hz`}</span>
          <span class="quiet"
            >${measuredHz === null ? 'Nominal' : `${driftText(measuredHz, rateHz)} from`} ${Number(rateHz.toFixed(3))}
            Hz</span
          >
        </p>
      </li>
    `;
  }

  static override styles = [
    inspectorStyles,
    css`
      :host {
        container-type: inline-size;
      }
      ul {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 600px), 1fr));
        gap: 0 32px;
        margin: 0;
        padding: 0;
      }
      li {
        display: grid;
        grid-template-columns: 10rem minmax(0, 1fr) 9rem;
        align-items: center;
        gap: 0 10px;
        padding: 4px 0;
        border-top: 1px solid var(--line);
      }
      li p {
        line-height: 1.2;
        overflow-wrap: anywhere;
      }
      li p > * {
        display: block;
      }
      .quiet,
      .caution {
        font-size: 0.8125rem;
      }
      b,
      canvas {
        color: var(--tone);
        font-weight: 600;
      }
      canvas {
        width: 100%;
        height: 40px;
        contain: strict;
      }
      @container (width < 500px) {
        li {
          grid-template-columns: minmax(0, 1fr) auto;
        }
        canvas {
          grid-area: 2 / 1 / 3 / -1;
        }
      }
    `,
  ];
}
