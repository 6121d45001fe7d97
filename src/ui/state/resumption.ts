import type { Checkpoint } from '../../storage/checkpoint-format.ts';
import type { SourceRequest } from '../../workers/protocol.ts';
import type { LogEntry } from './alarm-log.ts';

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
