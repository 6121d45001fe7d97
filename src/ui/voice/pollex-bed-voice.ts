import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { BedLink } from '../../workers/ward-bed-link.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { BedVoice } from './bed-voice.ts';

const voices = new WeakMap<BedLink, BedVoice>();

function voiceOf(monitoring: Monitoring): BedVoice | null {
  const link = monitoring.ward?.link;
  if (!link) return null;
  const voice =
    voices.get(link) ??
    new BedVoice({
      link,
      isCurrent: () => monitoring.ward?.link === link,
      note: (text) => monitoring.alarms.note(text),
    });
  voices.set(link, voice);
  return voice;
}

/** Shows an open microphone and set messages, and nothing otherwise. A bed takes calls only while one is in sight. */
@customElement('pollex-bed-voice')
export class PollexBedVoice extends MonitoringElement {
  private voice: BedVoice | null = null;

  protected override willUpdate(changed: PropertyValues<this>): void {
    super.willUpdate(changed);
    this.show(this.isConnected ? voiceOf(this.monitoring) : null);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.show(null);
  }

  private show(voice: BedVoice | null): void {
    this.voice?.displays.delete(this);
    this.voice = voice;
    voice?.displays.add(this);
  }

  override render(): TemplateResult {
    const { voice } = this;
    return html`<div role="alert">${voice ? [renderMicrophone(voice), renderMessage(voice)] : nothing}</div>`;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: block;
      }
      .band {
        display: flex;
        align-items: center;
        gap: var(--gutter);
        padding: 8px var(--gutter);
      }
      .words {
        flex: 1;
        min-width: 0;
        font-size: clamp(1rem, 3vmin, 1.375rem);
        line-height: 1.15;
        overflow-wrap: anywhere;
      }
      strong {
        display: block;
        font-weight: 600;
      }
      /* Colours are kept for alarms. This is the only white band that the monitor ever shows. */
      .microphone {
        border-block: 2px solid transparent;
        background: var(--text);
        color: var(--ground);
      }
      .microphone strong {
        font-size: 1.4em;
      }
      .microphone .icon {
        width: clamp(28px, 6vmin, 44px);
        height: auto;
      }
      .microphone :focus-visible {
        outline-color: var(--ground);
      }
      .message {
        border-block: 2px solid var(--edge);
        background: var(--control);
      }
      .message strong {
        font-size: clamp(1.75rem, 8vmin, 4rem);
      }
      .message button {
        border-color: var(--edge);
      }
    `,
  ];
}

function renderMicrophone({ calls }: BedVoice): TemplateResult | typeof nothing {
  if (calls.listener === null) return nothing;
  return html`<div class="band microphone">
    ${icon('microphone')}
    <p class="words"><strong>Microphone on</strong> <bdi>${calls.listener}</bdi> can hear you</p>
    <button @click=${() => calls.hangUp()}>End call</button>
  </div>`;
}

function renderMessage(voice: BedVoice): TemplateResult | typeof nothing {
  if (!voice.message) return nothing;
  return html`<div class="band message">
    <p class="words"><strong>${voice.message.text}</strong> From <bdi>${voice.message.by}</bdi></p>
    <button aria-label="OK, close the message" @click=${() => voice.dismissMessage()}>OK</button>
  </div>`;
}
