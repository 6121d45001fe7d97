import { wrap, type Remote } from 'comlink';
import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Resumable, ResumeApi } from '../../workers/recorder-protocol.ts';
import { baseStyles } from '../design/base-styles.ts';
import '../design/pollex-notice.ts';
import { identityText } from '../words/identity.ts';
import { calibrationRefusal, resumptionOf } from './resuming.ts';

/** A page that has just been reloaded holds its recording a moment longer, and another tab may crash at any time. */
const LOOK_AGAIN_MS = 1000;
const WHEN = new Intl.DateTimeFormat(undefined, { weekday: 'short', hour: '2-digit', minute: '2-digit' });

/** Offers each patient whose monitoring was cut off. Fires `resume`, which bubbles, with a `Resumption`. */
@customElement('pollex-resume-offer')
export class PollexResumeOffer extends LitElement {
  @state() private offers: readonly Resumable[] = [];
  @state() private notices: readonly string[] = [];
  @state() private dismissed: readonly string[] = [];
  @state() private busy = false;
  private worker!: Worker;
  private api!: Remote<ResumeApi>;
  private timer = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    this.worker = new Worker(new URL('../../workers/recording-resume.worker.ts', import.meta.url), { type: 'module' });
    this.api = wrap<ResumeApi>(this.worker);
    void this.attempt(() => this.look());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.timer);
    this.worker.terminate();
  }

  private async look(): Promise<void> {
    const { resumable, pending, notices } = await this.api.find();
    this.offers = resumable;
    this.notices = [...new Set([...this.notices, ...notices])];
    clearTimeout(this.timer);
    if (pending) this.timer = window.setTimeout(() => void this.attempt(() => this.look()), LOOK_AGAIN_MS);
  }

  /** The offer may have stood for hours, or been taken in another tab, so it is looked up afresh. */
  private async resume(id: string): Promise<void> {
    const log = await this.api.log(id);
    await this.look();
    const offer = this.offers.find(({ facts }) => facts.id === id);
    if (!offer) throw new Error('That patient has been resumed in another tab, or the recording was closed.');
    this.dispatchEvent(new CustomEvent('resume', { detail: resumptionOf(offer, log), bubbles: true, composed: true }));
  }

  private async decline(id: string): Promise<void> {
    await this.api.decline(id);
    await this.look();
  }

  private async answer(act: () => Promise<void>): Promise<void> {
    this.busy = true;
    await this.attempt(act);
    this.busy = false;
  }

  private async attempt(act: () => Promise<void>): Promise<void> {
    try {
      await act();
    } catch (error) {
      this.notices = [...this.notices, error instanceof Error ? error.message : String(error)];
    }
  }

  override render(): TemplateResult {
    const dismiss = (notice: string): unknown => (this.dismissed = [...this.dismissed, notice]);
    return html`
      <div role="alert">
        ${this.notices
          .filter((notice) => !this.dismissed.includes(notice))
          .map((notice) => html`<pollex-notice @dismiss=${() => dismiss(notice)}>${notice}</pollex-notice>`)}
      </div>
      ${this.offers.map((offer) => this.renderOffer(offer))}
    `;
  }

  private renderOffer(offer: Resumable): TemplateResult {
    const { facts, checkpoint, gapS } = offer;
    const who = identityText(checkpoint.identity) || (facts.synthetic ? facts.title : 'A patient with no name given');
    const when = gapS === null ? 'an unknown time' : WHEN.format(facts.savedMs);
    const calibration = checkpoint.monitor.calibration && 'The calibration holds if the sensors are the same.';
    return html`
      <section>
        <div>
          <h2>Resume <bdi>${who}</bdi>${facts.synthetic ? ' (simulated)' : ''}?</h2>
          <p>
            Monitoring was cut off at ${when}. Their recording, details and alarm limits carry on.
            ${calibrationRefusal(offer) ?? calibration}
          </p>
        </div>
        <button class="primary" ?disabled=${this.busy} @click=${() => this.answer(() => this.resume(facts.id))}>
          Same patient: resume
        </button>
        <button ?disabled=${this.busy} @click=${() => this.answer(() => this.decline(facts.id))}>
          Close recording
        </button>
      </section>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      section,
      pollex-notice {
        margin-bottom: 16px;
        border-radius: var(--radius);
      }
      section {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 12px;
        padding: 14px 24px;
        border: 1px solid var(--caution);
        background: var(--panel);
      }
      section div {
        flex: 1 1 640px;
        min-width: 0;
      }
      h2 {
        font-size: 1.375rem;
        font-weight: 600;
        overflow-wrap: anywhere;
      }
      p {
        color: var(--text-quiet);
      }
    `,
  ];
}
