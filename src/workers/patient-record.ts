import type { PatientDetails } from '../core/patient.ts';
import type { ReferenceReading } from '../core/pressure/reference-reading.ts';
import { SAME_CYCLE_S } from './protocol.ts';
import type { Source } from './source.ts';

/** A fresh Monitor needs about this long to learn the patient and fill its averages. */
const RUN_UP_S = 120;

/** What the user has said about the present patient. It outlives a Monitor. */
export class PatientRecord {
  readonly readings: ReferenceReading[];
  readonly discardedCuffsS: number[];
  details: PatientDetails;

  /** The first patient comes with what the `source` says of them. */
  constructor(
    private readonly sinceS: number,
    source?: Source,
  ) {
    this.readings = [...(source?.readings ?? [])];
    this.discardedCuffsS = [...(source?.discardedCuffsS ?? [])];
    this.details = source?.info.patient ?? {};
  }

  hasDiscarded(startS: number): boolean {
    return this.discardedCuffsS.some((discardedS) => Math.abs(discardedS - startS) < SAME_CYCLE_S);
  }

  /** Every reading before the target shapes the pressure there, and a cuff or a device may have given one at any time. */
  runUpStartS(targetS: number, { hub, info, reportsReadings }: Source): number {
    const firstS = targetS < this.sinceS ? 0 : this.sinceS;
    if (hub || reportsReadings || info.channels.some(({ role }) => role === 'cuff')) return firstS;
    const earliestS = Math.min(targetS, ...this.readings.map((reading) => reading.t));
    return Math.max(firstS, Math.floor(earliestS - RUN_UP_S));
  }
}
