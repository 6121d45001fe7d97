import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { engineText } from '../compute/engine-words.ts';
import '../compute/pollex-spectrogram.ts';
import { baseStyles } from '../design/base-styles.ts';
import { KEYS_TEXT } from './keys.ts';
import { ReviewElement } from './review-element.ts';
import { timeColumns } from './timeline-styles.ts';
import { sortChannels } from './wave-lanes.ts';

/** Under the timeline: the spectrogram, the choice of channels, and what the marks mean. */
@customElement('pollex-review-extras')
export class PollexReviewExtras extends ReviewElement {
  override render(): TemplateResult {
    const { outline, spectrogramId, showsWaves } = this.review;
    return html`
      ${spectrogramId === null ? nothing : this.renderSpectrogram()}
      <div class="choices">
        <select aria-label="Spectrogram" @change=${this.chooseSpectrogram}>
          <option value="">No spectrogram</option>
          ${outline.channels.map(({ id, label }) => html`<option value=${id} ?selected=${id === spectrogramId}>Spectrogram of ${label}</option>`)}
        </select>
        ${showsWaves ? this.renderOtherChannels() : nothing}
      </div>
      <p>${this.legend()}</p>
      <p class="keys">${KEYS_TEXT}</p>
    `;
  }

  /** It fills the width whatever its times, so one of another span must not be shown. */
  private renderSpectrogram(): TemplateResult {
    const { data, span, spectrogramId } = this.review;
    const { spectrogram } = data;
    const fits =
      spectrogram?.channel.id === spectrogramId && spectrogram.fromS === span.fromS && spectrogram.toS === span.toS;
    return html`<div class="spectrogram">
      <pollex-spectrogram .spectrogram=${fits ? spectrogram : null}></pollex-spectrogram>
      ${fits ? nothing : html`<p role="status">Working out the spectra…</p>`}
    </div>`;
  }

  private renderOtherChannels(): unknown {
    const { review } = this;
    const { main, other } = sortChannels(review.outline.channels);
    if (main.length === 0 || other.length === 0) return nothing;
    return html`<button
      aria-pressed=${review.otherChannels}
      @click=${() => review.choose({ otherChannels: !review.otherChannels })}
    >
      Other channels (${other.length})
    </button>`;
  }

  /** Only what this recording can show. */
  private legend(): string {
    const { data, outline, events, showsWaves, showsPulses } = this.review;
    const used = showsPulses && data.pulses?.used;
    const sentences = [
      showsWaves
        ? 'Waves are as recorded, unfiltered.'
        : 'Lines are means, shaded from lowest to highest. Zoom in for the waves.',
      showsWaves && outline.channels.some(({ role }) => role === 'ecg') && '▼ is an R peak.',
      showsWaves && used && '▲ is a pulse’s foot.',
      events.some(({ pressure }) => pressure) && 'Filled arrows are cuff readings, and hollow ones were entered.',
      used && outline.vitals.includes('pttMs') && 'Dots are single pulses’ transit times.',
      used && `Tall bars are pulses that match poorly. ${engineText(used)}`,
    ];
    return sentences.filter(Boolean).join(' ');
  }

  private chooseSpectrogram({ target }: Event): void {
    this.review.choose({ spectrogramId: (target as HTMLSelectElement).value || null });
  }

  static override styles = [
    baseStyles,
    timeColumns,
    css`
      :host {
        margin-left: var(--time-left);
      }
      .choices {
        display: flex;
        flex-wrap: wrap;
        gap: 4px;
        margin: 8px 0;
      }
      select {
        max-width: 100%;
      }
      .spectrogram {
        margin-top: 4px;
      }
      p {
        color: var(--text-quiet);
        font-size: 0.8125rem;
      }
      @media (hover: none) {
        .keys {
          display: none;
        }
      }
    `,
  ];
}
