import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { caution, SettingsSection } from '../settings/settings-section.ts';
import type { Monitoring } from '../state/monitoring.ts';
import '../voice/pollex-microphone-setting.ts';
import { bedMembership, type BedMembership } from './membership.ts';
import './pollex-ward-join.ts';
import { labelField, NO_LABEL, typedLabel, wardFacts, wardPartStyles } from './ward-parts.ts';
import { linkText } from './words.ts';

/** This bed's place in a ward: how it stands, its label, and the ways in and out. */
@customElement('pollex-ward-settings')
export class PollexWardSettings extends SettingsSection {
  /** Null while nothing is monitored. */
  @property({ attribute: false }) monitoring: Monitoring | null = null;
  @state() private asking: 'join' | 'leave' | null = null;
  @state() private problem: string | null = null;
  private connected = new AbortController();

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.connected = new AbortController());
    for (const source of [bedMembership, this.monitoring]) {
      source?.addEventListener('change', () => this.requestUpdate(), { signal });
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connected.abort();
  }

  private relabel(event: SubmitEvent): void {
    event.preventDefault();
    const label = typedLabel(event);
    this.problem = label ? null : NO_LABEL;
    if (label) bedMembership.update({ label });
  }

  private toggle(question: 'join' | 'leave'): void {
    this.asking = this.asking === question ? null : question;
    this.problem = null;
  }

  private leave(): void {
    bedMembership.leave();
    this.asking = null;
  }

  override render(): TemplateResult {
    const { asking } = this;
    const bed = bedMembership.current;
    const problem = this.problem ?? bedMembership.problem;
    return html`
      <h2>Ward</h2>
      ${bed ? this.renderBed(bed) : html`<p class="help">This bed is in no ward, so its alarms sound only here.</p>`}
      <div role="alert">${problem && caution(problem)}</div>
      ${bed && html`<pollex-microphone-setting></pollex-microphone-setting>`}
      <div class="buttons">
        ${this.renderToggle('join', bed ? 'Join again' : 'Join a ward')}
        ${bed && this.renderToggle('leave', 'Leave the ward')}
      </div>
      ${asking === 'join' ? html`<pollex-ward-join bedOnly @joined=${() => (this.asking = null)}></pollex-ward-join>` : nothing}
      ${asking === 'leave' && bed ? this.renderLeaving() : nothing}
    `;
  }

  private renderToggle(question: 'join' | 'leave', text: string): TemplateResult {
    return html`<button aria-expanded=${this.asking === question} @click=${() => this.toggle(question)}>
      ${text}
    </button>`;
  }

  private renderBed({ invitation, label }: BedMembership): TemplateResult {
    const code = this.monitoring?.ward?.link.view.code;
    return html`
      ${wardFacts(invitation)}
      <div role="status">${this.renderStanding()}</div>
      ${code ? html`<p class="help">A station that offers this bed a new key shows the code <b>${code}</b>.</p>` : nothing}
      ${
        this.asking === 'join'
          ? nothing
          : html`<form class="label" @submit=${this.relabel}>${labelField(label)} <button>Save label</button></form>`
      }
    `;
  }

  private renderStanding(): TemplateResult {
    const { monitoring } = this;
    if (!monitoring) return html`<p>The ward sees this bed while it monitors.</p>`;
    const view = monitoring.ward?.link.view;
    const text = view ? linkText(view) : 'The link to the ward is not running.';
    return monitoring.alarms.own.unheard ? caution(text) : html`<p class="outcome">${text}</p>`;
  }

  private renderLeaving(): TemplateResult {
    return html`
      ${caution("This bed's alarms will reach no station, and it will need an invitation to come back.")}
      <div class="buttons">
        <button class="primary" @click=${this.leave}>Leave</button>
        <button @click=${() => (this.asking = null)}>Stay</button>
      </div>
    `;
  }

  static override styles = [
    SettingsSection.styles,
    wardPartStyles,
    css`
      .label {
        flex-direction: row;
        align-items: end;
        gap: 8px;
      }
      b {
        color: var(--text);
        white-space: nowrap;
      }
    `,
  ];
}
