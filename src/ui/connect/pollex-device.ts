import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { DeviceStatus } from '../../hw/hub/status.ts';
import { Trouble } from '../../hw/transports/trouble.ts';
import { inspectorHash } from '../app/routes.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { momentText } from '../words/times.ts';
import { connectStyles } from './connect-styles.ts';
import { batteryText, lossText, namedText, STATE_WORDS } from './device-words.ts';
import { HELP, unexpectedHelp } from './help.ts';

/** Any link loses a frame now and then. With more than this, the waves are visibly broken. */
const TROUBLING_LOSS_SHARE = 0.01;

/** One of the patient's devices: how it is, and what can be done with it. */
@customElement('pollex-device')
export class PollexDevice extends LitElement {
  @property({ attribute: false }) monitoring!: Monitoring;
  @property({ attribute: false }) device!: DeviceStatus;
  @state() private removing = false;

  private async chooseAgain(): Promise<void> {
    try {
      await this.monitoring.links?.get(this.device.link)?.chooseAgain();
    } catch (error) {
      const { title, steps } = error instanceof Trouble ? HELP.serial[error.code] : unexpectedHelp(error);
      this.monitoring.announce(`${title}. ${steps[0]}`);
    }
  }

  private disconnect(): void {
    this.monitoring.alarms.note(`${this.device.name} was removed`);
    this.monitoring.links?.remove(this.device.link);
  }

  override render(): TemplateResult {
    const { name, state, warnings, notice, link } = this.device;
    const loss = lossText(this.device, TROUBLING_LOSS_SHARE);
    const check = this.monitoring.equipment.labelChecks.get(link);
    const cautions = [
      check?.verdict === 'unchecked' && check.words,
      ...warnings,
      notice,
      loss && `${loss} of its frames have been lost. Inspect gives the likely cause.`,
    ];
    return html`
      <header>
        <h2>${name}</h2>
        <p role="status" class=${state}>${STATE_WORDS[state]}</p>
      </header>
      ${state === 'lost' && this.monitoring.links ? this.renderLost() : nothing}
      ${cautions.filter(Boolean).map((words) => html`<p class="caution">${icon('caution')} ${words}</p>`)}
      <dl>
        ${this.facts().map(
          ([term, text]) =>
            html`<div>
              <dt class="quiet">${term}</dt>
              <dd>${text}</dd>
            </div>`,
        )}
      </dl>
      ${check?.verdict === 'match' ? html`<p class="checked">${icon('check')} ${check.words}</p>` : nothing}
      <div class="buttons">${this.renderActions()}</div>
      <div role="alert">${this.removing ? this.renderRemoval() : nothing}</div>
    `;
  }

  private facts(): [term: string, text: string][] {
    const { kind, identity, baseStation, named } = this.device;
    const { playback, request } = this.monitoring;
    const at = (t: number): string => momentText(t, playback.t, request.kind === 'replay');
    const facts: [string, string | null | undefined][] = [
      ['Link', request.kind === 'demo' ? 'Simulated' : kind.transport === 'serial' ? 'USB cable' : 'Bluetooth'],
      ['Model', identity.model],
      ['Serial number', identity.serialNumber],
      ['Battery', batteryText(this.device)],
      ['Base station', baseStation],
      ...named.map((each): [string, string] => [`${each.name}, at ${at(each.t)}`, namedText(each)]),
    ];
    return facts.flatMap(([term, text]) => (text ? [[term, text]] : []));
  }

  private renderLost(): TemplateResult {
    const advice =
      this.device.kind.transport === 'bluetooth'
        ? html`<p>Reconnecting by itself. Bring it closer, and check its battery.</p>`
        : html`
            <p>Plug it in again, and it reconnects by itself. If it does not, the browser has forgotten it.</p>
            <div class="buttons"><button @click=${this.chooseAgain}>Choose its port again</button></div>
          `;
    return html`<div class="caution">
      ${icon('caution')}
      <div>${advice}</div>
    </div>`;
  }

  private renderActions(): TemplateResult {
    const { link, ownCuff, state } = this.device;
    const { links, equipment, cuff } = this.monitoring;
    const inspect = html`<a class="button" href=${inspectorHash(link)}>Inspect</a>`;
    if (!links) return inspect;
    const canStart = state === 'up' && !equipment.cycling && !cuff.isUp;
    const start = (): void => this.monitoring.send({ type: 'own-cuff', link, action: 'start' });
    return html`
      ${ownCuff?.obeys ? html`<button class="primary" ?disabled=${!canStart} @click=${start}>${icon('gauge')} Start its cuff</button>` : nothing}
      ${inspect}
      <button aria-expanded=${this.removing} @click=${() => (this.removing = !this.removing)}>Remove</button>
    `;
  }

  /** One slip of a finger must not end what a device watches. */
  private renderRemoval(): TemplateResult {
    return html`
      <div class="buttons">
        <p>Its numbers and their alarms will go.</p>
        <button class="primary" @click=${this.disconnect}>Disconnect</button>
        <button @click=${() => (this.removing = false)}>Keep it</button>
      </div>
    `;
  }

  static override styles = [
    baseStyles,
    connectStyles,
    css`
      :host {
        display: grid;
        gap: 12px;
        min-width: 0;
      }
      header {
        display: flex;
        flex-wrap: wrap;
        align-items: baseline;
        justify-content: space-between;
        gap: 0 12px;
      }
      [role='status'] {
        color: var(--caution);
        font-weight: 600;
      }
      [role='status']::before {
        content: '';
        display: inline-block;
        margin-right: 6px;
        border: 5px solid;
        border-radius: 50%;
      }
      [role].up,
      .checked .icon {
        color: var(--ecg);
      }
      [role].asleep {
        color: var(--text-quiet);
      }
      dl {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(130px, 1fr));
        gap: 8px 12px;
        margin: 0;
        overflow-wrap: anywhere;
      }
      dd {
        margin: 0;
        font-size: 1.125rem;
        font-weight: 600;
      }
      [role='alert']:not(:has(*)) {
        position: absolute;
      }
      .checked {
        display: flex;
        gap: 8px;
      }
    `,
  ];
}
