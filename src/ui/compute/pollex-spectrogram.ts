import { css, html, LitElement, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { Spectrogram } from '../../workers/spectrogram.ts';
import { baseStyles } from '../design/base-styles.ts';
import { engineText } from './engine-words.ts';
import { frequencyTicks, PICTURE_ROWS, pictureOf, RAMP, SPAN_DB, topDbOf } from './spectrogram-picture.ts';

/** The picture takes the whole width, so that it lines up with its host's time axis. `--height` is the picture's. */
@customElement('pollex-spectrogram')
export class PollexSpectrogram extends LitElement {
  @property({ attribute: false }) spectrogram: Spectrogram | null = null;
  @query('canvas') private canvas!: HTMLCanvasElement | null;
  private topDb: number | null = null;

  protected override willUpdate(): void {
    this.topDb = this.spectrogram ? topDbOf(this.spectrogram) : null;
  }

  protected override updated(): void {
    const { spectrogram, topDb } = this;
    if (spectrogram) this.canvas?.getContext('2d')?.putImageData(pictureOf(spectrogram, topDb ?? 0), 0, 0);
  }

  override render(): TemplateResult {
    const { spectrogram, topDb } = this;
    if (!spectrogram) return html`<div class="picture"></div>`;
    const { channel, columns, windowS, fromS, toS, used } = spectrogram;
    const apartS = (toS - fromS) / columns;
    const sampling = apartS > windowS ? `, one every ${Number(apartS.toPrecision(2))} s` : '';
    return html`
      <div class="picture">
        <canvas
          role="img"
          aria-label="Spectrogram of ${channel.label}"
          width=${columns}
          height=${PICTURE_ROWS}
        ></canvas>
        ${frequencyTicks(spectrogram).map(({ hz, share }) => html`<span .style="bottom: ${100 * share}%">${hz} Hz</span>`)}
      </div>
      <p>
        ${topDb === null ? nothing : scale(topDb, channel.unit)}
        <span>Windows of ${windowS.toFixed(1)} s${sampling}. Hatched where samples are missing.</span>
        <span class=${used.why.startsWith('gpu-') ? 'caution' : ''}>${engineText(used)}</span>
      </p>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: block;
        color: var(--text-quiet);
        font-size: 0.8125rem;
      }
      .picture {
        position: relative;
        height: var(--height, 200px);
      }
      canvas {
        display: block;
        width: 100%;
        height: 100%;
        background: repeating-linear-gradient(135deg, var(--panel) 0 6px, var(--control-hover) 6px 8px);
      }
      .picture span {
        position: absolute;
        left: 0;
        padding: 0 4px;
        background: var(--panel);
        font-size: 0.75rem;
        line-height: 1.1;
        translate: 0 50%;
      }
      p {
        display: flex;
        flex-wrap: wrap;
        gap: 0 16px;
        margin: 4px 0 0;
      }
      .ramp {
        display: inline-block;
        width: 72px;
        height: 0.7em;
        background: linear-gradient(to right, ${unsafeCSS(RAMP.map((colour) => `rgb(${colour})`).join())});
      }
      .caution {
        color: var(--caution);
      }
    `,
  ];
}

function scale(topDb: number, unit: string): TemplateResult {
  const text = (levelDb: number): string => String(levelDb).replace('-', '−');
  return html`<span>${text(topDb - SPAN_DB)} <span class="ramp"></span> ${text(topDb)} dB re 1 ${unit}</span>`;
}
