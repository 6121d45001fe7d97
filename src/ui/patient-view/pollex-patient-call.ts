import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { callWords, type CallFacts } from './patient-words.ts';

/** An answer from hours ago must not read as help on its way. */
const ANSWER_SHOWN_MS = 10 * 60 * 1000;

/** The call button, and what has become of the call. */
@customElement('pollex-patient-call')
export class PollexPatientCall extends MonitoringElement {
  /** When this view last saw the patient calling. */
  private calledMs = -Infinity;

  private get facts(): CallFacts {
    const { ward, alarms } = this.monitoring;
    const { calling, callAnswer } = alarms.own;
    const nowMs = performance.now();
    const link = alarms.own.unheard ? 'lost' : (ward?.link.view.link ?? null);
    if (calling) this.calledMs = nowMs;
    return {
      calling,
      answer: nowMs - this.calledMs < ANSWER_SHOWN_MS ? callAnswer : null,
      link,
      reached: ward?.link.hasDelivered('call') ?? false,
    };
  }

  override render(): TemplateResult {
    const { facts } = this;
    const { text, caution } = callWords(facts);
    return html`
      <button class=${facts.calling ? 'calling' : ''} @click=${() => this.monitoring.call()}>
        ${icon('bell')} ${facts.calling ? 'Calling' : 'Call a nurse'}
      </button>
      <p role="status" class=${caution ? 'caution' : ''}>${text}</p>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        justify-items: center;
        gap: 2.5dvh;
        width: min(100%, 640px);
      }
      button,
      button:hover {
        gap: 0.4em;
        width: 100%;
        height: clamp(64px, 18dvh, 190px);
        border: 2px solid var(--edge);
        border-radius: 0.6em;
        font-size: clamp(2rem, 7.5vmin, 3.75rem);
      }
      button.calling {
        border-color: var(--text);
        background: var(--text);
        color: var(--ground);
      }
      .icon {
        width: 1.1em;
        height: 1.1em;
      }
      p {
        min-height: 2lh;
        font-size: clamp(1.125rem, 3.5vmin, 1.75rem);
        text-align: center;
        text-wrap: balance;
        overflow-wrap: anywhere;
      }
      .caution {
        color: var(--caution);
      }
    `,
  ];
}
