import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { DeviceConditions } from '../../hw/simulator/firmware.ts';
import type { Physiology } from '../../hw/simulator/physiology.ts';
import { baseStyles } from '../design/base-styles.ts';
import { denseCardStyles } from '../design/dense-card-styles.ts';
import { temperatureText } from '../monitor/tile-content.ts';
import { renderOptions } from '../patient/options.ts';
import { preferences } from '../settings/preferences.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { GROUPS, slide, type Picker, type Slider, type Targets } from './controls.ts';
import { DEVICE_PICKERS } from './device-controls.ts';

/** Steers the simulated patient by hand. */
@customElement('pollex-demo-screen')
export class PollexDemoScreen extends MonitoringElement {
  /** Where the sliders have been put. The patient takes a while to get there. */
  @state() private targets: Targets = {};

  private drag({ name }: Slider, event: Event): void {
    this.targets = { ...this.targets, [name]: (event.target as HTMLInputElement).valueAsNumber };
  }

  private release({ name, perS }: Slider, event: Event, now: Physiology): void {
    const value = (event.target as HTMLInputElement).valueAsNumber;
    const change = slide(name, value, { ...now, ...this.targets });
    this.targets = { ...this.targets, ...change };
    this.monitoring.send({ type: 'steer', change, overS: Math.abs(value - now[name]) / perS });
  }

  override render(): TemplateResult {
    const { steered: now, steeredDevice } = this.monitoring;
    if (!now || !steeredDevice) return html`<p class="quiet">Only a simulated patient can be steered.</p>`;
    return html`
      ${GROUPS.map(
        ({ title, controls, note }) => html`
          <section class="card">
            <h2>${title}</h2>
            ${controls.map((control) => ('options' in control ? this.picker(control, now) : this.slider(control, now)))}
            ${note && html`<p class="quiet">${note}</p>`}
          </section>
        `,
      )}
      ${this.deviceCard(steeredDevice)}
    `;
  }

  private deviceCard(now: DeviceConditions): TemplateResult {
    const pickers = DEVICE_PICKERS.map(({ name, label, options }) => {
      const chosen = options.find(([value]) => String(value) === String(now[name]))?.[0];
      const choose = (value: unknown): void =>
        this.monitoring.send({ type: 'steer-device', change: { [name]: value } });
      return renderPicker(label, renderOptions(label, options, chosen, choose));
    });
    return html`<section class="card">
      <h2>Transceiver</h2>
      ${pickers}
    </section>`;
  }

  private picker({ name, label, options }: Picker, now: Physiology): TemplateResult {
    const choose = (value: unknown): void =>
      this.monitoring.send({ type: 'steer', change: { [name]: value }, overS: 0 });
    return renderPicker(label, renderOptions(label, options, now[name], choose));
  }

  private slider(slider: Slider, now: Physiology): TemplateResult {
    const { name, label, range, step } = slider;
    const target = this.targets[name] ?? now[name];
    const [from, to] = [now[name], target].map((value) => numberText(slider, value));
    const unit = slider.unit === '°C' ? `°${preferences.current.temperatureUnit}` : slider.unit;
    return html`
      <div class="slider">
        <div aria-hidden="true">${label} <b>${from === to ? to : `${from} to ${to}`} ${unit}</b></div>
        <input
          type="range"
          aria-label=${label}
          aria-valuetext="${to} ${unit}"
          min=${range[0]}
          max=${range[1]}
          step=${step}
          .value=${live(String(target))}
          @input=${(event: Event) => this.drag(slider, event)}
          @change=${(event: Event) => this.release(slider, event, now)}
        />
      </div>
    `;
  }

  static override styles = [
    baseStyles,
    denseCardStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 360px), 1fr));
        gap: 10px;
        padding: 10px;
      }
      .card {
        gap: 6px;
      }
      .quiet {
        margin-top: auto;
      }
      .slider,
      .picker {
        display: grid;
        grid-template-columns: 120px minmax(0, 1fr);
        align-items: center;
        gap: 8px;
        color: var(--text-quiet);
        font-size: 0.9375rem;
        line-height: 1.2;
      }
      .picker {
        grid-template-columns: 72px minmax(0, 1fr);
      }
      .options button {
        flex-basis: 30%;
        padding: 0 4px;
        font-size: 0.875rem;
        white-space: normal;
      }
      b {
        display: block;
        color: var(--text);
        font-weight: 600;
        white-space: nowrap;
      }
      input {
        height: var(--touch);
        margin: 0;
        accent-color: var(--text);
        color-scheme: dark;
      }
    `,
  ];
}

function renderPicker(label: string, options: TemplateResult): TemplateResult {
  return html`<div class="picker"><span aria-hidden="true">${label}</span>${options}</div>`;
}

function numberText({ unit, step }: Slider, value: number): string {
  return unit === '°C' ? temperatureText(value, preferences.current.temperatureUnit) : value.toFixed(step < 1 ? 2 : 0);
}
