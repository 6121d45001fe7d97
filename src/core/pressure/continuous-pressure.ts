import type { Thumb } from '../cuff/thumb-pulses.ts';
import { clamp } from '../dsp/statistics.ts';
import type { ReadingEvent } from '../events.ts';
import type { Pulse } from '../ppg/pulse-detector.ts';
import { reasonOf, withheld, type Reading, type Reason, type Vitals } from '../readings.ts';
import type { Step } from '../step.ts';
import type { ArmPressure } from './arm-pressure.ts';
import type { CalibrationStatus } from './calibration-status.ts';
import { Calibration, type Reference, type SavedCalibration } from './calibration.ts';
import { READING_WAIT_S, SYSTOLIC_RANGE_MMHG } from './reference-reading.ts';
import { SuddenChange, type OtherVitals } from './sudden-change.ts';
import type { TransitSummary } from './transit-average.ts';
import { TransitTracker } from './transit-tracker.ts';

/** The patent's schedule asks for a new reading early after a change of a tenth. */
const DUE_CHANGE = 0.1;
/** Pressure goes on showing when a reading is due, until it is this many scheduled intervals old. */
const EXPIRY_INTERVALS = 2;
/** Pressure is held through these. Without a pulse, a beat or a sensor, a normal pressure would be a lie. */
const PASSING_TROUBLES: readonly Reason[] = ['noisy', 'learning', 'motion', 'cuff-up'];

export type PressureVitals = Pick<Vitals, 'pttMs' | 'sys' | 'dia' | 'map'>;

export function withheldPressure(reason: Reason, pttMs?: Reading): PressureVitals {
  const none = withheld(reason);
  return { pttMs: pttMs ?? none, sys: none, dia: none, map: none };
}

/** Transit time, and the pressure that follows from it and from readings, whether entered or the cuff's. */
export class ContinuousPressure {
  /** A restored calibration turned out not to fit the transit time. */
  refusedRestored = false;
  private readonly calibration: Calibration;
  private readonly suddenChange = new SuddenChange();
  private readonly transit: TransitTracker;
  private waiting: Reference[] = [];
  private beforeCuff: TransitSummary | null = null;
  /** The calibration was restored, and no transit time has been measured since. */
  private unproven = false;

  constructor(
    private readonly source: string,
    arm: ArmPressure,
    private readonly emit: (event: ReadingEvent) => void,
  ) {
    this.calibration = new Calibration(arm);
    this.transit = new TransitTracker(arm, (count) => {
      if (!this.unproven) this.calibration.moveBackByBeats(count);
      this.beforeCuff = null;
    });
  }

  get status(): CalibrationStatus | null {
    const { latest, hasOwnSlope } = this.calibration;
    if (!latest) return null;
    const { t, sys, dia, cuff, dueReason } = latest;
    return { t, sys, dia, source: cuff ? 'cuff' : 'entered', due: dueReason !== null, dueReason, hasOwnSlope };
  }

  /** Null while there is nothing to save. */
  get saved(): SavedCalibration | null {
    return this.calibration.latest ? this.calibration.saved : null;
  }

  restore(saved: SavedCalibration): void {
    this.calibration.restore(saved);
    this.unproven = true;
  }

  /** A cuff's reading is tied to the transit time from before it rose, since the arm is slow to recover afterwards. */
  enter(reference: Reference): void {
    if (reference.cuff && this.beforeCuff) this.calibration.add(reference, this.beforeCuff);
    else this.waiting = [...this.waiting, reference].sort((a, b) => a.t - b.t);
  }

  /** The cuff is rising. Notes the free arm's transit time, and gives it. */
  beginCuff(nowS: number): Thumb['transit'] {
    this.beforeCuff = this.transit.scattered ? null : this.transit.summary(nowS);
    return this.beforeCuff && { pttMs: this.beforeCuff.pttMs, steepestAfterS: this.transit.steepestAfterS };
  }

  discardCuff(startS: number): void {
    this.waiting = this.waiting.filter(({ cuff }) => cuff?.startS !== startS);
    this.calibration.discardCuff(startS);
  }

  step(step: Step, pulses: readonly Pulse[]): void {
    this.transit.step(step, pulses);
  }

  /** Call once a second. `intervalS` is the time between scheduled calibrations. */
  update(nowS: number, others: OtherVitals, cuffUp: boolean, intervalS: number): PressureVitals {
    const troubles = [cuffUp ? 'cuff-up' : reasonOf(others.pr), reasonOf(others.hr)].filter((each) => each !== null);
    const lasting = troubles.find((trouble) => !PASSING_TROUBLES.includes(trouble));
    if (lasting) this.transit.forget();
    const summary = this.transit.summary(nowS);
    const { scattered } = this.transit;
    if (summary && this.unproven) this.prove(summary);
    this.applyReadings(nowS, scattered ? null : summary);
    const { latest } = this.calibration;
    if (this.suddenChange.update(nowS, others, latest?.t ?? nowS)) this.calibration.markDue('vitals-changed');
    if (latest && nowS - latest.t > intervalS) this.calibration.markDue('age');
    if (!summary) return withheldPressure(lasting ?? troubles.at(0) ?? this.transit.whyNone);

    const { source } = this;
    const measured = (value: number): Reading => ({ value, source, quality: summary.quality, ageS: nowS - summary.t });
    const pttMs = measured(summary.pttMs);
    const only = (reason: Reason): PressureVitals => withheldPressure(reason, pttMs);
    if (scattered) return only('irregular');
    const pressures = this.calibration.pressures(summary);
    if (!latest || !pressures) return only('not-calibrated');
    if (!this.calibration.coversArm(summary)) return only('out-of-range');
    const change = Math.max(Math.abs(pressures.sys / latest.sys - 1), this.calibration.transitChange(summary));
    if (change > DUE_CHANGE) this.calibration.markDue('pressure-changed');
    if (nowS - latest.t > EXPIRY_INTERVALS * intervalS) return only('calibration-expired');
    const beyond = clamp(pressures.sys, SYSTOLIC_RANGE_MMHG.min, SYSTOLIC_RANGE_MMHG.max);
    if (beyond !== pressures.sys) return { ...only('out-of-range'), sys: { ...withheld('out-of-range'), beyond } };
    return { pttMs, sys: measured(pressures.sys), dia: measured(pressures.dia), map: measured(pressures.map) };
  }

  /** Pulses are paired with beats afresh. If that now differs by a beat, the old transit times mean something else. */
  private prove({ pttMs, intervalS }: TransitSummary): void {
    this.unproven = false;
    const { latest } = this.calibration;
    if (!latest || Math.abs(pttMs - latest.pttMs) < (1000 * intervalS) / 2) return;
    this.calibration.restore({ anchors: [], armSlope: null });
    this.refusedRestored = true;
  }

  private applyReadings(nowS: number, summary: TransitSummary | null): void {
    while (this.waiting.length > 0 && this.waiting[0].t <= nowS) {
      const [reading] = this.waiting;
      const inTime = nowS - reading.t <= READING_WAIT_S;
      if (inTime) {
        if (!summary) return;
        this.calibration.add(reading, summary);
      }
      this.waiting.shift();
      if (!reading.cuff) this.emit({ type: 'reading', t: nowS, reading, used: inTime });
    }
  }
}
