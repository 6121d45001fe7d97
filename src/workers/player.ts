import { clamp } from '../core/dsp/statistics.ts';
import type { MonitorEvent } from '../core/events.ts';
import { Monitor } from '../core/monitor.ts';
import type { RoutineEvent } from '../core/motion/routines.ts';
import { DEFAULT_SETTINGS } from '../core/settings.ts';
import type { Channel, SampleBlock } from '../core/signals.ts';
import { STEP_S } from '../core/step.ts';
import { DisplayWaves, type WaveRun } from '../core/waves/display-waves.ts';
import { deliver, type Delivery } from '../hw/hub/delivery.ts';
import { DeviceWatch } from './device-watch.ts';
import { Pacer } from './pacer.ts';
import { PatientRecord } from './patient-record.ts';
import { MAX_LIVE_GAP_S, MAX_SPEED, WAVE_HISTORY_S, type Command, type Playback, type Update } from './protocol.ts';
import { RecorderTap } from './recorder-tap.ts';
import type { Source } from './source.ts';
import { WaveFront } from './wave-front.ts';

/** Some tens of milliseconds of work, after which commands are heard and the page is told that all is well. */
const MAX_STEP_S = 20;
/** A page that is this far behind can neither show the cuff nor pass on a press of Stop. */
const PAGE_STALL_S = 3;

const CALIBRATION_REFUSED =
  'The saved calibration does not fit these sensors, and is not used. Take a new cuff reading.';

/** One Monitor's unbroken run through the source. */
interface Pass {
  readonly monitor: Monitor;
  waves: DisplayWaves;
  /** Null unless samples come over a real link, and so late. */
  readonly front: WaveFront | null;
  /** Null once the page has been told of them. */
  newChannels: readonly Channel[] | null;
  /** Samples before this are history, and are run as fast as they can be. */
  readonly targetS: number;
  nowS: number;
  /** A guided routine is under way, which an inflation would spoil. */
  inRoutine: boolean;
}

/** Plays a source through a Monitor, a step at a time. Commands may come at any moment, even during a step. */
export class Player {
  readonly tap = new RecorderTap();
  private readonly pacer: Pacer;
  private readonly endS: number;
  private readonly watch = new DeviceWatch();
  private patient: PatientRecord;
  private settings = DEFAULT_SETTINGS;
  private automaticCuff = true;
  private targetS: number;
  /** Where a demo's own speed ends. Null once it has, or if there is none. */
  private fastUntilS: number | null;
  /** Null from a seek or a new patient until the next step. */
  private pass: Pass | null = null;
  /** How far the source has been read. */
  private readS: number;
  /** For the next Monitor only. */
  private restored: Extract<Command, { type: 'restore' }> | null = null;
  /** On the wall clock, when the newest update that the page has taken in was sent. */
  private acknowledgedS = -Infinity;

  constructor(
    private readonly source: Source,
    private readonly wallClockS: () => number,
  ) {
    const { info, startS = 0, warmUpS = 0, fastForward } = source;
    this.pacer = new Pacer(wallClockS);
    this.patient = new PatientRecord(startS, source);
    this.endS = info.durationS ?? Infinity;
    this.readS = startS;
    this.targetS = startS + warmUpS;
    this.pacer.speed = fastForward?.speed ?? 1;
    this.fastUntilS = fastForward?.untilS ?? null;
  }

  obey(command: Command): void {
    const { cuff, hub, liveClockS } = this.source;
    switch (command.type) {
      case 'pause':
        this.pacer.paused = command.paused && !liveClockS;
        break;
      case 'speed':
        if (liveClockS) break;
        this.endFastForward();
        this.pacer.speed = clamp(command.speed, 1, MAX_SPEED);
        break;
      case 'seek':
        if (this.endS === Infinity) break;
        this.targetS = clamp(command.t, 0, this.endS);
        this.pass = null;
        break;
      case 'reading':
        this.pass?.monitor.enterReading(command.reading);
        this.patient.enter(command.reading);
        break;
      case 'settings':
        this.pass?.monitor.configure(command.settings);
        this.settings = command.settings;
        this.automaticCuff = command.automaticCuff;
        break;
      case 'patient':
        this.pass?.monitor.setPatient(command.details);
        this.patient.details = command.details;
        break;
      case 'restore':
        this.restored = command;
        break;
      case 'new-patient':
        this.admitPatient();
        break;
      case 'cuff-start':
        cuff?.start();
        break;
      case 'cuff-stop':
        cuff?.stop();
        for (const device of hub?.devices ?? []) device.ownCuff('stop');
        break;
      case 'own-cuff':
        hub?.deviceOn(command.link)?.ownCuff(command.action);
        break;
      case 'inspect':
        this.watch.inspected = command.link;
        break;
      case 'cuff-discard':
        this.pass?.monitor.discardCuff(command.startS);
        this.patient.discard(command.startS);
        break;
      case 'routine':
        this.pass?.monitor.obeyRoutine(command.command);
        this.endFastForward();
        break;
      case 'steer-device':
        this.source.firmware?.steer(command.change);
        break;
      case 'steer':
        this.source.simulation?.takeOver(command.change, command.overS);
        this.endFastForward();
        break;
    }
  }

  /** The page has taken in the update that was sent at `sentS` on the wall clock. Only this keeps a cuff inflating. */
  acknowledge(sentS: number): void {
    this.acknowledgedS = sentS;
  }

  async step(): Promise<Update> {
    const { cuff, hub, simulation, liveClockS } = this.source;
    if (liveClockS && liveClockS() - this.readS > MAX_LIVE_GAP_S) this.pass = null;
    const fresh = this.pass === null;
    const pass = (this.pass ??= this.beginPass());
    const fromS = pass.nowS;
    const toS = this.stepEndS(pass);
    const blocks: SampleBlock[] = [];
    const events: MonitorEvent[] = [];
    // Even while paused, Stop must act and show.
    if (toS === fromS) this.driveCuff(pass, []);
    while (pass.nowS < toS && pass === this.pass) {
      // Made-up time passes a step of the Monitor at a time, however fast it runs, as it would for a real device.
      const { nowS } = pass;
      const delivery = await this.read(pass, hub && !liveClockS ? Math.min(toS, nowS + STEP_S) : toS);
      const found = this.analyse(pass, delivery);
      this.tap.hear(nowS, pass.nowS, delivery, found);
      blocks.push(...delivery.blocks);
      events.push(...found);
    }
    if (pass.nowS >= (this.fastUntilS ?? Infinity)) this.endFastForward();
    const shown = pass.nowS > Math.max(fromS, pass.targetS - WAVE_HISTORY_S);
    const waves = shown ? pass.waves.push(blocks, pass.nowS) : [];
    const { newChannels: channels } = pass;
    pass.newChannels = null;
    return {
      playback: this.playbackOf(pass, waves),
      fresh,
      events,
      waves,
      channels,
      cuff: cuff?.state ?? null,
      steered: simulation?.truth ?? null,
      steeredDevice: this.source.firmware?.conditions ?? null,
      snapshot: events.some(({ type }) => type === 'vitals') ? pass.monitor.snapshot() : null,
      ...this.watch.news(this.source.hub, this.wallClockS(), warningsOf(pass.monitor)),
    };
  }

  private stepEndS({ nowS, targetS }: Pass): number {
    if (this.source.liveClockS) return this.source.liveClockS();
    const dueS = this.pacer.lap();
    return Math.min(nowS < targetS ? targetS : nowS + dueS, nowS + MAX_STEP_S, this.endS);
  }

  private endFastForward(): void {
    if (this.fastUntilS !== null) this.pacer.speed = 1;
    this.fastUntilS = null;
  }

  private async read(pass: Pass, toS: number): Promise<Delivery> {
    const fromS = pass.nowS;
    pass.nowS = this.readS = toS;
    const delivery = await this.source.read(fromS, toS);
    this.source.cuff?.observe(delivery.blocks, fromS);
    if (delivery.channels) {
      pass.newChannels = delivery.channels;
      pass.waves = new DisplayWaves(delivery.channels);
    }
    return delivery;
  }

  private analyse(pass: Pass, delivery: Delivery): MonitorEvent[] {
    const { monitor, nowS } = pass;
    const events = deliver(monitor, delivery);
    events.push(...(nowS < this.endS ? monitor.tick(nowS) : monitor.finish()));
    for (const event of events) {
      if (event.type === 'cuff' && this.patient.hasDiscarded(event.startS)) monitor.discardCuff(event.startS);
      if (event.type === 'routine' && pass === this.pass) this.followRoutine(pass, event);
    }
    if (pass === this.pass) this.driveCuff(pass, events);
    return events;
  }

  private followRoutine(pass: Pass, { step }: RoutineEvent): void {
    const pose = step === 'done' || step === 'failed' ? null : step;
    pass.inRoutine = pose !== null;
    this.source.simulation?.follow(pose);
  }

  /** A warm-up is the demo's own past, which neither the page nor the user's settings can have changed. */
  private driveCuff({ nowS, targetS, inRoutine }: Pass, events: readonly MonitorEvent[]): void {
    const warmingUp = nowS < targetS;
    this.source.cuff?.drive(nowS, events, {
      automatic: (this.automaticCuff && !inRoutine) || warmingUp,
      intervalH: this.settings.calibrationIntervalH,
      details: this.patient.details,
      pageAlive: this.wallClockS() - this.acknowledgedS < PAGE_STALL_S || warmingUp,
    });
  }

  private admitPatient(): void {
    const sinceS = this.endS === Infinity ? this.readS : Math.max(this.targetS, this.pass?.nowS ?? 0);
    this.patient = new PatientRecord(sinceS);
    this.restored = null;
    this.source.cuff?.newPatient();
    for (const device of this.source.hub?.devices ?? []) device.newPatient();
    this.source.simulation?.follow(null);
    this.targetS = sinceS;
    this.pass = null;
  }

  private beginPass(): Pass {
    const { source } = this;
    if (source.liveClockS) this.targetS = this.readS = source.liveClockS();
    const { targetS } = this;
    const runUp = this.patient.runUpTo(targetS, source);
    const startS = source.liveClockS ? targetS : runUp.t;
    const channels = source.begin(startS);
    const snapshot =
      this.restored && startS - this.restored.t <= MAX_LIVE_GAP_S ? this.restored.snapshot : runUp.snapshot;
    const monitor = new Monitor(channels, { startS, snapshot });
    this.restored = null;
    this.tap.begin(channels);
    monitor.configure(this.settings);
    monitor.setPatient(this.patient.details);
    for (const reading of runUp.readings) monitor.enterReading(reading);
    const waves = new DisplayWaves(channels);
    const front = source.hub && !source.simulation ? new WaveFront(targetS) : null;
    return { monitor, waves, front, newChannels: channels, targetS, nowS: startS, inRoutine: false };
  }

  private playbackOf({ nowS, targetS, front }: Pass, waves: readonly WaveRun[]): Playback {
    const { speed, paused } = this.pacer;
    if (nowS < targetS) return { state: 'seeking', speed, paused, t: targetS };
    if (nowS >= this.endS) return { state: 'ended', speed, paused, t: nowS };
    return { state: paused ? 'paused' : 'playing', speed, paused, t: front?.advance(waves, nowS) ?? nowS };
  }
}

/** The warning stands until there is a new calibration. */
function warningsOf(monitor: Monitor): string[] {
  return monitor.refusedCalibration && !monitor.snapshot().calibration ? [CALIBRATION_REFUSED] : [];
}
