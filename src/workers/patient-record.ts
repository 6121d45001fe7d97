import { isSameCycle } from '../core/cuff/same-cycle.ts';
import type { PatientDetails } from '../core/patient.ts';
import type { ReferenceReading } from '../core/pressure/reference-reading.ts';
import type { Shortcut, Source } from './source.ts';

/** A fresh Monitor needs about this long to learn the patient and fill its averages. */
export const RUN_UP_S = 120;

interface RunUp extends Partial<Shortcut> {
  readonly t: number;
  readonly readings: readonly ReferenceReading[];
}

/** What the user has said about the present patient. It outlives a Monitor. */
export class PatientRecord {
  details: PatientDetails;
  private readonly readings: ReferenceReading[];
  private readonly discardedCuffsS: number[];
  private shortcut?: Shortcut;

  /** The first patient comes with what the `source` says of them. */
  constructor(
    private readonly sinceS: number,
    source?: Source,
  ) {
    this.readings = [...(source?.readings ?? [])];
    this.discardedCuffsS = [...(source?.discardedCuffsS ?? [])];
    this.details = source?.info.patient ?? {};
    this.shortcut = source?.shortcut;
  }

  enter(reading: ReferenceReading): void {
    this.readings.push(reading);
    this.changePast(reading.t);
  }

  discard(startS: number): void {
    this.discardedCuffsS.push(startS);
    this.changePast(startS);
  }

  hasDiscarded(startS: number): boolean {
    return this.discardedCuffsS.some((discardedS) => isSameCycle(discardedS, startS));
  }

  /** Where a fresh Monitor must begin to be ready at `targetS`, what it knows there, and the readings still to give it. */
  runUpTo(targetS: number, source: Source): RunUp {
    const { shortcut, readings } = this;
    if (!shortcut || targetS < shortcut.t + RUN_UP_S) return { t: this.runUpStartS(targetS, source), readings };
    return { ...shortcut, readings: readings.filter(({ t }) => t > shortcut.t) };
  }

  private changePast(t: number): void {
    if (this.shortcut && t < this.shortcut.t + RUN_UP_S) this.shortcut = undefined;
  }

  /** Every reading before the target shapes the pressure there, and a cuff or a device may have given one at any time. */
  private runUpStartS(targetS: number, { hub, info, reportsReadings }: Source): number {
    const firstS = targetS < this.sinceS ? 0 : this.sinceS;
    if (hub || reportsReadings || info.channels.some(({ role }) => role === 'cuff')) return firstS;
    const earliestS = Math.min(targetS, ...this.readings.map((reading) => reading.t));
    return Math.max(firstS, Math.floor(earliestS - RUN_UP_S));
  }
}
