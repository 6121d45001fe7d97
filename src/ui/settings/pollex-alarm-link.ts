import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { screenHash } from '../app/routes.ts';
import { icon } from '../design/icons.ts';
import { SettingsSection } from './settings-section.ts';

@customElement('pollex-alarm-link')
export class PollexAlarmLink extends SettingsSection {
  override render(): TemplateResult {
    return html`
      <h2>Alarms</h2>
      <p class="help">Limits stay as they are for a new patient, so check them at each admission.</p>
      <div class="buttons">
        <a class="button" href=${screenHash('alarms')}>${icon('bell')} Alarm limits and sound</a>
      </div>
    `;
  }
}
