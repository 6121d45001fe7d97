import type { Command, SourceInfo } from '../../workers/protocol.ts';
import { settingsCommand } from './follow-settings.ts';
import type { Spell } from './spell.ts';
import type { PatientFile } from './patient-file.ts';

/** What a worker that has just opened its source must hear first. Drops what belonged to the last worker's time. */
export function openingCommands(monitoring: Spell, file: PatientFile, { kind }: SourceInfo): Command[] {
  const { equipment, playback, cuff, recorder } = monitoring;
  const first = [settingsCommand(), ...equipment.standingCommands];
  if (kind === 'replay') return monitoring.info ? [...first, ...file.replayCommands(playback, cuff.discards)] : first;
  file.readings.length = 0;
  cuff.forget();
  return [...first, ...(recorder.isOn ? file.restoreCommands(playback.t) : file.detailCommands)];
}
