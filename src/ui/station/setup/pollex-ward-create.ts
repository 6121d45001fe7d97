import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { invitationText, newKey, type Invitation } from '../../../ward/invitation.ts';
import { MAX_TEXT_LENGTH } from '../../../ward/ward-plan.ts';
import { choice } from '../../settings/settings-section.ts';
import { stationMembership } from '../../ward/membership.ts';
import { brokerFields, typedBroker } from './broker-fields.ts';
import { attempt, outcomeView, setupStyles, submitted, type Outcome } from './setup-parts.ts';

const BROKER_HELP = 'The hospital’s own MQTT broker carries the messages, encrypted, and cannot read them.';
const TABS_HELP = 'Beds and stations are tabs of this browser, for trying out and teaching. No other device can join.';

/** Makes this device the first station of a new ward. */
@customElement('pollex-ward-create')
export class PollexWardCreate extends LitElement {
  @state() private withBroker = true;
  @state() private outcome: Outcome = null;

  private create(event: SubmitEvent): void {
    const field = submitted(event);
    this.outcome = attempt(() => {
      stationMembership.join({ invitation: this.invitationFrom(field), caregiver: null, webhook: null });
      return 'The ward is set up.';
    });
  }

  private invitationFrom(field: (name: string) => string): Invitation {
    const wardName = field('ward').trim();
    if (!wardName) throw new Error('Give the ward a name.');
    const invitation = { wardName, key: newKey(), broker: this.withBroker ? typedBroker(field) : null };
    // Throws now, rather than once the ward exists, if no QR code could hold it.
    invitationText(invitation);
    return invitation;
  }

  override render(): TemplateResult {
    return html`
      <div class="sections">
        <section class="card">
          <h2>Set up a new ward</h2>
          <form autocomplete="off" @submit=${this.create} @input=${() => (this.outcome = null)}>
            <label class="field">Ward’s name <input name="ward" maxlength=${MAX_TEXT_LENGTH} /></label>
            ${choice(
              {
                label: 'Connection',
                help: this.withBroker ? BROKER_HELP : TABS_HELP,
                value: this.withBroker,
                set: (withBroker) => (this.withBroker = withBroker),
              },
              [
                [true, 'Broker'],
                [false, 'This browser only'],
              ],
            )}
            ${this.withBroker ? brokerFields(null) : nothing} ${outcomeView(this.outcome)}
            <button class="primary">Create ward</button>
          </form>
        </section>
      </div>
    `;
  }

  static override styles = [
    setupStyles,
    css`
      .sections {
        max-width: 600px;
      }
    `,
  ];
}
