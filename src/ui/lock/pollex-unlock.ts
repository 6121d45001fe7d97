import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { Staff } from '../../storage/staff-format.ts';
import type { Unreadable } from '../../storage/versioned-json.ts';
import '../barcode/pollex-scanner.ts';
import { baseStyles } from '../design/base-styles.ts';
import { fieldLook } from '../design/field-look.ts';
import { icon } from '../design/icons.ts';
import { PIN_DIGITS } from './staff-list.ts';
import type { StaffLock } from './staff-lock.ts';
import type { Way } from './tries.ts';

/** Left alone for this long, it gives the patient their call button back, and the camera stops. */
const ABANDONED_S = 45;

const UNREADABLE_WORDS: Readonly<Record<Unreadable, string>> = {
  damaged: 'The staff list on this device is damaged',
  newer: 'The staff list on this device was saved by a newer Pollex',
};

/** Takes a badge, or a name and then its PIN. Fires `close` when it is given up. */
@customElement('pollex-unlock')
export class PollexUnlock extends LitElement {
  @property({ attribute: false }) lock!: StaffLock;
  @state() private way: Way = null;
  @state() private progress: 'asking' | 'checking' | 'wrong' = 'asking';
  @state() private untouchedS = 0;
  @query('#pin') private pin!: HTMLInputElement | null;
  private timer = 0;

  constructor() {
    super();
    this.addEventListener('pointerdown', () => (this.untouchedS = 0));
    this.addEventListener('keydown', ({ key }) => (key === 'Escape' ? this.close() : (this.untouchedS = 0)));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.timer = window.setInterval(() => ++this.untouchedS >= ABANDONED_S && this.close(), 1000);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.timer);
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('way')) (this.pin ?? this.renderRoot.querySelector('h2'))?.focus();
  }

  async tryBadge(scanned: string): Promise<void> {
    this.choose(null);
    await this.attempt(scanned);
  }

  private async attempt(secret: string): Promise<void> {
    const { lock, way } = this;
    if (lock.tries.waitS(way) > 0) return;
    this.progress = 'checking';
    this.progress = (await lock.open(way, secret)) ? 'asking' : 'wrong';
  }

  private submitPin(event: SubmitEvent): void {
    event.preventDefault();
    if (!this.pin?.value) return;
    void this.attempt(this.pin.value);
    this.pin.value = '';
  }

  private editPin(edit: (digits: string) => string): void {
    if (this.pin) this.pin.value = edit(this.pin.value).slice(0, PIN_DIGITS.max);
  }

  private choose(way: Way): void {
    [this.way, this.progress] = [way, 'asking'];
  }

  private close(): void {
    this.dispatchEvent(new Event('close'));
  }

  override render(): TemplateResult {
    const { stored } = this.lock.list;
    return html`
      <div class="heading">
        <h2 tabindex="-1">${this.way ?? 'Staff'}</h2>
        ${this.way === null ? nothing : html`<button @click=${() => this.choose(null)}>Back</button>`}
        <button @click=${this.close}>Cancel</button>
      </div>
      ${typeof stored === 'string' ? this.renderWayBack(stored) : stored && this.renderWays(stored)}
    `;
  }

  private renderWayBack(why: Unreadable): TemplateResult {
    return html`
      <p>
        ${UNREADABLE_WORDS[why]}, so no PIN or badge can be checked. Turn the lock off, and set it up again in Settings.
        Recordings and settings are kept.
      </p>
      <button class="primary" @click=${() => this.lock.discardUnreadable()}>Turn the lock off</button>
    `;
  }

  private renderWays({ members }: Staff): TemplateResult {
    const verdict = html`<p class="verdict" role="status">${this.verdict()}</p>`;
    if (this.way !== null) return this.renderPad(verdict);
    const names = members.filter(({ pin }) => pin).map(({ name }) => name);
    const scanned = ({ detail }: CustomEvent<string>): unknown => this.attempt(detail);
    return html`
      ${
        members.some(({ badgeHash }) => badgeHash)
          ? html`<pollex-scanner label="Badge" secret @scanned=${scanned}></pollex-scanner>`
          : nothing
      }
      ${verdict} ${names.length > 0 ? html`<p class="quiet">For a PIN, choose your name</p>` : nothing}
      <div class="names">
        ${names
          .sort((a, b) => a.localeCompare(b))
          .map((name) => html`<button @click=${() => this.choose(name)}>${name}</button>`)}
      </div>
    `;
  }

  private renderPad(verdict: TemplateResult): TemplateResult {
    const digit = (key: string): TemplateResult =>
      html`<button type="button" @click=${() => this.editPin((digits) => digits + key)}>${key}</button>`;
    return html`
      <form @submit=${this.submitPin}>
        <input id="pin" type="password" inputmode="none" autocomplete="off" aria-label="PIN" placeholder="PIN" />
        ${verdict} ${[...'123456789'].map(digit)}
        <button type="button" aria-label="Delete a digit" @click=${() => this.editPin((digits) => digits.slice(0, -1))}>
          ${icon('back')}
        </button>
        ${digit('0')}
        <button class="primary">Open</button>
      </form>
    `;
  }

  private verdict(): string {
    if (this.progress === 'checking') return 'Checking…';
    const waitS = Math.ceil(this.lock.tries.waitS(this.way));
    if (waitS > 0) return `Too many wrong tries. Wait ${waitS} s.`;
    if (this.progress === 'asking') return '';
    return this.way === null ? 'That badge is not known here.' : 'Wrong PIN.';
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        gap: 10px;
        width: min(100%, 460px);
        padding: calc(4px + var(--gutter));
        border: 1px solid var(--edge);
        border-radius: calc(1.5 * var(--radius));
        background: var(--panel);
      }
      .heading {
        display: flex;
        align-items: center;
        gap: 8px;
      }
      h2,
      h2:focus-visible {
        flex: 1;
        outline: none;
        font-size: 1.5rem;
        font-weight: 600;
        line-height: 1.1;
        overflow-wrap: anywhere;
      }
      .quiet,
      ::placeholder {
        color: var(--text-quiet);
      }
      .verdict {
        min-height: 1lh;
        color: var(--caution);
      }
      .names,
      form {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(140px, 1fr));
        gap: 8px;
      }
      .names button {
        white-space: normal;
        overflow-wrap: anywhere;
      }
      form {
        grid-template-columns: repeat(3, 1fr);
      }
      form :not(button) {
        grid-column: 1 / -1;
        text-align: center;
      }
      form button,
      input {
        height: 7.5dvh;
        max-height: 72px;
        font-size: 1.5rem;
      }
      input {
        ${fieldLook}
      }
    `,
  ];
}
