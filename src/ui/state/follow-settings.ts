import type { Command } from '../../workers/protocol.ts';
import { settingChanges } from '../alarms/setting-changes.ts';
import { currentStaffName } from '../lock/current-staff.ts';
import { preferences } from '../settings/preferences.ts';
import { signed } from '../words/alarms.ts';

export function settingsCommand(): Command {
  const { monitor, automaticCuff } = preferences.current;
  return { type: 'settings', settings: monitor, automaticCuff };
}

/** Until `signal`, each change of preferences is put in words for the log, and sent to the worker. */
export function followSettings(
  note: (change: string) => void,
  send: (command: Command) => void,
  signal: AbortSignal,
): void {
  let followed = preferences.current;
  function follow(): void {
    for (const change of settingChanges(followed, preferences.current)) {
      // Whoever is at this screen did not make a change that came from another tab.
      note(preferences.changedHere ? signed(change, currentStaffName()) : `${change} in another tab`);
    }
    followed = preferences.current;
    send(settingsCommand());
  }
  preferences.addEventListener('change', follow, { signal });
}
