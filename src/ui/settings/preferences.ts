import type { ReactiveControllerHost } from 'lit';
import type { MonitorSettings } from '../../core/settings.ts';
import {
  decodePreferences,
  DEFAULT_PREFERENCES,
  encodePreferences,
  type Preferences,
} from '../../storage/preferences-format.ts';

export type { Preferences, TemperatureUnit } from '../../storage/preferences-format.ts';

const KEY = 'pollex.preferences';
const asideKey = (index: number): string => `${KEY}.aside.${index}`;

/** The user's choices, kept across reloads and shared by all tabs. Fires `change`. */
export class PreferenceStore extends EventTarget {
  current: Preferences = DEFAULT_PREFERENCES;
  /** Why `current` is not what is stored. `pollex-preferences-notice` shows it. */
  problem: string | null = null;
  /** The latest change was made in this tab. */
  changedHere = false;

  /** Takes a function because merely naming `localStorage` throws where storage is blocked. */
  constructor(private readonly storage: () => Storage) {
    super();
    this.load();
  }

  update(changes: Partial<Preferences>): void {
    this.current = { ...this.current, ...changes };
    this.changedHere = true;
    try {
      this.setUnreadableAside();
      this.storage().setItem(KEY, encodePreferences(this.current));
      this.report(null);
    } catch {
      this.report('Settings could not be saved: storage is full or blocked. They hold until this page is closed.');
    }
  }

  updateMonitor(changes: Partial<MonitorSettings>): void {
    this.update({ monitor: { ...this.current.monitor, ...changes } });
  }

  dismissProblem(): void {
    this.report(null);
  }

  /** Takes up what is stored. What cannot be read changes nothing, here or in storage. */
  load(): void {
    let text: string | null;
    try {
      text = this.storage().getItem(KEY);
    } catch {
      return this.report('Storage is blocked, so the default settings are in use and changes cannot be saved.');
    }
    const decoded = text === null ? { preferences: this.current } : decodePreferences(text);
    if ('unreadable' in decoded) {
      return this.report(
        `The saved settings ${decoded.unreadable}, so they are kept aside and not used. Check the settings and probe curves.`,
      );
    }
    this.current = decoded.preferences;
    this.changedHere = false;
    this.report(null);
  }

  private setUnreadableAside(): void {
    const storage = this.storage();
    const text = storage.getItem(KEY);
    if (text === null || 'preferences' in decodePreferences(text)) return;
    let index = 1;
    while (![null, text].includes(storage.getItem(asideKey(index)))) index++;
    storage.setItem(asideKey(index), text);
  }

  private report(problem: string | null): void {
    this.problem = problem;
    this.dispatchEvent(new Event('change'));
  }
}

export const preferences = new PreferenceStore(() => localStorage);
addEventListener('storage', ({ key }) => key === KEY && preferences.load());

/** Gives an element the store, and renders it again at each change. */
export function followPreferences(host: ReactiveControllerHost): PreferenceStore {
  const render = (): void => host.requestUpdate();
  host.addController({
    hostConnected: () => preferences.addEventListener('change', render),
    hostDisconnected: () => preferences.removeEventListener('change', render),
  });
  return preferences;
}
