import type { PatientIdentity } from '../../core/chart.ts';
import type { VitalsEvent } from '../../core/events.ts';
import type { PatientDetails } from '../../core/patient.ts';
import type { ReferenceReading } from '../../core/pressure/reference-reading.ts';
import type { Channel } from '../../core/signals.ts';
import type { DeviceStatus, Inspection } from '../../hw/hub/status.ts';
import type { Links } from '../../hw/transports/links.ts';
import type { Command, Playback, SourceInfo, SourceRequest, Update } from '../../workers/protocol.ts';
import { preferences } from '../settings/preferences.ts';
import { soundBeats } from '../sound/beat-sounds.ts';
import { pageSpeaker } from '../sound/speaker.ts';
import { QUIET } from '../sound/tone-schedule.ts';
import type { BedDesk } from '../ward/bed-desk.ts';
import { AlarmDesk } from './alarm-desk.ts';
import { CuffDesk } from './cuff-desk.ts';
import { DeviceDesk } from './device-desk.ts';
import { followSettings } from './follow-settings.ts';
import { News2Chart } from './news2-chart.ts';
import { guardLeaving, watchPage } from './page-watch.ts';
import { PatientFile } from './patient-file.ts';
import { Picture } from './picture.ts';
import { RecorderDesk } from './recorder-desk.ts';
import { resume, type Resumption } from './resumption.ts';
import { SourceDesk } from './source-desk.ts';
import type { Spell, Status } from './spell.ts';
import { WardSeat } from './ward-seat.ts';
import { WorkerKeeper } from './worker-keeper.ts';

/** Keeps countdowns and the watch for silence going when no update comes. Sound does not wait for it. */
const TICK_MS = 250;

export type { Status };

/** One spell of monitoring, from start to stop. It outlives any worker and any screen. Fires `change`. */
export class Monitoring extends EventTarget implements Spell {
  playback: Playback = { state: 'seeking', speed: 1, paused: false, t: 0 };
  picture = new Picture();
  chart = new News2Chart(() => this.playback.t);
  readonly notices = new Set<string>();
  readonly cuff = new CuffDesk((command) => this.command(command));
  readonly alarms = new AlarmDesk(
    pageSpeaker(),
    () => performance.now() / 1000,
    (mark) => this.recorder.mark(mark),
  );
  /** How the simulated patient is being steered. */
  steered: Update['steered'] = null;
  steeredDevice: Update['steeredDevice'] = null;
  /** A live source's come and go. */
  channels: readonly Channel[] = [];
  readonly equipment: DeviceDesk;
  readonly recorder: RecorderDesk;

  private readonly stopped = new AbortController();
  private readonly source = new SourceDesk(this, {
    file: () => this.file,
    firstOpened: () => this.seat.take(),
    receive: (update) => this.receive(update),
    changed: () => this.changed(),
  });
  private readonly worker = new WorkerKeeper(this.source, this.stopped.signal);
  private readonly seat = new WardSeat(this, () => this.tick(), this.stopped.signal);
  private file = new PatientFile();
  private awaitingFresh = false;
  private readonly ticker = setInterval(() => this.tick(), TICK_MS);

  constructor(
    readonly request: SourceRequest,
    resumption?: Resumption,
  ) {
    super();
    const { signal } = this.stopped;
    watchPage(this, signal);
    followSettings((change) => this.alarms.note(change), this.command.bind(this), signal);
    guardLeaving(this, signal);
    this.equipment = new DeviceDesk(request, (command) => this.worker.running?.send(command), this.announce.bind(this));
    this.recorder = new RecorderDesk(this, (port) => this.worker.running?.record(port), signal);
    if (resumption) resume(this, this.file, resumption);
    else if (request.kind === 'live') this.recorder.start();
    void this.worker.run();
  }

  get info(): SourceInfo | null {
    return this.source.info;
  }

  get failure(): string | null {
    return this.source.failure;
  }

  get openedPercent(): number | null {
    return this.source.openedPercent;
  }

  get status(): Status {
    return this.source.restarting || this.alarms.silent ? 'restarting' : this.playback.state;
  }

  /** The numbers for this moment, or null if the last ones heard are not about it. */
  get present(): VitalsEvent | null {
    return this.status === 'playing' || this.status === 'paused' ? (this.picture.history.at(-1) ?? null) : null;
  }

  /** Stopping now would silence an alarm. */
  get isAlarming(): boolean {
    return this.status !== 'ended' && this.alarms.concernsPatient;
  }

  get asksBeforeStopping(): boolean {
    return this.isAlarming || (this.links !== null && this.devices.length > 0);
  }

  get devices(): readonly DeviceStatus[] {
    return this.equipment.all;
  }

  /** Null unless the source is live. */
  get links(): Links | null {
    return this.equipment.links;
  }

  /** Null unless the bed has joined a ward. */
  get ward(): BedDesk | null {
    return this.seat.desk;
  }

  get patient(): PatientDetails {
    return this.file.details ?? this.info?.patient ?? {};
  }

  get identity(): PatientIdentity {
    return this.file.identity ?? this.info?.identity ?? {};
  }

  get enteredReadings(): readonly ReferenceReading[] {
    return this.file.readings;
  }

  setPatient(details: PatientDetails, identity: PatientIdentity): void {
    Object.assign(this.file, { details, identity });
    this.command({ type: 'patient', details });
  }

  newPatient(): void {
    const recorded = this.recorder.isOn;
    this.recorder.stop();
    this.file = new PatientFile(this.playback.t);
    this.cuff.forget();
    this.chart = new News2Chart(() => this.playback.t);
    this.picture = new Picture();
    this.awaitingFresh = true;
    this.command({ type: 'new-patient' });
    if (recorded) this.recorder.start();
    this.alarms.newPatient();
  }

  /** The patient's call is an alarm, at the bed and in the ward, until it is acknowledged. */
  call(): void {
    this.alarms.own.call();
    this.tick();
  }

  setPaused(paused: boolean): void {
    this.command({ type: 'pause', paused }, { paused });
  }

  setSpeed(speed: number): void {
    this.command({ type: 'speed', speed }, { speed });
  }

  seek(t: number): void {
    this.awaitingFresh = true;
    this.alarms.seek();
    this.command({ type: 'seek', t }, { state: 'seeking', t });
  }

  enterReading(sys: number, dia: number): void {
    const reading = { t: this.playback.t, sys, dia };
    this.file.readings.push(reading);
    this.command({ type: 'reading', reading });
  }

  /** For the commands that leave nothing to remember here. */
  send(command: Extract<Command, { type: 'steer' | 'steer-device' | 'routine' | 'own-cuff' }>): void {
    this.command(command);
  }

  /** Hears all that one link carries, through restarts, until the returned function is called or another is inspected. */
  inspect(link: string, hear: (inspection: Inspection) => void): () => void {
    return this.equipment.inspect(link, hear);
  }

  /** The last stretch of a link, as a file to save. Null if there is none. */
  async capture(link: string): Promise<File | null> {
    return this.worker.running?.capture(link) ?? null;
  }

  announce(notice: string): void {
    this.notices.add(notice);
    this.changed();
  }

  dismiss(notice: string): void {
    this.notices.delete(notice);
    this.changed();
  }

  stop(): void {
    this.links?.close();
    this.recorder.stop();
    this.stopped.abort();
    clearInterval(this.ticker);
    pageSpeaker().follow(QUIET);
  }

  private tick(): void {
    this.recorder.keep(this.file.snapshot);
    this.alarms.own.notRecording = this.recorder.state === 'failing';
    this.alarms.own.unheard = this.seat.unheard;
    this.alarms.tick();
    this.changed();
  }

  /** The effect is shown at once, and is what a restarted worker takes up if the command found none. */
  private command(command: Command, effect?: Partial<Playback>): void {
    this.worker.running?.send(command);
    this.recorder.hear(command);
    this.playback = { ...this.playback, ...effect };
    this.changed();
  }

  private receive(update: Update): void {
    this.channels = update.channels ?? this.channels;
    this.equipment.hear(update);
    if (this.devices.length > 0) this.alarms.own.awaitingDevice = false;
    for (const { text, stands } of update.notices) this[stands ? 'announce' : 'dismiss'](text);
    // Updates already on their way describe the place that a seek has left, or the patient before.
    if (this.awaitingFresh && !update.fresh) return;
    this.awaitingFresh = false;
    if (update.fresh) this.picture = new Picture();
    this.picture.add(update);
    this.cuff.hear(update);
    this.alarms.hear(update);
    if (preferences.current.pulseTone) soundBeats(pageSpeaker(), update, this.present?.vitals ?? null);
    this.file.snapshot = update.snapshot ?? this.file.snapshot;
    this.steered = update.steered;
    this.steeredDevice = update.steeredDevice;
    this.playback = update.playback;
    this.source.restarting = false;
    this.changed();
    this.seat.hear(update);
  }

  private changed(): void {
    this.dispatchEvent(new Event('change'));
  }
}
