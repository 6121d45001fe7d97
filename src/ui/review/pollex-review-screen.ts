import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Monitoring } from '../state/monitoring.ts';

/** One recording. Fires a bubbling `replay`, whose detail is `{ id, startS }`. */
@customElement('pollex-review-screen')
export class PollexReviewScreen extends LitElement {
  @property({ attribute: false }) recordingId = '';
  @property({ attribute: false }) monitoring: Monitoring | null = null;

  override render(): TemplateResult {
    return html`<p role="status">Opening the recording…</p>`;
  }
}
