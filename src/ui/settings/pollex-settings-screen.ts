import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { PollexBedside } from '../app/pollex-bedside.ts';
import '../compute/pollex-compute-settings.ts';
import { cardStyles } from '../design/card-styles.ts';
import '../lock/pollex-lock-settings.ts';
import { bedMembership } from '../ward/membership.ts';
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
  override render(): TemplateResult {
    const monitoring = this.closest<PollexBedside>('pollex-bedside')?.monitoring ?? null;
    const ward = html`<pollex-ward-settings class="card" .monitoring=${monitoring}></pollex-ward-settings>`;
    // The ward's sign in the status bar leads here, to see why a bed is not heard.
    const wardFirst = bedMembership.current !== null;
    return html`
      <pollex-preferences-notice></pollex-preferences-notice>
      <div class="sections">
        ${wardFirst ? ward : nothing}
        <div class="columns">
          <div class="stack">
            <pollex-alarm-link class="card"></pollex-alarm-link>
            <pollex-cuff-settings class="card pressure"></pollex-cuff-settings>
          </div>
          <div class="stack">
            <pollex-temperature-settings class="card"></pollex-temperature-settings>
            <pollex-oximeter-settings class="card oximetry"></pollex-oximeter-settings>
          </div>
        </div>
        ${wardFirst ? nothing : ward}
        <div class="columns">
          <pollex-retention-settings class="card"></pollex-retention-settings>
          <pollex-compute-settings class="card"></pollex-compute-settings>
        </div>
        <pollex-lock-settings class="card"></pollex-lock-settings>
        <pollex-probe-curves class="card oximetry"></pollex-probe-curves>
        <pollex-breathe-down class="card oximetry"></pollex-breathe-down>
      </div>
    `;
  }

  static override styles = [
    cardStyles,
    css`
      .pressure {
        --accent: var(--pressure);
      }
      .oximetry {
        --accent: var(--oximetry);
      }
    `,
  ];
}
