import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { bedVoice } from '../app/bed-voice.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { gate } from '../lock/gate.ts';
import { pageLock } from '../lock/page-lock.ts';
import '../lock/pollex-unlock.ts';
import type { PollexUnlock } from '../lock/pollex-unlock.ts';
import { wedgeListener } from '../lock/wedge.ts';
import '../patient/pollex-routine-card.ts';
import { isUnderWay } from '../patient/routine-guide.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { routineText } from '../words/routines.ts';
import { WALL_CLOCK } from '../words/times.ts';
import { batteryWords } from './patient-words.ts';
import './pollex-patient-alerts.ts';
import './pollex-patient-call.ts';
import { viewStyles } from './view-styles.ts';

const DAY = new Intl.DateTimeFormat(undefined, { weekday: 'long', day: 'numeric', month: 'long' });
const REFRESH_MS = 250;
/** Long enough to read that an arm may come down. */
const ROUTINE_END_SHOWN_MS = 10_000;
const ORIGIN_WORDS = { demo: 'Simulated', replay: 'Replay', live: null } as const;

export function enterPatientView(): void {
  pageLock.close();
}

/** What the patient and their visitors see: never a vital sign. While locked, it stands in for every other screen. */
@customElement('pollex-patient-view')
export class PollexPatientView extends LitElement {
  @property({ attribute: false }) monitoring: Monitoring | null = null;
  @property({ attribute: false }) locked = false;
  @state() private unlocking = false;
  @query('pollex-unlock') private unlock!: PollexUnlock | null;
  private timer = 0;
  private guidedMs = -Infinity;
  private readonly hearWedge = wedgeListener((scanned) => void this.tryBadge(scanned));

  override connectedCallback(): void {
    super.connectedCallback();
    this.timer = window.setInterval(() => this.requestUpdate(), REFRESH_MS);
    document.addEventListener('keydown', this.onKey);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.timer);
    document.removeEventListener('keydown', this.onKey);
  }

  /** Whatever had the focus is gone. */
  protected override updated(changed: PropertyValues): void {
    if (changed.has('unlocking') && !this.unlocking) this.renderRoot.querySelector('main')?.focus();
  }

  private readonly onKey = (event: KeyboardEvent): void => {
    if (this.locked && !this.unlocking) this.hearWedge(event);
  };

  private async tryBadge(scanned: string): Promise<void> {
    this.unlocking = true;
    await this.updateComplete;
    await this.unlock?.tryBadge(scanned);
  }

  override render(): TemplateResult {
    const { monitoring, locked } = this;
    return html`
      <header>
        <h1 class="unseen">Patient view${locked ? ', locked' : ''}</h1>
        ${monitoring && html`<pollex-patient-alerts .monitoring=${monitoring} .locked=${locked}></pollex-patient-alerts>`}
        ${monitoring && bedVoice(monitoring)}
      </header>
      <main tabindex="-1">${locked && this.unlocking ? this.renderUnlock() : this.renderCalm()}</main>
      <footer>
        ${
          locked
            ? html`<button aria-expanded=${this.unlocking} @click=${() => (this.unlocking = !this.unlocking)}>
                ${icon('lock')} Staff
              </button>`
            : html`<button @click=${() => gate.show('clinical')}>${icon('pulse')} Clinical view</button>`
        }
        <div class="facts">${monitoring && [origin(monitoring), battery(monitoring)]}</div>
      </footer>
    `;
  }

  private renderClockOrRoutine(): TemplateResult {
    const routine = this.monitoring?.picture.routine ?? null;
    if (isUnderWay(routine)) {
      this.guidedMs = performance.now();
      return html`<pollex-routine-card .monitoring=${this.monitoring}></pollex-routine-card>`;
    }
    const justEnded = routine && performance.now() - this.guidedMs < ROUTINE_END_SHOWN_MS;
    return html`<div class="now">
      <time>${WALL_CLOCK.format()}</time>
      ${justEnded ? html`<p role="status">${routineText(routine)}</p>` : html`<p>${DAY.format()}</p>`}
    </div>`;
  }

  private renderUnlock(): TemplateResult {
    return html`<pollex-unlock .lock=${pageLock} @close=${() => (this.unlocking = false)}></pollex-unlock>`;
  }

  private renderCalm(): TemplateResult {
    const { monitoring } = this;
    return html`
      ${this.renderClockOrRoutine()}
      ${
        monitoring && monitoring.failure === null
          ? html`<pollex-patient-call .monitoring=${monitoring}></pollex-patient-call>`
          : html`<p class="idle" role="alert">
              <b>Not monitoring</b> This screen is watching nobody, and cannot call a nurse.
            </p>`
      }
    `;
  }

  static override styles = [baseStyles, viewStyles];
}

function origin({ info }: Monitoring): TemplateResult | typeof nothing {
  const words = info && ORIGIN_WORDS[info.kind];
  return words ? html`<strong>${words}</strong>` : nothing;
}

function battery({ devices }: Monitoring): TemplateResult | typeof nothing {
  const said = batteryWords(devices);
  if (!said) return nothing;
  return html`
    <p class="battery ${said.caution ? 'caution' : ''}">
      <svg viewBox="0 0 126 60" aria-hidden="true">
        <rect x="2" y="2" width="114" height="56" rx="12" fill="none" stroke="currentColor" stroke-width="4"></rect>
        <rect x="9" y="9" width=${said.percent} height="42" rx="6"></rect>
        <rect x="120" y="20" width="6" height="20" rx="3"></rect>
      </svg>
      ${said.text}
    </p>
  `;
}
