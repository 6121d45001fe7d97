import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { newKey } from '../../../ward/invitation.ts';
import type { Member } from '../../../ward/station-view.ts';
import { icon } from '../../design/icons.ts';
import { caution, choice } from '../../settings/settings-section.ts';
import { StationElement } from '../station-element.ts';
import type { Station } from '../station.ts';
import { byLabel, byName, counted, messageOf, outcomeView, setupStyles, type Outcome } from './setup-parts.ts';

const HAND_HELP =
  'Those ticked move to the new key by themselves. Untick a lost device, and any whose own screen does not show the same code.';
const NOBODY_HELP =
  'The safest, if a stranger may have the key. Every bed and station must scan the new invitation, and until a bed has, its alarms sound only at the bedside.';

interface Device extends Pick<Member, 'id' | 'name'> {
  readonly handed: boolean;
}

/** Who was in the ward at each station's last change of key. It outlasts a visit to another screen. */
const rollCalls = new WeakMap<Station, readonly Device[]>();

/** Replaces the ward's key, and shows who has followed. */
@customElement('pollex-ward-key')
export class PollexWardKey extends StationElement {
  /** Those connected when the user began. A device that turns up later is not slipped in unseen. */
  @state() private offered: readonly Member[] | null = null;
  @state() private ticked: ReadonlySet<Member> = new Set();
  @state() private handing = true;
  @state() private busy = false;
  @state() private outcome: Outcome = null;

  private get chosen(): Member[] {
    return this.handing ? [...this.ticked] : [];
  }

  /** Every bed and station that this station knows of. */
  private get devices(): Device[] {
    const { beds, members } = this.station.view;
    const stations = new Map([...members, ...(this.offered ?? [])].map((member) => [member.id, member]));
    return [
      ...byLabel(beds).map(({ id, label }) => ({ id, name: label })),
      ...[...stations.values()].filter(({ role }) => role === 'station'),
    ].map(({ id, name }) => ({ id, name, handed: this.chosen.some((member) => member.id === id) }));
  }

  private async offer(offered: readonly Member[] | null): Promise<void> {
    [this.offered, this.ticked, this.outcome] = [offered, new Set(offered), null];
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('input:checked, button')?.focus();
  }

  private tick(member: Member): void {
    const ticked = new Set(this.ticked);
    if (!ticked.delete(member)) ticked.add(member);
    this.ticked = ticked;
  }

  private async replace(): Promise<void> {
    const { station, devices, chosen } = this;
    this.busy = true;
    try {
      await station.link.replaceKey(newKey(), chosen);
      rollCalls.set(station, devices);
      await this.offer(null);
      this.outcome = { done: 'The key is replaced. Earlier invitations no longer lead to this station.' };
    } catch (error) {
      this.outcome = { problem: messageOf(error) };
    } finally {
      this.busy = false;
    }
  }

  override render(): TemplateResult {
    const begin = (): Promise<void> => this.offer(byName(this.station.view.members));
    return html`
      <h2>The ward’s key</h2>
      <p class="help">
        Replace it when a device is lost, or an invitation may have been seen by the wrong person. This station’s code
        is
        <b class="code">${this.station.view.code}</b>.
      </p>
      ${
        this.offered
          ? this.choices(this.offered)
          : html`<div class="buttons"><button @click=${begin}>Replace the key…</button></div>`
      }
      ${outcomeView(this.outcome)} ${this.offered ? nothing : this.rollCall()}
    `;
  }

  private choices(offered: readonly Member[]): TemplateResult {
    const { handing } = this;
    const behind = this.devices.filter(({ handed }) => !handed).map(({ name }) => name);
    const help = handing ? HAND_HELP : NOBODY_HELP;
    return html`
      ${choice({ label: 'Hand the new key to', help, value: handing, set: (value) => (this.handing = value) }, [
        [true, 'Those ticked'],
        [false, 'Nobody'],
      ])}
      ${
        handing
          ? html`<ul>
              ${offered.map((member) => this.memberRow(member))}
            </ul>`
          : nothing
      }
      ${handing && offered.length === 0 ? html`<p>No other device is connected.</p>` : nothing}
      ${
        handing && behind.length > 0
          ? caution(`Cut off from this station until they scan the new invitation: ${behind.join(', ')}.`)
          : nothing
      }
      ${this.station.invitation.broker ? html`<p class="help">The broker’s password does not change.</p>` : nothing}
      <div class="buttons">
        <button ?disabled=${this.busy} @click=${() => this.offer(null)}>Keep the key</button>
        <button class="primary" ?disabled=${this.busy} @click=${this.replace}>
          ${this.busy ? 'Replacing…' : 'Replace the key now'}
        </button>
      </div>
    `;
  }

  private memberRow(member: Member): TemplateResult {
    return html`
      <li>
        <label>
          <input type="checkbox" .checked=${live(this.ticked.has(member))} @change=${() => this.tick(member)} />
          <span class="name">${member.name}</span>
          <span class="help">${member.role}</span>
          <b class="code">${member.code}</b>
        </label>
      </li>
    `;
  }

  private rollCall(): TemplateResult | typeof nothing {
    const devices = rollCalls.get(this.station) ?? [];
    if (devices.length === 0) return nothing;
    const heard = new Set(this.station.view.members.map(({ id }) => id));
    const missing = devices.filter(({ id }) => !heard.has(id));
    const following = devices.filter(({ id }) => heard.has(id));
    const row = ({ id, name, handed }: Device): TemplateResult => html`
      <li class=${heard.has(id) ? 'called' : 'called missing'}>
        ${icon(heard.has(id) ? 'check' : 'caution')}
        <span class="name">${name}</span>
        ${heard.has(id) ? 'Has the new key' : handed ? 'Not heard yet' : 'Needs the new invitation'}
      </li>
    `;
    return html`
      <h3>${following.length} of ${counted(devices.length, 'device')} heard with the new key</h3>
      <ul>
        ${repeat([...missing, ...following], ({ id }) => id, row)}
      </ul>
    `;
  }

  static override styles = [
    setupStyles,
    css`
      li label,
      .called {
        display: flex;
        align-items: center;
        gap: 10px;
        border-top: 1px solid var(--line);
      }
      li label {
        min-height: var(--touch);
        cursor: pointer;
      }
      li input {
        flex: none;
        width: 24px;
        height: 24px;
        margin: 0;
        accent-color: var(--text);
      }
      .called {
        padding: 6px 0;
      }
      .missing {
        color: var(--caution);
      }
      .name {
        flex: 1;
        overflow-wrap: anywhere;
      }
      .code {
        color: var(--text);
        font-weight: 600;
        letter-spacing: 0.04em;
        white-space: nowrap;
      }
    `,
  ];
}
