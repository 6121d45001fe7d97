import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Channel } from '../../core/signals.ts';
import { isCancellation } from '../../workers/job-worker.ts';
import type { Spectrogram } from '../../workers/spectrogram.ts';
import { computeWorker } from '../compute/compute-worker.ts';
import '../compute/pollex-spectrogram.ts';
import { inspectorStyles } from './inspector-styles.ts';
import { SPECTROGRAM_S, type RawTrace } from './raw-trace.ts';

const COLUMNS = 120;
/** Its windows are seconds long, so a quicker picture would show nothing new. */
const REFRESH_MS = 1000;

/** The recent spectra of one raw channel, computed in a worker that lives while this is on the page. */
@customElement('pollex-live-spectrogram')
export class PollexLiveSpectrogram extends LitElement {
  @property({ attribute: false }) input: { readonly channel: Channel; readonly trace: RawTrace } | null = null;
  @state() private spectrogram: Spectrogram | null = null;
  @state() private trouble = '';
  private readonly worker = computeWorker();
  private timer?: ReturnType<typeof setInterval>;
  private busy = false;

  override connectedCallback(): void {
    super.connectedCallback();
    this.timer = setInterval(() => this.refresh(), REFRESH_MS);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.timer);
    this.worker.cancel();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('input') || changed.get('input')?.trace === this.input?.trace) return;
    this.spectrogram = null;
    void this.refresh();
  }

  private async refresh(): Promise<void> {
    if (!this.input || this.busy || !this.isConnected) return;
    const { channel, trace } = this.input;
    this.busy = true;
    try {
      const latest = await this.worker.call((api) =>
        api.latestSpectrogram(channel, trace.kept, SPECTROGRAM_S, COLUMNS),
      );
      if (trace === this.input?.trace) this.spectrogram = latest;
      this.trouble = '';
    } catch (error) {
      this.spectrogram = null;
      if (!isCancellation(error)) this.trouble = `No spectrogram. ${(error as Error).message}`;
    } finally {
      this.busy = false;
    }
  }

  override render(): TemplateResult {
    const { input, spectrogram, trouble } = this;
    return html`
      <section class="card">
        <div class="top">
          <h2>Spectrogram</h2>
          <p class="quiet">
            ${input ? `${input.channel.label}, the last ${SPECTROGRAM_S} s, newest on the right` : 'No samples'}
          </p>
        </div>
        ${trouble ? html`<p class="caution" role="alert">${trouble}</p>` : nothing}
        <pollex-spectrogram .spectrogram=${spectrogram}></pollex-spectrogram>
      </section>
    `;
  }

  static override styles = [
    inspectorStyles,
    css`
      pollex-spectrogram {
        --height: 170px;
      }
    `,
  ];
}
