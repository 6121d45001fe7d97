import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { spectrumOf } from '../../core/dsp/spectrum.ts';
import type { ChannelStatus } from '../../hw/hub/status.ts';
import '../plots/pollex-plot.ts';
import { inspectorStyles } from './inspector-styles.ts';
import './pollex-live-spectrogram.ts';
import type { RawTrace } from './raw-trace.ts';
import { spectrumPlot } from './spectrum-plot.ts';

/** The spectrum and spectrogram of a chosen raw channel, as two cards. They are worked out again for each new `channels`. */
@customElement('pollex-spectrum')
export class PollexSpectrum extends LitElement {
  @property({ attribute: false }) channels: readonly ChannelStatus[] = [];
  @property({ attribute: false }) traces!: ReadonlyMap<string, RawTrace>;
  @state() private chosenId = '';

  private choose(event: Event): void {
    this.chosenId = (event.target as HTMLSelectElement).value;
  }

  override render(): TemplateResult {
    const channels = this.channels.map(({ channel }) => channel);
    const chosen = channels.find(({ id }) => id === this.chosenId) ?? channels.at(0);
    const trace = chosen && this.traces.get(chosen.id);
    const spectrum = trace && spectrumOf(trace.seen, trace.rateHz);
    const plot = chosen && spectrum && spectrumPlot(spectrum, chosen);
    return html`
      <section class="card">
        <div class="top">
          <h2>Spectrum</h2>
          <select aria-label="Channel for the spectrum" @change=${this.choose}>
            ${channels.map(({ id, label }) => html`<option value=${id} .selected=${id === chosen?.id}>${label}</option>`)}
          </select>
        </div>
        <div class="plot">
          ${plot ? html`<pollex-plot .plot=${plot}></pollex-plot>` : 'No spectrum: the channel is flat, or has too few samples.'}
        </div>
        <p>${plot?.summary}</p>
      </section>
      <pollex-live-spectrogram .input=${chosen && trace ? { channel: chosen, trace } : null}></pollex-live-spectrogram>
    `;
  }

  static override styles = [
    inspectorStyles,
    css`
      :host {
        display: contents;
      }
      pollex-live-spectrogram {
        grid-column: 1 / -1;
      }
      @media (width < 1100px) {
        .card {
          grid-column: 1 / -1;
        }
      }
      select {
        max-width: 60%;
      }
      .plot {
        display: grid;
        flex: 1;
        align-items: center;
        min-height: 220px;
        color: var(--text-quiet);
        text-align: center;
      }
      pollex-plot {
        align-self: stretch;
        text-align: left;
      }
      p {
        min-height: 2lh;
        overflow-wrap: anywhere;
      }
    `,
  ];
}
