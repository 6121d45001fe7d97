import type { PatientIdentity } from '../../core/chart.ts';
import type { PatientDetails } from '../../core/patient.ts';
import type { ReferenceReading } from '../../core/pressure/reference-reading.ts';
import type { MonitorSnapshot } from '../../core/snapshot.ts';
import type { Command, Playback } from '../../workers/protocol.ts';

/** What the page knows of the present patient, and so can tell a worker that starts afresh. */
export class PatientFile {
  /** Null while the source's own are in force. */
  details: PatientDetails | null = null;
  identity: PatientIdentity | null = null;
  readonly readings: ReferenceReading[] = [];
  /** The Monitor's latest. */
  snapshot: MonitorSnapshot = { calibration: null, mounting: null };

  /** `admittedS` is when New patient was confirmed, and null for the patient that the source began with. */
  constructor(private readonly admittedS: number | null = null) {
    if (admittedS !== null) [this.details, this.identity] = [{}, {}];
  }

  /** A replay goes back to where it was, and finds its calibration on the way. */
  replayCommands({ speed, paused, t }: Playback, discards: readonly Command[]): Command[] {
    const admission: Command[] =
      this.admittedS === null ? [] : [{ type: 'seek', t: this.admittedS }, { type: 'new-patient' }];
    return [
      ...admission,
      ...this.detailCommands,
      ...discards,
      ...this.readings.map((reading) => ({ type: 'reading', reading }) as const),
      { type: 'speed', speed },
      { type: 'pause', paused },
      { type: 'seek', t },
    ];
  }

  /** Any other source has no past to go back to, and is given what had been learned by `t`. */
  restoreCommands(t: number): Command[] {
    return [...this.detailCommands, { type: 'restore', snapshot: this.snapshot, t }];
  }

  /** For a demo that starts again from its beginning. */
  get detailCommands(): Command[] {
    return this.details ? [{ type: 'patient', details: this.details }] : [];
  }
}
