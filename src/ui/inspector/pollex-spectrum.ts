import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Channel } from '../../core/signals.ts';
import type { ChannelStatus } from '../../hw/hub/status.ts';
import { isCancellation } from '../../workers/job-worker.ts';
import type { Spectrogram } from '../../workers/spectrogram.ts';
import { computeWorker } from '../compute/compute-worker.ts';
import '../compute/pollex-spectrogram.ts';
import type { Plot } from '../plots/plot.ts';
import '../plots/pollex-plot.ts';
import { inspectorStyles } from './inspector-styles.ts';
import { SPECTROGRAM_S, type RawTrace } from './raw-trace.ts';
import { spectrumPlot } from './spectrum-plot.ts';

const COLUMNS = 120;
/** The windows are seconds long, so a quicker picture would show nothing new. */
const REFRESH_MS = 1000;

interface Spectra {
  readonly plot: Plot | null;
  readonly spectrogram: Spectrogram;
}

/** The spectrum and spectrogram of a chosen raw channel, as two cards. Their worker lives while this is on the page. */
@customElement('pollex-spectrum')
export class PollexSpectrum extends LitElement {
  @property({ attribute: false }) channels: readonly ChannelStatus[] = [];
  @property({ attribute: false }) traces!: ReadonlyMap<string, RawTrace>;
  @state() private chosenId = '';
  @state() private spectra: Spectra | null = null;
  @state() private trouble = '';
  private readonly worker = computeWorker();
  private timer?: ReturnType<typeof setInterval>;
  private busy = false;

  private get chosen(): Channel | undefined {
    return (this.channels.find(({ channel }) => channel.id === this.chosenId) ?? this.channels.at(0))?.channel;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.timer = setInterval(() => this.refresh(), REFRESH_MS);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.timer);
    this.worker.cancel();
  }

  private choose(event: Event): void {
    this.chosenId = (event.target as HTMLSelectElement).value;
    void this.refresh();
  }

  private async refresh(): Promise<void> {
    const channel = this.chosen;
    const trace = channel && this.traces.get(channel.id);
    if (!trace || this.busy) return;
    this.busy = true;
    try {
      const [spectrum, spectrogram] = await this.worker.call((api) =>
        Promise.all([
          api.spectrumOf(trace.seen, trace.rateHz),
          api.latestSpectrogram(channel, trace.kept, SPECTROGRAM_S, COLUMNS),
        ]),
      );
      this.spectra = { plot: spectrum && spectrumPlot(spectrum, channel), spectrogram };
      this.trouble = '';
    } catch (error) {
      this.spectra = null;
      if (!isCancellation(error)) this.trouble = `No spectra. ${(error as Error).message}`;
    } finally {
      this.busy = false;
    }
  }

  override render(): TemplateResult {
    const { channels, chosen, trouble } = this;
    const spectra = this.spectra?.spectrogram.channel.id === chosen?.id ? this.spectra : null;
    const lack = spectra ? 'No spectrum: the channel is flat, or has too few samples.' : 'Waiting for samples…';
    return html`
      <section class="card">
        <div class="top">
          <h2>Spectrum</h2>
          <select aria-label="Channel for the spectrum" @change=${this.choose}>
            ${channels.map(({ channel: { id, label } }) => html`<option value=${id} .selected=${id === chosen?.id}>${label}</option>`)}
          </select>
        </div>
        ${trouble ? html`<p class="caution" role="alert">${trouble}</p>` : nothing}
        <div class="plot">${spectra?.plot ? html`<pollex-plot .plot=${spectra.plot}></pollex-plot>` : lack}</div>
        <p class="summary">${spectra?.plot?.summary}</p>
      </section>
      <section class="card wide">
        <div class="top">
          <h2>Spectrogram</h2>
          <p class="quiet">
            ${chosen ? `${chosen.label}, the last ${SPECTROGRAM_S} s, newest on the right` : 'No samples'}
          </p>
        </div>
        <pollex-spectrogram .spectrogram=${spectra?.spectrogram ?? null}></pollex-spectrogram>
      </section>
    `;
  }

  static override styles = [
    inspectorStyles,
    css`
      :host {
        display: contents;
      }
      /* Last, since a link that loses frames leaves it empty. */
      .wide {
        order: 1;
        grid-column: 1 / -1;
      }
      pollex-spectrogram {
        --height: 170px;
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
      .summary {
        min-height: 2lh;
        overflow-wrap: anywhere;
      }
    `,
  ];
}
