import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import type { DeviceStatus } from '../../hw/hub/status.ts';
import { renderOptions } from '../patient/options.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { DeviceWatch } from './device-watch.ts';
import { inspectorStyles } from './inspector-styles.ts';
import './pollex-device-card.ts';
import './pollex-frame-log.ts';
import './pollex-link-health.ts';
import './pollex-raw-channels.ts';
import './pollex-spectrum.ts';

/** One device, as an engineer needs to see it. The worker sends its frames only while this is on the page. */
@customElement('pollex-inspector-screen')
export class PollexInspectorScreen extends MonitoringElement {
  @property({ attribute: false }) chosenLink = '';
  private watch: DeviceWatch | null = null;
  private stopWatching?: () => void;

  private get device(): DeviceStatus | undefined {
    const { devices } = this.monitoring;
    return devices.find(({ link }) => link === this.chosenLink) ?? devices.at(0);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    super.willUpdate(changed);
    const device = this.isConnected ? this.device : undefined;
    if (device?.link !== this.watch?.link || changed.has('monitoring')) this.turnTo(device?.link);
    if (device) this.watch?.noteStatus(this.monitoring.playback.t, device);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.turnTo(undefined);
  }

  private turnTo(link: string | undefined): void {
    this.stopWatching?.();
    const watch = (this.watch = link === undefined ? null : new DeviceWatch(link));
    if (watch) this.stopWatching = this.monitoring.inspect(watch.link, (inspection) => watch.add(inspection));
  }

  /** The cards are drawn again only with each new status, which comes a few times a second. */
  override render(): TemplateResult {
    const { device, watch } = this;
    if (!device || !watch) {
      return html`<p class="quiet">There is no device to inspect. Connect one, open a capture or run a demo.</p>`;
    }
    const cards = guard([device, watch], () => keyed(watch, this.cards(device, watch)));
    return html`${this.chooser(device)}${cards}`;
  }

  private chooser(chosen: DeviceStatus): TemplateResult | typeof nothing {
    const { devices } = this.monitoring;
    if (devices.length < 2) return nothing;
    const options = devices.map(({ link, name }) => [link, name] as const);
    return renderOptions('Device', options, chosen.link, (link) => (this.chosenLink = link));
  }

  private cards(device: DeviceStatus, { history, traces, log }: DeviceWatch): TemplateResult {
    return html`
      <pollex-device-card .monitoring=${this.monitoring} .device=${device}></pollex-device-card>
      <pollex-link-health .device=${device} .history=${history}></pollex-link-health>
      <pollex-spectrum .channels=${device.channels} .traces=${traces}></pollex-spectrum>
      <pollex-frame-log .log=${log}></pollex-frame-log>
      <pollex-raw-channels .channels=${device.channels} .traces=${traces}></pollex-raw-channels>
    `;
  }

  static override styles = [
    inspectorStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: repeat(var(--columns, 1), minmax(0, 1fr));
        gap: 10px;
        padding: 10px;
      }
      .quiet,
      .options,
      pollex-frame-log,
      pollex-raw-channels {
        grid-column: 1 / -1;
      }
      .quiet {
        padding: var(--gutter);
        font-size: 1rem;
      }
      .options button {
        white-space: normal;
        overflow-wrap: anywhere;
      }
      @media (720px <= width < 1100px) {
        :host {
          --columns: 2;
        }
      }
      @media (width >= 1100px) {
        :host {
          --columns: 3;
        }
      }
    `,
  ];
}
