import { LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';

@customElement('pollex-reanalysis')
export class PollexReanalysis extends LitElement {
  @property() recordingId = '';
}
