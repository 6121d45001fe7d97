import type { Checkpoint } from '../../storage/checkpoint-format.ts';
import type { SourceRequest } from '../../workers/protocol.ts';
import { preferences } from '../settings/preferences.ts';
import type { LogEntry } from './alarm-log.ts';
import type { Spell } from './spell.ts';
import type { PatientFile } from './patient-file.ts';

/** A patient to take up again, as the user has confirmed. It is the detail of a `resume` event. */
export interface Resumption {
  readonly request: SourceRequest;
  readonly recordingId: string;
  /** The source's time at which monitoring goes on. */
  readonly nowS: number;
  /** Less whatever is too old to trust. */
  readonly checkpoint: Checkpoint;
  /** Newest first. */
  readonly log: readonly LogEntry[];
  readonly notices: readonly string[];
}

/** Gives monitoring that has not yet begun all that was known of the patient. */
export function resume(monitoring: Spell, file: PatientFile, resumption: Resumption): void {
  const { request, recordingId, nowS, checkpoint, log, notices } = resumption;
  const { details, identity, monitor, news2, alarms, offsetS } = checkpoint;
  monitoring.playback = { ...monitoring.playback, t: nowS };
  Object.assign(file, { details, identity, snapshot: monitor });
  Object.assign(monitoring.chart, news2);
  monitoring.recorder.start({ id: recordingId, offsetS });
  monitoring.alarms.resume(log, nowS);
  monitoring.alarms.own.awaitingDevice = request.kind === 'live';
  preferences.updateMonitor({ alarms });
  for (const notice of notices) monitoring.notices.add(notice);
}
