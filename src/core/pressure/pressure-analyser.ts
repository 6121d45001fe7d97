import { CuffAnalyser } from '../cuff/cuff-analyser.ts';
import type { CuffEvent, CuffProgressEvent } from '../cuff/cuff-events.ts';
import type { Measurement } from '../cuff/measure-cycle.ts';
import type { ReadingEvent } from '../events.ts';
import type { PlethStep } from '../ppg/pleth-analyser.ts';
import type { Reason } from '../readings.ts';
import { DEFAULT_SETTINGS, type MonitorSettings } from '../settings.ts';
import type { Channel } from '../signals.ts';
import type { Step } from '../step.ts';
import { ArmPressure } from './arm-pressure.ts';
import type { CalibrationStatus } from './calibration-status.ts';
import { ContinuousPressure, withheldPressure, type PressureVitals } from './continuous-pressure.ts';
import type { ReferenceReading } from './reference-reading.ts';
import type { OtherVitals } from './sudden-change.ts';

/** In the patent's data, mean pressure reads this much higher on the way up. Its text adds it, which is a slip. */
const INFLATION_EXCESS_MMHG = 3.85;
const SECONDS_PER_HOUR = 3600;

export interface PressureChannels {
  readonly lead?: Channel;
  readonly probe?: Channel;
  readonly cuff?: Channel;
}

/** Everything about blood pressure: cuff cycles, entered readings, and the pressure that follows transit time. */
export class PressureAnalyser {
  settings: MonitorSettings = DEFAULT_SETTINGS;
  readonly arm = new ArmPressure();
  /** Null unless the channels give a transit time. */
  readonly continuous: ContinuousPressure | null;
  private readonly cuff: CuffAnalyser | null;

  constructor(
    private readonly channels: PressureChannels,
    private nowS: number,
    private readonly emit: (event: ReadingEvent | CuffEvent | CuffProgressEvent) => void,
  ) {
    const { lead, probe, cuff } = channels;
    this.continuous =
      probe && lead?.clock === probe.clock ? new ContinuousPressure(`ECG + ${probe.label}`, this.arm, emit) : null;
    this.cuff = cuff
      ? new CuffAnalyser(cuff, nowS, {
          began: () => this.continuous?.beginCuff(this.nowS) ?? null,
          progressed: emit,
          ended: (t, startS, measurement) => this.takeCuff(t, startS, measurement),
        })
      : null;
  }

  /** A measurement is under way, which excuses the pleth. A cuff that never comes down must not silence it for ever. */
  get cuffUp(): boolean {
    return this.squeezed && !this.cuff?.overdue;
  }

  /** The arm is being squeezed, or was within the last two seconds. */
  private get squeezed(): boolean {
    return this.cuff?.cuffUp ?? false;
  }

  get status(): CalibrationStatus | null {
    return this.continuous?.status ?? null;
  }

  enter(reading: ReferenceReading): void {
    if (this.continuous) this.continuous.enter(reading);
    else this.emit({ type: 'reading', t: Math.max(this.nowS, reading.t), reading, used: false });
  }

  /** Goes back to the calibration before the cycle that began at `startS`. */
  discardCuff(startS: number): void {
    this.continuous?.discardCuff(startS);
  }

  step(step: Step, pleth: PlethStep | null): void {
    this.nowS = step.endS;
    this.continuous?.step(step, this.squeezed ? [] : (pleth?.pulses ?? []));
    const { lead, probe, cuff } = this.channels;
    this.cuff?.step(
      lead?.clock === cuff?.clock ? step : { ...step, beats: [] },
      probe?.clock === cuff?.clock ? pleth : null,
    );
  }

  /** Call once a second. */
  update(nowS: number, others: OtherVitals): PressureVitals {
    if (!this.continuous) return withheldPressure(whyNoTransit(this.channels));
    return this.continuous.update(nowS, others, this.squeezed, this.settings.calibrationIntervalH * SECONDS_PER_HOUR);
  }

  /** Judges a cycle that the end of the samples has cut short. */
  finish(endS: number): void {
    this.cuff?.finish(endS);
  }

  private takeCuff(t: number, startS: number, { kind, evidence, outcome, slope }: Measurement): void {
    const cycle = { type: 'cuff', t, startS, kind, evidence } as const;
    if ('error' in outcome) return this.emit({ ...cycle, ...outcome });
    const map = outcome.map - (this.settings.matchDeflationCuffs && kind !== 'deflation' ? INFLATION_EXCESS_MMHG : 0);
    this.continuous?.enter({ t, sys: outcome.sys, dia: outcome.dia, cuff: { startS, map, slope } });
    this.emit({ ...cycle, ...outcome, map });
  }
}

function whyNoTransit({ lead, probe }: PressureChannels): Reason {
  if (!lead) return probe ? 'needs-ecg' : 'no-sensor';
  return probe ? 'different-clocks' : 'needs-pleth';
}
