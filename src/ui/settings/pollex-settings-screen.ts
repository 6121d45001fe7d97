import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import '../compute/pollex-compute-settings.ts';
import { cardStyles } from '../design/card-styles.ts';
import '../lock/pollex-lock-settings.ts';
import type { Monitoring } from '../state/monitoring.ts';
import '../ward/pollex-ward-settings.ts';
import './pollex-alarm-link.ts';
import './pollex-breathe-down.ts';
import './pollex-cuff-settings.ts';
import './pollex-oximeter-settings.ts';
import './pollex-preferences-notice.ts';
import './pollex-probe-curves.ts';
import './pollex-retention-settings.ts';
import './pollex-temperature-settings.ts';

/** Lays out the sections. Its host supplies the page's heading, the scrolling and the way back. */
@customElement('pollex-settings-screen')
export class PollexSettingsScreen extends LitElement {
  /** Null while nothing is monitored. */
  @property({ attribute: false }) monitoring: Monitoring | null = null;
  /** The ward's sign in the status bar leads here, to see why a bed is not heard. */
  @property({ attribute: false }) atWard = false;
  @query('pollex-ward-settings') private ward!: HTMLElement;

  protected override updated(changed: PropertyValues<this>): void {
    // By the next frame, the cards above it have their height.
    if (changed.has('atWard') && this.atWard) requestAnimationFrame(() => this.ward.scrollIntoView());
  }

  override render(): TemplateResult {
    return html`
      <pollex-preferences-notice></pollex-preferences-notice>
      <div class="sections">
        <h2>Monitoring</h2>
        <div class="columns">
          <div class="stack">
            <pollex-alarm-link class="card"></pollex-alarm-link>
            <pollex-temperature-settings class="card"></pollex-temperature-settings>
          </div>
          <pollex-cuff-settings class="card pressure"></pollex-cuff-settings>
        </div>
        <h2>This bed</h2>
        <pollex-ward-settings class="card" .monitoring=${this.monitoring}></pollex-ward-settings>
        <div class="columns">
          <pollex-lock-settings class="card"></pollex-lock-settings>
          <pollex-retention-settings class="card"></pollex-retention-settings>
        </div>
        <h2>For engineers</h2>
        <pollex-probe-curves class="card oximetry"></pollex-probe-curves>
        <pollex-breathe-down class="card oximetry"></pollex-breathe-down>
        <div class="columns">
          <pollex-oximeter-settings class="card oximetry"></pollex-oximeter-settings>
          <pollex-compute-settings class="card"></pollex-compute-settings>
        </div>
      </div>
    `;
  }

  static override styles = [
    cardStyles,
    css`
      h2 {
        margin: 0 0 calc(6px - var(--gutter));
        color: var(--text-quiet);
        font: inherit;
        font-weight: 600;
      }
      h2:not(:first-child) {
        margin-top: 8px;
      }
      pollex-ward-settings {
        scroll-margin: var(--gutter);
      }
      .pressure {
        --accent: var(--pressure);
      }
      .oximetry {
        --accent: var(--oximetry);
      }
    `,
  ];
}
