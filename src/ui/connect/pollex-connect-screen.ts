import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';
import { cardStyles } from '../design/card-styles.ts';
import { icon } from '../design/icons.ts';
import { offerResume } from '../recording/offer-resume.ts';
import { connectStyles } from './connect-styles.ts';
import './pollex-connect.ts';

/** Where the first device is connected. */
@customElement('pollex-connect-screen')
export class PollexConnectScreen extends LitElement {
  /** Live monitoring was going on at this address, and could not be taken up again. */
  @property({ attribute: false }) interrupted = false;
  private readonly resumeOffer = offerResume();

  override render(): TemplateResult {
    return html`
      <div class="sections">
        ${
          this.interrupted
            ? html`<p class="caution" role="alert">
                ${icon('caution')} Monitoring stopped when the page was reloaded or left. Devices must be connected
                again.
              </p>`
            : nothing
        }
        ${this.resumeOffer}
        <pollex-connect class="card" heading="How does it connect?"></pollex-connect>
        <p class="quiet">
          Monitoring starts with the first device. Add more under Devices. Keep this page open and in front: closing or
          reloading it disconnects them all.
        </p>
      </div>
    `;
  }

  static override styles = [
    baseStyles,
    cardStyles,
    connectStyles,
    css`
      .sections {
        max-width: 720px;
      }
    `,
  ];
}
