import { property } from 'lit/decorators.js';
import type { AlarmSettings } from '../../core/alarms/limits.ts';
import { SettingsSection } from '../settings/settings-section.ts';

/** Edits the alarm settings in force, or else a draft. */
export class AlarmSettingsEditor extends SettingsSection {
  /** With one, the settings in force are left alone, and each change is the detail of an `edited` event. */
  @property({ attribute: false }) draft: AlarmSettings | null = null;

  protected get settings(): AlarmSettings {
    return this.draft ?? this.store.current.monitor.alarms;
  }

  protected change(changes: Partial<AlarmSettings>): void {
    const alarms = { ...this.settings, ...changes };
    if (this.draft) this.dispatchEvent(new CustomEvent('edited', { detail: alarms }));
    else this.store.updateMonitor({ alarms });
  }
}
