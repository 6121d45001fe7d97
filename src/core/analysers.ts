import { AlarmEngine } from './alarms/alarm-engine.ts';
import { RHYTHM_ALARM_IDS, type RhythmAlarmId } from './alarms/catalogue.ts';
import type { Findings } from './alarms/situation.ts';
import { AnalyserSet } from './analyser-set.ts';
import { DeviceNews } from './device-news.ts';
import type { MonitorEvent, VitalsEvent } from './events.ts';
import type { RoutineCommand } from './motion/routines.ts';
import type { PatientDetails } from './patient.ts';
import { readingProblem, type ReferenceReading } from './pressure/reference-reading.ts';
import { VITAL_NAMES, withheld, type Reading, type Reason, type VitalName, type Vitals } from './readings.ts';
import { REPORTED_NAMES, type Report } from './reports.ts';
import { Restoration } from './restoration.ts';
import { DEFAULT_SETTINGS, type MonitorSettings } from './settings.ts';
import type { Channel } from './signals.ts';
import type { MonitorSnapshot } from './snapshot.ts';
import type { Step } from './step.ts';

const NO_SENSOR = withheld('no-sensor');
const NO_PROBE = { pr: NO_SENSOR, spo2: NO_SENSOR, perfusion: NO_SENSOR };

/** Hands each step to the analysers, tells each what the others found, and has the result watched for alarms. */
export class Analysers {
  readonly news = new DeviceNews();
  private set: AnalyserSet;
  private readonly alarms: AlarmEngine;
  private readonly restoration: Restoration;
  private settings = DEFAULT_SETTINGS;
  private patient: PatientDetails = {};
  private rhythms: readonly RhythmAlarmId[] = [];
  private loneCuff: (Findings['loneCuff'] & { readonly startS?: number }) | null = null;
  private latest: VitalsEvent | null = null;

  constructor(
    channels: readonly Channel[],
    startS: number,
    private readonly emit: (event: MonitorEvent) => void,
    private readonly unattended: boolean,
    snapshot?: MonitorSnapshot,
  ) {
    this.set = new AnalyserSet(channels, startS, (event) => this.pass(event));
    this.alarms = new AlarmEngine(startS, emit);
    this.restoration = new Restoration(snapshot);
    this.restoration.offerTo(this.set);
  }

  get refusedCalibration(): boolean {
    return this.restoration.refusedBy(this.set);
  }

  snapshot(): MonitorSnapshot {
    return this.restoration.snapshotOf(this.set);
  }

  setChannels(channels: readonly Channel[], nowS: number): void {
    this.set = new AnalyserSet(channels, nowS, (event) => this.pass(event), this.set);
    this.configure(this.settings);
    this.setPatient(this.patient);
    this.restoration.offerTo(this.set);
  }

  configure(settings: MonitorSettings): void {
    this.settings = this.set.pressure.settings = settings;
    this.alarms.settings = settings.alarms;
  }

  setPatient(details: PatientDetails): void {
    this.patient = details;
    this.set.motion.setPatient(details);
  }

  obeyRoutine(command: RoutineCommand): void {
    this.set.motion.obey(command);
  }

  enterReading(reading: ReferenceReading): void {
    this.set.pressure.enter(reading);
  }

  discardCuff(startS: number): void {
    this.set.pressure.discardCuff(startS);
    if (this.loneCuff?.startS === startS) this.loneCuff = null;
  }

  hear(report: Report): void {
    this.news.hear(report);
    if (report.kind !== 'cuff-result') return;
    const { t, sys, dia, map, device } = report;
    const reading = { t, sys, dia, device };
    if (readingProblem(sys, dia)) this.emit({ type: 'reading', t, reading, used: false });
    else this.enterReading(reading);
    this.loneCuff = { sys, dia, map };
  }

  /** `silent` says that every source has stopped. */
  step(endS: number, samplesOf: Step['samplesOf'], silent: boolean): void {
    const { leads, ecg, hand, pleth, motion, pressure, breathing, thermometer, rhythm } = this.set;
    const beats = ecg?.step(leads.map(samplesOf), endS) ?? [];
    for (const { t } of beats) this.emit({ type: 'beat', t });
    hand.step(samplesOf, endS);
    const beatsSettledS = ecg?.settledS ?? endS;
    const step = { endS, samplesOf, beats, beatsSettledS, handMoved: hand.moved, unattended: this.unattended };
    const plethStep = pleth?.step(step, this.cuffUp(endS)) ?? null;
    if (!this.unattended) for (const { t } of plethStep?.pulses ?? []) this.emit({ type: 'pulse', t });
    motion.step(step);
    pressure.step(step, plethStep);
    breathing.step(step, plethStep);
    thermometer?.step(step);
    rhythm.step(step, plethStep, this.alarms.limits);
    if (Number.isInteger(endS)) this.emit((this.latest = this.vitalsEvent(endS, silent)));
    this.watch(endS, silent);
  }

  finish(endS: number): void {
    for (const { t } of this.set.ecg?.finish() ?? []) this.emit({ type: 'beat', t });
    this.set.pressure.finish(endS);
  }

  private pass(event: MonitorEvent): void {
    if (event.type === 'cuff' && !('error' in event)) this.loneCuff = event;
    this.emit(event);
  }

  private cuffUp(nowS: number): boolean {
    return this.set.pressure.cuffUp || this.news.cuffUp(nowS);
  }

  /** A lethal rhythm does not wait for the next whole second. */
  private watch(t: number, silent: boolean): void {
    const { ecg, rhythm, breathing } = this.set;
    const rhythms = RHYTHM_ALARM_IDS.filter((id) => rhythm.has(id));
    const hasNews = Number.isInteger(t) || rhythms.some((id) => !this.rhythms.includes(id));
    this.rhythms = rhythms;
    if (!hasNews || !this.latest) return;
    const { vitals, body, calibration } = this.latest;
    this.alarms.update({
      t,
      vitals,
      body,
      calibration,
      rhythms,
      silent,
      looseLead: ecg?.leads.some((lead) => !lead.quality.hasSignal) ?? false,
      breathDepth: breathing.depth.share,
      cuffUp: this.cuffUp(t),
      cuffStuck: this.news.cuffStuck(t),
      loneCuff: this.loneCuff,
      deviceLost: this.news.anyLost,
      batteryPercent: this.news.lowestBatteryPercent,
    });
  }

  private vitalsEvent(t: number, silent: boolean): VitalsEvent {
    const { motion, pressure, rhythm, hasAccelerometer, deviceOf } = this.set;
    const vitals: Record<VitalName, Reading> = this.measure(t);
    for (const name of VITAL_NAMES) {
      const [reading, device] = [vitals[name], deviceOf[name]];
      if (device && reading.value !== null) vitals[name] = { ...reading, device };
    }
    for (const name of REPORTED_NAMES) {
      vitals[name] = this.news.fillIn(name, this.news.explain(name, vitals[name], deviceOf[name], t), t);
    }

    const withdraw = (names: readonly VitalName[], reason: Reason): void => {
      for (const name of names) if (vitals[name].value !== null) vitals[name] = withheld(reason);
    };
    // Averages lag, and would show normal numbers through the first seconds of an arrest.
    if (rhythm.has('vt')) withdraw(['sys', 'dia', 'map'], 'irregular');
    if (rhythm.has('vf') || rhythm.has('asystole')) {
      withdraw(['sys', 'dia', 'map', 'pttMs', 'rr'], 'no-beats');
      withdraw(['spo2', 'perfusion'], 'no-pulse');
    }
    if (silent) withdraw(VITAL_NAMES, 'no-data');
    const body = hasAccelerometer ? motion.state(t) : null;
    return { type: 'vitals', t, vitals, reported: this.news.standing(t), body, calibration: pressure.status };
  }

  private measure(t: number): Vitals {
    const { ecg, pleth, breathing, thermometer, pressure } = this.set;
    const hr = ecg?.heartRate(t) ?? NO_SENSOR;
    const { pr, spo2, perfusion } = pleth?.vitals(t, this.settings) ?? NO_PROBE;
    const rr = breathing.rate(t);
    const temp = thermometer?.read(t) ?? NO_SENSOR;
    const { pttMs, sys, dia, map } = pressure.update(t, { hr, pr, spo2, rr });
    if (pttMs.value !== null) pleth?.noteTransit(pttMs.value);
    if (sys.value !== null) this.loneCuff = null;
    return { hr, pr, spo2, perfusion, rr, temp, pttMs, sys, dia, map };
  }
}
