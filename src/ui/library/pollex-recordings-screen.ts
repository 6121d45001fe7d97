import { css, html, LitElement, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { REPLAYED } from '../app/routes.ts';
import type { Monitoring } from '../state/monitoring.ts';

/** The list of recordings, or the review of the one that `recordingId` names. */
@customElement('pollex-recordings-screen')
export class PollexRecordingsScreen extends LitElement {
  @property({ attribute: false }) recordingId = '';
  @property({ attribute: false }) monitoring: Monitoring | null = null;
  @state() private reviewFailed = false;

  private get reviewing(): boolean {
    return this.recordingId !== '' && this.recordingId !== REPLAYED;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('recordingId') || !this.reviewing) return;
    import('../review/pollex-review-screen.ts').catch(() => (this.reviewFailed = true));
  }

  override render(): unknown {
    const { recordingId, monitoring } = this;
    if (!this.reviewing) return html`<pollex-library></pollex-library>`;
    if (this.reviewFailed) {
      return html`<p role="alert">
        Review could not be loaded. Check the network, and reload the page when monitoring can stop.
      </p>`;
    }
    return keyed(
      recordingId,
      html`<pollex-review-screen .recordingId=${recordingId} .monitoring=${monitoring}></pollex-review-screen>`,
    );
  }

  static override styles = css`
    :host {
      display: contents;
    }
    p {
      padding: var(--gutter);
      color: var(--caution);
    }
  `;
}
