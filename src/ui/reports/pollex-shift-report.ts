import { LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';

@customElement('pollex-shift-report')
export class PollexShiftReport extends LitElement {
  @property() recordingId = '';
}
