import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import type { Station } from '../station/station.ts';
import { browserDevices } from './devices.ts';
import './pollex-hold-button.ts';
import { deliver, SET_MESSAGES, type Delivery } from './set-messages.ts';
import { readBedSignal } from './signals.ts';
import { StationCall } from './station-call.ts';
import { DELIVERIES, outcomeText } from './words.ts';

/** Time to finish a sentence before the limit ends the call. */
const WARNING_S = 30;

/** A station's call to one bed, and its set messages. Leaving the bed ends the call. */
@customElement('pollex-talk')
export class PollexTalk extends LitElement {
  @property({ attribute: false }) station!: Station;
  @property({ attribute: false }) bedId!: string;
  @state() private call: StationCall | null = null;
  @state() private sent: { readonly text: string; readonly delivery: Delivery | null } | null = null;
  private following: AbortController | null = null;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('station') && !changed.has('bedId')) return;
    this.leave();
    const { signal } = (this.following = new AbortController());
    this.station.addEventListener('change', () => this.requestUpdate(), { signal });
    this.station.link.on('voice', (bedId, content) => this.hear(bedId, content), signal);
    addEventListener('pagehide', () => this.call?.end('hung-up'), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.leave();
  }

  private leave(): void {
    this.following?.abort();
    this.call?.end('hung-up');
    this.call = this.sent = null;
  }

  private hear(bedId: string, content: unknown): void {
    const signal = readBedSignal(content);
    if (signal && bedId === this.bedId) this.call?.hear(signal);
  }

  private ring(): void {
    const { station, bedId } = this;
    this.call = new StationCall(
      { send: (signal) => station.link.sendVoice(bedId, signal), isLive: () => isLive(station, bedId) },
      browserDevices,
      () => this.requestUpdate(),
    );
    void this.call.ring(station.name);
  }

  private hold({ detail }: CustomEvent<boolean>): void {
    this.call?.hold(detail);
    this.requestUpdate();
  }

  private async say(id: string, text: string): Promise<void> {
    const sending = (this.sent = { text, delivery: null });
    const delivery = await deliver(this.station.link, this.bedId, id, this.station.name);
    if (this.sent === sending) this.sent = { text, delivery };
  }

  override render(): TemplateResult {
    const { station, sent } = this;
    const heading = html`<h2>Talk to the patient</h2>`;
    if (station.isDemo)
      return html`${heading}
        <p class="help">Simulated beds have no microphone or speaker.</p>`;
    const live = isLive(station, this.bedId);
    const failed = sent?.delivery === 'unconfirmed' || sent?.delivery === 'unnoticed';
    return html`
      ${heading} ${this.renderCall(live)}
      <div class="messages" role="group" aria-label="Set messages">
        ${[...SET_MESSAGES].map(
          ([id, text]) => html`<button ?disabled=${!live} @click=${() => this.say(id, text)}>${text}</button>`,
        )}
      </div>
      <p role="status" class=${failed ? 'caution' : ''}>
        ${sent && `“${sent.text}” ${sent.delivery ? DELIVERIES[sent.delivery] : 'is being sent…'}`}
      </p>
    `;
  }

  /** One button both opens and ends the call, so that the keyboard keeps its place. */
  private renderCall(live: boolean): TemplateResult {
    const { call } = this;
    const open = call && !call.outcome ? call : null;
    const failed = call?.outcome && call.outcome.reason !== 'hung-up';
    return html`
      <div class="call">
        <button ?disabled=${!open && !live} @click=${() => (open ? open.end('hung-up') : this.ring())}>
          ${icon(open ? 'close' : 'microphone')} ${open ? 'End call' : 'Call the bed'}
        </button>
        ${
          open?.connected
            ? html`<pollex-hold-button .held=${open.talking} @hold=${this.hold}>Hold to talk</pollex-hold-button>`
            : nothing
        }
      </div>
      <p role="status" class=${failed ? 'caution' : ''}>${statusText(call, live)}</p>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        gap: 12px;
      }
      h2 {
        font-size: 1.125rem;
        font-weight: 600;
      }
      .call,
      .messages {
        display: flex;
        flex-wrap: wrap;
        gap: 8px;
      }
      pollex-hold-button {
        flex: 1;
      }
      .messages button {
        flex: auto;
        white-space: normal;
      }
      .help {
        color: var(--text-quiet);
      }
      .caution {
        padding: 10px 12px;
        border-radius: var(--radius);
        background: var(--caution-ground);
        color: var(--caution);
      }
    `,
  ];
}

function isLive(station: Station, bedId: string): boolean {
  return !station.closed.aborted && station.bed(bedId)?.link === 'live';
}

function statusText(call: StationCall | null, live: boolean): string {
  if (!call) return live ? 'The bed chimes and shows your name while you can hear it.' : 'This bed cannot be reached.';
  if (call.outcome) return outcomeText(call.outcome);
  if (!call.connected) return call.microphoneOpen ? 'Calling…' : 'Waiting for this device’s microphone…';
  const warning = call.remainingS < WARNING_S ? ' The call is about to reach its time limit.' : '';
  return (call.talking ? 'Talking. Let go to listen.' : 'Listening. The patient cannot hear you.') + warning;
}
