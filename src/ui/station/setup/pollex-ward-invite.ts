import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { invitationText } from '../../../ward/invitation.ts';
import { qrCode } from '../../barcode/qr-code.ts';
import { caution } from '../../settings/settings-section.ts';
import { StationElement } from '../station-element.ts';
import './pollex-ward-broker.ts';
import './pollex-ward-key.ts';
import './pollex-ward-webhook.ts';
import { outcomeView, setupStyles, type Outcome } from './setup-parts.ts';

/** Long enough to join a row of beds. A key must not stay on a screen that someone has walked away from. */
const SHOWN_FOR_MS = 5 * 60_000;
const LOCAL_HOST = /^(localhost|127\.|\[::1\])/;

/** How devices come into the ward and go out of it: the invitation, the key, the broker, the webhook, and leaving. */
@customElement('pollex-ward-invite')
export class PollexWardInvite extends StationElement {
  @state() private shown = false;
  @state() private leaving = false;
  @state() private outcome: Outcome = null;
  private hiding = 0;

  private get link(): string {
    return `${location.origin}${location.pathname}#/join/${invitationText(this.station.invitation)}`;
  }

  private show(shown: boolean): void {
    [this.shown, this.outcome] = [shown, null];
    clearTimeout(this.hiding);
    if (shown) this.hiding = window.setTimeout(() => this.show(false), SHOWN_FOR_MS);
  }

  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.link);
      this.outcome = { done: 'Copied. Send it only by a way that you would trust with a password.' };
    } catch {
      this.show(true);
      this.outcome = { problem: 'The browser did not allow copying. Select the link and copy it yourself.' };
    }
  }

  /** The focus goes to the safe answer, so that a doubled key press leaves nothing. */
  private async askToLeave(leaving: boolean): Promise<void> {
    this.leaving = leaving;
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('#leaving button')?.focus();
  }

  override render(): TemplateResult {
    const { station } = this;
    return html`
      <div class="sections">
        <div class="columns">
          <div class="stack">
            ${this.invitationCard()}
            <pollex-ward-key class="card" .station=${station}></pollex-ward-key>
          </div>
          <div class="stack">
            ${station.invitation.broker && html`<pollex-ward-broker class="card" .station=${station}></pollex-ward-broker>`}
            <pollex-ward-webhook class="card" .station=${station}></pollex-ward-webhook>
            ${station.isDemo ? nothing : this.leavingCard()}
          </div>
        </div>
      </div>
    `;
  }

  private invitationCard(): TemplateResult {
    const { broker, wardName } = this.station.invitation;
    const openBed = (): unknown => open(this.link, '_blank', 'noopener');
    return html`
      <section class="card">
        <h2>Invite a bed or a caregiver</h2>
        <p>${wardName}${broker ? '' : ' · between the tabs of this browser'}</p>
        <p class="help">
          The invitation is the ward’s key. Whoever sees it can read every patient’s numbers and answer their alarms.
        </p>
        <div class="buttons">
          ${broker ? nothing : html`<button class="primary" @click=${openBed}>Open a bed in a new tab</button>`}
          <button class=${broker ? 'primary' : ''} @click=${() => this.show(!this.shown)}>
            ${this.shown ? 'Hide invitation' : 'Show invitation'}
          </button>
          <button @click=${this.copy}>Copy link</button>
        </div>
        ${outcomeView(this.outcome)} ${this.shown ? this.invitation() : nothing}
      </section>
    `;
  }

  private invitation(): TemplateResult {
    const { link } = this;
    const { broker } = this.station.invitation;
    const select = ({ target }: Event): void => (target as HTMLInputElement).select();
    return html`
      ${broker ? html`<div class="code">${guard([link], () => qrCode(link))}</div>` : nothing}
      <label class="field">Invitation link <input readonly .value=${link} @focus=${select} /></label>
      ${broker ? nothing : html`<p class="help">There is no QR code, since without a broker no other device can join.</p>`}
      ${
        broker && LOCAL_HOST.test(location.hostname)
          ? caution(
              'This link opens only on this computer. On another device, open Pollex and scan it from Join a ward.',
            )
          : nothing
      }
    `;
  }

  private leavingCard(): TemplateResult {
    const others = this.station.view.members.some(({ role }) => role === 'station');
    return html`
      <section class="card" id="leaving">
        <h2>Leave the ward</h2>
        <p class="help">
          This device forgets the key, the staff and the map, and gets no more alarms. Beds go on monitoring.
        </p>
        ${
          this.leaving
            ? html`
                ${caution(
                  others
                    ? 'You will need an invitation from another station to come back.'
                    : 'No other station is connected. Alarms will sound only at the beds, and unless another station has them, the staff and the map are lost.',
                )}
                <div class="buttons">
                  <button @click=${() => this.askToLeave(false)}>Stay</button>
                  <button @click=${() => this.station.leaveWard()}>Leave and forget</button>
                </div>
              `
            : html`<div class="buttons"><button @click=${() => this.askToLeave(true)}>Leave the ward…</button></div>`
        }
      </section>
    `;
  }

  static override styles = [
    setupStyles,
    css`
      .code {
        align-self: center;
        width: min(100%, 360px);
        overflow: hidden;
        border-radius: var(--radius);
      }
      .code svg {
        display: block;
      }
    `,
  ];
}
