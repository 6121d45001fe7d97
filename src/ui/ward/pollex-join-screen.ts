import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { Membership } from './membership-format.ts';
import { CONNECT_HASH, START_HASH, STATION_HASH } from '../app/routes.ts';
import { cardStyles } from '../design/card-styles.ts';
import { caution, SettingsSection } from '../settings/settings-section.ts';
import { bedMembership, type BedMembership } from './membership.ts';
import './pollex-ward-join.ts';
import type { PollexWardJoin } from './pollex-ward-join.ts';

/** The address without its invitation, which holds the ward's key. */
const BARE_HASH = '#/join';

/** Where an invitation's link leads. */
@customElement('pollex-join-screen')
export class PollexJoinScreen extends LitElement {
  /** The invitation that came in the address, if one did. */
  @property({ attribute: false }) text = '';
  @state() private bed: BedMembership | null = null;
  @query('pollex-ward-join') private form!: PollexWardJoin;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('text') && this.text) this.bed = null;
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (!changed.has('text') || !this.text) return;
    location.replace(BARE_HASH);
    void this.form.offer(this.text);
  }

  private async follow({ detail: role }: CustomEvent<Membership['role']>): Promise<void> {
    if (role === 'station') return location.replace(STATION_HASH);
    this.bed = bedMembership.current;
    await this.updateComplete;
    this.renderRoot.querySelector('h2')?.focus();
  }

  override render(): TemplateResult {
    const form = html`<h2>Invitation</h2>
      <pollex-ward-join @joined=${this.follow}></pollex-ward-join>`;
    return html`<div class="sections">
      <div class="card">${this.bed ? renderJoined(this.bed) : form}</div>
    </div>`;
  }

  static override styles = [
    SettingsSection.styles,
    cardStyles,
    css`
      .sections {
        max-width: 620px;
      }
      .card {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 14px;
      }
    `,
  ];
}

function renderJoined({ label, invitation }: BedMembership): TemplateResult {
  return html`
    <h2 class="outcome" tabindex="-1"><bdi>${label}</bdi> has joined <bdi>${invitation.wardName}</bdi></h2>
    <p>The ward sees this bed once monitoring starts${invitation.broker ? '' : ' in this tab'}.</p>
    ${bedMembership.problem && caution(bedMembership.problem)}
    <div class="buttons">
      <a class="button" href=${CONNECT_HASH}>Connect a device</a>
      <a class="button" href=${START_HASH}>Start screen</a>
    </div>
  `;
}
