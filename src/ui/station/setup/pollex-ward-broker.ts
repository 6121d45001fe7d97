import { html, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { invitationText } from '../../../ward/invitation.ts';
import { isSameWay } from '../../ward/membership.ts';
import { StationElement } from '../station-element.ts';
import { brokerFields, typedBroker } from './broker-fields.ts';
import { attempt, outcomeView, setupStyles, submitted, type Outcome } from './setup-parts.ts';

/** Corrects how this station reaches its ward's broker. */
@customElement('pollex-ward-broker')
export class PollexWardBroker extends StationElement {
  @state() private outcome: Outcome = null;
  @query('[type=password]') private password!: HTMLInputElement;

  private save(event: SubmitEvent): void {
    const field = submitted(event);
    const { invitation } = this.station;
    this.outcome = attempt(() => {
      const broker = typedBroker(field, invitation.broker?.password);
      if (isSameWay(invitation, { ...invitation, broker })) return 'Nothing has changed.';
      // Throws if no QR code could hold it.
      invitationText({ ...invitation, broker });
      this.station.setBroker(broker);
      this.password.value = '';
      return 'Saved on this device. Every other one must join again, with the new invitation.';
    });
  }

  override render(): TemplateResult {
    return html`
      <h2>Broker</h2>
      <p class="help">Change these only to match the broker. The staff, the map and the key stay.</p>
      <form autocomplete="off" @submit=${this.save} @input=${() => (this.outcome = null)}>
        ${brokerFields(this.station.invitation.broker)} ${outcomeView(this.outcome)}
        <div class="buttons"><button>Save and reconnect</button></div>
      </form>
    `;
  }

  static override styles = setupStyles;
}
