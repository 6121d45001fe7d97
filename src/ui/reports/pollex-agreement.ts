import { LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';

@customElement('pollex-agreement')
export class PollexAgreement extends LitElement {
  @property() recordingId = '';
}
