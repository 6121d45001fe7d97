import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { DeviceStatus } from '../../hw/hub/status.ts';
import { printLabel, renderLabel } from '../barcode/printed-label.ts';
import { writeLabel } from '../barcode/sensor-label.ts';
import { STATE_WORDS } from '../connect/device-words.ts';
import { download } from '../library/save-file.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { deviceFacts } from './device-facts.ts';
import { inspectorStyles } from './inspector-styles.ts';

/** A QR code that is any denser does not scan at the printed size. */
const MAX_LABEL_LENGTH = 300;

/** Who a device says it is and what it warns of, with its capture to save and its label to print. */
@customElement('pollex-device-card')
export class PollexDeviceCard extends LitElement {
  @property({ attribute: false }) monitoring!: Monitoring;
  @property({ attribute: false }) device!: DeviceStatus;
  @state() private showingLabel = false;
  @state() private trouble = '';

  private async saveCapture(): Promise<void> {
    const file = await this.monitoring.capture(this.device.link).catch(() => null);
    this.trouble = file ? '' : 'No capture could be made. Try again once the device is sending.';
    if (file) download(file, file.name);
  }

  override render(): TemplateResult {
    const { device, showingLabel } = this;
    return html`
      <section class="card">
        <div class="top">
          <h2>${device.name}</h2>
          <p class=${device.state === 'up' || device.state === 'asleep' ? 'quiet' : 'caution'}>
            ${STATE_WORDS[device.state]}
          </p>
        </div>
        ${device.warnings.map((warning) => html`<p class="caution">${warning}</p>`)}
        ${showingLabel ? this.label() : this.facts()}
        ${this.trouble ? html`<p class="caution" role="alert">${this.trouble}</p>` : nothing}
        <div class="actions">
          <button @click=${this.saveCapture}>Save capture</button>
          <button aria-pressed=${showingLabel} @click=${() => (this.showingLabel = !showingLabel)}>Label</button>
        </div>
      </section>
    `;
  }

  private facts(): TemplateResult {
    const facts = deviceFacts(this.device);
    return html`<dl>
      ${facts.map(
        ([name, text]) =>
          html`<dt>${name}</dt>
            <dd>${text}</dd>`,
      )}
    </dl>`;
  }

  private label(): TemplateResult {
    const { driver, kind, identity, name } = this.device;
    const { serialNumber } = identity;
    const advertised = kind.transport === 'bluetooth' ? kind.name : undefined;
    const text = writeLabel({ driver, name: advertised, serialNumber });
    if (text.length > MAX_LABEL_LENGTH) return html`<p class="caution">This device's name is too long for a label.</p>`;
    const title = [identity.model ?? name, serialNumber].filter(Boolean).join('\n');
    return html`
      ${renderLabel(title, text)}
      ${serialNumber ? nothing : html`<p class="quiet">It gives no serial number, so others of its kind may match.</p>`}
      <button class="primary" @click=${() => printLabel(title, text)}>Print label</button>
    `;
  }

  static override styles = [
    inspectorStyles,
    css`
      .card {
        overflow-wrap: anywhere;
      }
      dl {
        display: grid;
        grid-template-columns: fit-content(40%) minmax(0, 1fr);
        gap: 1px 14px;
        margin: 0;
      }
      dt {
        color: var(--text-quiet);
      }
      dd {
        margin: 0;
      }
      .actions {
        display: flex;
        gap: 8px;
        margin-top: auto;
      }
      .actions button {
        flex: 1;
      }
    `,
  ];
}
