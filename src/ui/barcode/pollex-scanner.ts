import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';
import { fieldLook } from '../design/field-look.ts';
import { scanWithCamera } from './camera.ts';

/**
 * Reads a barcode by camera, by keyboard-wedge scanner or as typed. Fires `scanned`, with the text as its `detail`.
 * The camera runs only from a press of its button until a code is read or the element is out of sight.
 */
@customElement('pollex-scanner')
export class PollexScanner extends LitElement {
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };

  /** What is to be scanned. */
  @property() label = 'Barcode';
  /** Hides what is typed, as for a password. */
  @property({ type: Boolean }) secret = false;
  /** Null while the camera is off. */
  @state() private looking: AbortController | null = null;
  @state() private trouble = '';
  @query('input', true) private input!: HTMLInputElement;
  @query('video', true) private video!: HTMLVideoElement;
  /** A dialog that closes hides its content without removing it. */
  private readonly resizes = new ResizeObserver(() => this.checkVisibility() || this.stopCamera());

  /** What stands in the box and has not been entered. */
  get typed(): string {
    return this.input.value.trim();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
    document.addEventListener('keydown', this.catchWedge);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    document.removeEventListener('keydown', this.catchWedge);
    this.stopCamera();
  }

  /** A wedge scanner types wherever the focus is, and its Enter would press any button that had it. */
  private readonly catchWedge = (event: KeyboardEvent): void => {
    const isText = /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
    const [target] = event.composedPath();
    const isTaken = target instanceof Element && target.matches(':read-write, select');
    if (isText && !isTaken && this.checkVisibility()) this.input.focus();
  };

  private onKey(event: KeyboardEvent): void {
    // A wedge scanner types the separator between GS1 fields as Ctrl+].
    if (event.ctrlKey && !event.altKey && event.key === ']') this.input.value += '\x1d';
    if (event.key !== 'Enter') return;
    event.preventDefault();
    this.finish(this.input.value);
  }

  private finish(text: string): void {
    if (!text.trim()) return;
    this.stopCamera();
    this.input.value = this.trouble = '';
    this.dispatchEvent(new CustomEvent('scanned', { detail: text.trim() }));
  }

  private async startCamera(): Promise<void> {
    const looking = (this.looking = new AbortController());
    this.trouble = '';
    try {
      this.finish((await scanWithCamera(this.video, looking.signal)) ?? '');
    } catch (error) {
      if (!looking.signal.aborted) this.trouble = (error as Error).message;
    }
    if (this.looking === looking) this.stopCamera();
  }

  private stopCamera(): void {
    this.looking?.abort();
    this.looking = null;
  }

  override render(): TemplateResult {
    return html`
      <label for="code">${this.label}</label>
      <div class="row">
        <input
          id="code"
          type=${this.secret ? 'password' : 'text'}
          placeholder="Scan or type"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          @keydown=${this.onKey}
        />
        <button @click=${() => this.finish(this.input.value)}>Enter</button>
        <button @click=${this.looking ? this.stopCamera : this.startCamera}>
          ${this.looking ? 'Stop camera' : 'Use camera'}
        </button>
      </div>
      <video autoplay muted playsinline aria-label="What the camera sees" ?hidden=${!this.looking}></video>
      ${this.trouble ? html`<p role="alert">${this.trouble}</p>` : nothing}
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        gap: 8px;
      }
      label {
        color: var(--text-quiet);
      }
      .row {
        display: flex;
        flex-wrap: wrap;
        gap: 8px;
      }
      input {
        ${fieldLook}
        flex: 99 1 8rem;
        width: 0;
        padding: 0 12px;
      }
      button {
        flex-grow: 1;
      }
      ::placeholder {
        color: var(--text-quiet);
      }
      video {
        width: 100%;
        height: min(240px, 35vh);
        border-radius: var(--radius);
        background: var(--ground);
      }
      p {
        color: var(--caution);
      }
    `,
  ];
}
