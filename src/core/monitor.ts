import { Analysers } from './analysers.ts';
import type { MonitorEvent } from './events.ts';
import type { RoutineCommand } from './motion/routines.ts';
import type { PatientDetails } from './patient.ts';
import { readingProblem, type ReferenceReading } from './pressure/reference-reading.ts';
import type { Report } from './reports.ts';
import { SampleQueue } from './sample-queue.ts';
import type { MonitorSettings } from './settings.ts';
import { signalKey, type Channel, type SampleBlock } from './signals.ts';
import type { MonitorSnapshot } from './snapshot.ts';
import { STEP_S } from './step.ts';
import { WaitingReadings } from './waiting-readings.ts';

/** Bluetooth delivers in bursts up to a second apart. Samples later than this count as missing. */
const LATEST_SAMPLE_S = 2;
/** With that wait, every number has gone and the alarm is on 5 s after a live source stops. */
const SILENCE_S = 3;

export interface MonitorOptions {
  /** The time of the first samples, if not zero. */
  readonly startS?: number;
  /** From an earlier Monitor of the same patient, on the same timeline. It waits for its sensors. */
  readonly snapshot?: MonitorSnapshot;
  /** Nobody watches or drives the cuff, so it is not fitted each second for `cuff-progress`, which is costly. */
  readonly unattended?: boolean;
}

/**
 * Samples in, events out. It knows nothing of pages, devices or the wall clock, and the same samples give the same
 * events however they are cut into blocks.
 */
export class Monitor {
  private queues: ReadonlyMap<string, SampleQueue>;
  private readonly reports: Report[] = [];
  private readonly readings = new WaitingReadings();
  private readonly analysers: Analysers;
  private nowS: number;
  private silentS = 0;
  private readonly events: MonitorEvent[] = [];

  constructor(channels: readonly Channel[], options: MonitorOptions = {}) {
    const { startS = 0, snapshot, unattended = false } = options;
    this.nowS = startS;
    this.queues = this.queuesFor(channels, new Map());
    this.analysers = new Analysers(channels, startS, (event) => this.events.push(event), unattended, snapshot);
  }

  /** The snapshot's calibration was made with other sensors, or does not fit their transit time, and is not used. */
  get refusedCalibration(): boolean {
    return this.analysers.refusedCalibration;
  }

  snapshot(): MonitorSnapshot {
    return this.analysers.snapshot();
  }

  /** Channels have come or gone. Whatever was learned from those that stay is kept. */
  setChannels(channels: readonly Channel[]): void {
    this.queues = this.queuesFor(channels, this.queues);
    this.analysers.setChannels(channels, this.nowS);
  }

  /** A report may be given ahead of its time, and has no effect before it. */
  report(report: Report): void {
    this.reports.splice(this.reports.findLastIndex(({ t }) => t <= report.t) + 1, 0, report);
  }

  /** Takes a block, and analyses as far as every channel has now reached. */
  push(block: SampleBlock): MonitorEvent[] {
    this.queueOf(block.channel).add(block);
    while (this.hasAllBefore(this.nextStepS)) this.step(this.nextStepS);
    return this.events.splice(0);
  }

  /** Tells the time, on the samples' scale, so that a channel that has gone silent is noticed and holds up nothing. */
  tick(nowS: number): MonitorEvent[] {
    this.stepThrough(this.queues.size > 0 ? nowS - LATEST_SAMPLE_S : nowS);
    return this.events.splice(0);
  }

  /** A reading may be entered ahead of its time and of its channels, and has no effect before its time. */
  enterReading(reading: ReferenceReading): void {
    const problem = readingProblem(reading.sys, reading.dia);
    if (problem) throw new RangeError(problem);
    this.readings.add(reading);
  }

  /** The user rejected the cuff cycle that began at `startS`: the calibration before it holds again. */
  discardCuff(startS: number): void {
    this.analysers.discardCuff(startS);
  }

  setPatient(details: PatientDetails): void {
    this.analysers.setPatient(details);
  }

  /** Starts or cancels a guided routine, which then reports through `routine` events. */
  obeyRoutine(command: RoutineCommand): void {
    this.analysers.obeyRoutine(command);
  }

  /** Takes effect from the next step. */
  configure(settings: MonitorSettings): void {
    this.analysers.configure(settings);
  }

  /** The samples have ended: analyses what is left. */
  finish(): MonitorEvent[] {
    const endS = Math.max(
      this.nowS,
      this.reports.at(-1)?.t ?? 0,
      ...[...this.queues.values()].map((queue) => queue.receivedS),
    );
    this.stepThrough(endS);
    if (endS > this.nowS) this.step(endS);
    this.analysers.finish(endS);
    return this.events.splice(0);
  }

  private get nextStepS(): number {
    return (Math.floor(this.nowS / STEP_S) + 1) * STEP_S;
  }

  private hasAllBefore(timeS: number): boolean {
    for (const queue of this.queues.values()) if (!queue.lapsed && !queue.hasAllBefore(timeS)) return false;
    return true;
  }

  private queuesFor(channels: readonly Channel[], before: ReadonlyMap<string, SampleQueue>): Map<string, SampleQueue> {
    const queues = new Map<string, SampleQueue>();
    for (const channel of channels) {
      if (queues.has(channel.id)) throw new RangeError(`Two channels have the id "${channel.id}".`);
      const old = before.get(channel.id);
      const isSame = old && signalKey(old.channel) === signalKey(channel);
      queues.set(channel.id, isSame ? old : new SampleQueue(channel, this.nowS, STEP_S));
    }
    return queues;
  }

  private queueOf(channel: Channel): SampleQueue {
    const queue = this.queues.get(channel.id);
    if (!queue) throw new RangeError(`The monitor was not given a channel with the id "${channel.id}".`);
    return queue;
  }

  private stepThrough(endS: number): void {
    while (this.nextStepS <= endS) this.step(this.nextStepS);
  }

  private step(endS: number): void {
    for (const reading of this.readings.takeDue(endS, this.queues.size > 0)) this.analysers.enterReading(reading);
    let anyCame = false;
    while (this.reports.length > 0 && this.reports[0].t <= endS) {
      const [report] = this.reports.splice(0, 1);
      this.analysers.hear(report);
      anyCame ||= report.kind === 'vital';
    }
    let anyDue = this.analysers.news.streaming;
    for (const queue of this.queues.values()) {
      queue.advanceTo(endS);
      anyDue ||= queue.samples.length > 0;
      anyCame ||= queue.samples.some(Number.isFinite);
    }
    if (anyCame || (!anyDue && this.queues.size === 0)) this.silentS = 0;
    else if (anyDue) this.silentS += endS - this.nowS;
    this.nowS = endS;
    this.analysers.step(endS, this.samplesOf, this.silentS >= SILENCE_S);
  }

  private readonly samplesOf = (channel: Channel): Float32Array => this.queueOf(channel).samples;
}
