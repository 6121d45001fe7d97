import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Membership } from './membership-format.ts';
import { parseInvitation, type Invitation } from '../../ward/invitation.ts';
import '../barcode/pollex-scanner.ts';
import { caution, choice, SettingsSection } from '../settings/settings-section.ts';
import { bedMembership, isSameWard, stationMembership } from './membership.ts';
import { labelField, NO_LABEL, typedLabel, wardFacts, wardPartStyles } from './ward-parts.ts';

type Role = Membership['role'];

const ROLE_HELP: Readonly<Record<Role, string>> = {
  bed: "While it monitors, this device sends the patient's name, numbers and alarms to the ward, which can answer them.",
  station: "This device shows the ward's patients and sounds their alarms.",
};

/** Reads an invitation, says where it leads, and asks. Fires `joined`, with the role as its `detail`. */
@customElement('pollex-ward-join')
export class PollexWardJoin extends SettingsSection {
  /** Offers no station, which would take the place of monitoring. */
  @property({ type: Boolean }) bedOnly = false;
  @state() private invitation: Invitation | null = null;
  @state() private chosen: Role = 'bed';
  @state() private problem: string | null = null;

  /** `text` is an invitation, alone or in its link. */
  async offer(text: string): Promise<void> {
    try {
      [this.invitation, this.problem] = [parseInvitation(text), null];
    } catch (error) {
      [this.invitation, this.problem] = [null, (error as Error).message];
    }
    await this.updateComplete;
    // Not the Join button: a wedge scanner's Enter would press it.
    this.renderRoot.querySelector<HTMLElement>('h3')?.focus();
    this.scrollIntoView({ block: 'nearest' });
  }

  private join(event: SubmitEvent, invitation: Invitation): void {
    event.preventDefault();
    if (this.chosen === 'station') joinAsStation(invitation);
    else {
      const label = typedLabel(event);
      if (!label) return void (this.problem = NO_LABEL);
      bedMembership.join({ invitation, label });
    }
    this.forget();
    this.dispatchEvent(new CustomEvent('joined', { detail: this.chosen }));
  }

  private forget(): void {
    this.invitation = this.problem = null;
  }

  override render(): TemplateResult {
    return html`
      ${this.invitation ? this.renderQuestion(this.invitation) : this.renderScanner()}
      <div role="alert">${this.problem && caution(this.problem)}</div>
    `;
  }

  private renderScanner(): TemplateResult {
    return html`
      <p class="help">Scan the QR code that the ward's station shows, or paste its link.</p>
      <pollex-scanner
        label="Invitation"
        @scanned=${({ detail }: CustomEvent<string>) => this.offer(detail)}
      ></pollex-scanner>
    `;
  }

  private renderQuestion(invitation: Invitation): TemplateResult {
    const { chosen } = this;
    const held = (chosen === 'bed' ? bedMembership : stationMembership).current;
    const roles = choice<Role>(
      { label: 'Join as', help: ROLE_HELP[chosen], value: chosen, set: (role) => (this.chosen = role) },
      [
        ['bed', 'Bed'],
        ['station', "Caregiver's station"],
      ],
    );
    return html`
      <form @submit=${(event: SubmitEvent) => this.join(event, invitation)}>
        <h3 class="outcome" tabindex="-1">Join this ward?</h3>
        ${wardFacts(invitation)} ${this.bedOnly ? html`<p class="help">${ROLE_HELP.bed}</p>` : roles}
        ${chosen === 'bed' ? labelField(bedMembership.current?.label ?? '') : nothing}
        ${held && caution(`This replaces its place as a ${held.role} in ${held.invitation.wardName}.`)}
        <p class="help">Join only if you know where this invitation came from.</p>
        <div class="buttons">
          <button class="primary">Join</button>
          <button type="button" @click=${this.forget}>Cancel</button>
        </div>
      </form>
    `;
  }

  static override styles = [SettingsSection.styles, wardPartStyles];
}

/** A station that is given its own ward's new invitation is still the same caregiver's. */
function joinAsStation(invitation: Invitation): void {
  const held = stationMembership.current;
  const { caregiver = null, webhook = null } = held && isSameWard(held.invitation, invitation) ? held : {};
  stationMembership.join({ invitation, caregiver, webhook });
}
