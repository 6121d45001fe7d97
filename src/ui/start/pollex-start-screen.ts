import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { DEMOS } from '../../hw/simulator/demos.ts';
import { CONNECT_HASH, demoHash, RECORDINGS_HASH, SETTINGS_HASH, STATION_HASH } from '../app/routes.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { isNight, toggleNight } from '../design/night-mode.ts';
import '../design/pollex-notice.ts';
import { offerResume } from '../recording/offer-resume.ts';
import '../settings/pollex-preferences-notice.ts';
import './pollex-demo-list.ts';

const [FIRST_DEMO] = DEMOS;
const ORNAMENT = `M0 46${'h38q8-12 16 0h12l4 6 7-48 8 58 5-16h18q14-24 28 0h44'.repeat(4)}`;

/** Fires `files` with the files chosen or dropped, `start-over` and `install`. Its children stand under the choices. */
@customElement('pollex-start-screen')
export class PollexStartScreen extends LitElement {
  @property({ attribute: false }) opening = false;
  @property({ attribute: false }) openedPercent: number | null = null;
  @property({ attribute: false }) error: string | null = null;
  @property({ attribute: false }) chosenSoFar = '';
  @property({ attribute: false }) installable = false;
  @state() private dragging = false;
  @query('input') private picker!: HTMLInputElement;
  private readonly resumeOffer = offerResume();

  private pick(): void {
    this.offer(this.picker.files);
    // Choosing the same file again must count as a change.
    this.picker.value = '';
  }

  private drop(event: DragEvent): void {
    this.dragging = false;
    this.offer(event.dataTransfer?.files);
  }

  private offer(files?: FileList | null): void {
    if (files?.length) this.dispatchEvent(new CustomEvent('files', { detail: Array.from(files) }));
  }

  private toggleNight(): void {
    toggleNight();
    this.requestUpdate();
  }

  override render(): TemplateResult {
    return html`
      <main @dragover=${() => (this.dragging = true)} @dragleave=${() => (this.dragging = false)} @drop=${this.drop}>
        <h1>Pollex</h1>
        <p class="tagline">Heart rate, oxygen and continuous blood pressure, in a web page that works offline.</p>
        <svg class="ornament" viewBox="0 0 720 66" aria-hidden="true"><path d=${ORNAMENT}></path></svg>
        ${this.resumeOffer} ${this.renderChoices()}
        <slot></slot>
        <div role="alert">${this.error === null ? nothing : this.renderError()}</div>
        <pollex-preferences-notice></pollex-preferences-notice>
        <p role="status">${this.opening ? 'Opening…' : nothing}</p>
        ${this.openedPercent === null ? nothing : this.renderProgress(this.openedPercent)} ${this.renderTools()}
        <pollex-demo-list></pollex-demo-list>
        <p class="small-print">
          <strong>Not a medical device.</strong> For research, teaching and device development: do not use it to make
          decisions about a patient. Recordings stay on this device.
        </p>
      </main>
    `;
  }

  private renderTools(): TemplateResult {
    const install = (): boolean => this.dispatchEvent(new Event('install'));
    return html`
      <div class="tools">
        <a class="button" href=${RECORDINGS_HASH}>${icon('library')} Recordings</a>
        <a class="button" href=${STATION_HASH}>${icon('station')} Central station</a>
        <a class="button" href=${SETTINGS_HASH}>${icon('settings')} Settings</a>
        <button aria-pressed=${isNight()} @click=${this.toggleNight}>${icon('night')} Night</button>
        ${this.installable ? html`<button @click=${install}>${icon('install')} Install</button>` : nothing}
      </div>
    `;
  }

  private renderProgress(percent: number): TemplateResult {
    return html`
      <div class="progress">
        <progress aria-label="Reading the file" max="100" value=${percent}></progress>
        <button @click=${() => this.dispatchEvent(new Event('start-over'))}>Cancel</button>
      </div>
    `;
  }

  private renderChoices(): TemplateResult {
    return html`
      <div class="choices">
        <div class="choice connect">
          <button aria-describedby="connect-help" @click=${() => (location.hash = CONNECT_HASH)}>
            ${icon('plug')} Connect
          </button>
          <p id="connect-help">Monitor with real sensors, by USB cable or Bluetooth.</p>
        </div>
        <div class="choice">
          <button aria-describedby="demo-help" @click=${() => (location.hash = demoHash(FIRST_DEMO.name))}>
            ${icon('pulse')} Demo
          </button>
          <p id="demo-help">Watch a simulated patient. There is nothing to connect.</p>
        </div>
        <div class="choice open ${this.dragging ? 'dragging' : ''}">
          <button aria-describedby="open-help" @click=${() => this.picker.click()}>
            ${icon('folder')} Open a recording
          </button>
          <p id="open-help">Choose or drop a file: WFDB, EDF, BDF, CSV, zip, or one saved by Pollex.</p>
        </div>
        <input type="file" multiple hidden @change=${this.pick} />
      </div>
    `;
  }

  private renderError(): TemplateResult {
    return html`
      <pollex-notice .dismissLabel=${'Start over'} @dismiss=${() => this.dispatchEvent(new Event('start-over'))}>
        ${this.error}
        <span class="chosen">${this.chosenSoFar}</span>
      </pollex-notice>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      main {
        display: flex;
        flex-direction: column;
        justify-content: center;
        min-height: 100dvh;
        padding: 20px max(20px, 50% - 560px);
      }
      h1 {
        font-size: clamp(3rem, 12vw, 3.75rem);
        font-weight: 600;
        line-height: 1.25;
        letter-spacing: -0.02em;
      }
      .tagline {
        color: var(--text-quiet);
        font-size: clamp(1.0625rem, 4vw, 1.25rem);
      }
      .ornament {
        max-width: 720px;
        margin: 8px 0;
        fill: none;
        stroke: var(--ecg);
        stroke-width: 2;
        stroke-linejoin: round;
        mask: linear-gradient(to right, transparent, black 25% 75%, transparent);
      }
      .choices {
        display: grid;
        gap: 10px;
      }
      @media (width >= 900px) {
        .choices {
          grid-template-columns: repeat(3, 1fr);
        }
      }
      .choice {
        position: relative;
        padding: 6px calc(var(--gutter) + 8px) 14px;
        border-radius: var(--radius);
        background: var(--control);
      }
      .choice:hover {
        background: var(--control-hover);
      }
      .choice button {
        gap: 12px;
        padding: 0;
        border: none;
        outline: none;
        background: none;
        font-size: 1.625rem;
      }
      /* The whole card is the button's target. */
      .choice button::after {
        content: '';
        position: absolute;
        inset: 0;
        border-radius: var(--radius);
      }
      .choice button:focus-visible::after {
        outline: var(--focus-ring);
      }
      .choice p {
        color: var(--text-quiet);
        font-size: 1.0625rem;
      }
      .choice .icon {
        width: 32px;
        height: 32px;
        color: var(--ecg);
      }
      .connect .icon {
        color: var(--pressure);
      }
      .open .icon {
        color: var(--oximetry);
      }
      .dragging {
        outline: 2px dashed var(--oximetry);
      }
      ::slotted(pollex-table-preview),
      pollex-notice {
        margin-top: 16px;
        border-radius: var(--radius);
      }
      .progress {
        display: flex;
        align-items: center;
        gap: 12px;
      }
      progress {
        flex: 1;
        accent-color: var(--oximetry);
      }
      .chosen {
        display: block;
        color: var(--text);
      }
      [role='status']:not(:empty) {
        margin-top: 10px;
      }
      .tools {
        display: flex;
        flex-wrap: wrap;
        gap: 10px;
        margin: 10px 0 20px;
      }
      .tools > * {
        flex: 1 1 140px;
        padding: 0 8px;
        background: none;
      }
      .small-print {
        margin-top: 16px;
        color: var(--text-quiet);
      }
      strong {
        color: var(--text);
        font-weight: 600;
      }
    `,
  ];
}
