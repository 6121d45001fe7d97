import type { Mark, PatientIdentity } from '../../core/chart.ts';
import type { PatientDetails } from '../../core/patient.ts';
import type { MonitorSnapshot } from '../../core/snapshot.ts';
import { steadyS } from '../../hw/transports/links.ts';
import type { Command, Playback, SourceInfo, SourceRequest } from '../../workers/protocol.ts';
import type { RecordingRequest } from '../../workers/recorder-protocol.ts';
import type { RecordingSession } from '../recording/recording-session.ts';
import { preferences } from '../settings/preferences.ts';
import type { News2Chart } from './news2-chart.ts';
import { noteRecordedDemo } from './reloaded-demo.ts';

export type RecorderState = 'replay' | 'off' | 'starting' | 'recording' | 'failing';

/** As much of `Monitoring` as a recording needs. */
interface Recorded {
  readonly request: SourceRequest;
  readonly info: SourceInfo | null;
  readonly playback: Playback;
  readonly patient: PatientDetails;
  readonly identity: PatientIdentity;
  readonly chart: News2Chart;
  announce(notice: string): void;
}

/** Whether this patient is being recorded, and the way into their recording. The recorder itself loads on demand. */
export class RecorderDesk {
  /** The source's time at the recording's 0. */
  offsetS = 0;
  /** The text of the note last written into this recording, if any. */
  lastNote = '';
  /** Null while nothing is to be recorded. */
  private loading: Promise<RecordingSession | null> | null = null;
  private session: RecordingSession | null = null;
  private loadFailure: string | null = null;
  private leaving = false;

  /** `givePort` tells the monitor's worker, if there is one, where to copy its work to. */
  constructor(
    private readonly monitoring: Recorded,
    private readonly givePort: (port: MessagePort | null) => void,
    signal: AbortSignal,
  ) {
    // Captured, so as to know of it before the app stops monitoring.
    addEventListener('pagehide', () => this.leave(), { signal, capture: true });
    addEventListener('pageshow', () => (this.leaving = false), { signal });
  }

  /** Null until the recording exists. */
  get id(): string | null {
    return this.session?.id ?? null;
  }

  /** True while a recording is wanted, even if it cannot be saved. */
  get isOn(): boolean {
    return this.loading !== null;
  }

  get problem(): string | null {
    return this.loadFailure ?? this.session?.problem ?? null;
  }

  get state(): RecorderState {
    if (!this.isOn) return this.monitoring.request.kind === 'replay' ? 'replay' : 'off';
    if (this.problem) return 'failing';
    return this.session?.running ? 'recording' : 'starting';
  }

  /** Begins a new recording now, unless it is given one to go on with. */
  start(request = this.newRecording()): void {
    const { monitoring } = this;
    const demo = monitoring.request.kind === 'demo' ? monitoring.request.name : null;
    const host = { announce: (notice: string) => monitoring.announce(notice), reconnect: () => this.connect() };
    this.offsetS = request.offsetS;
    const loading: Promise<RecordingSession | null> = import('../recording/recording-session.ts')
      .then(({ RecordingSession }) => new RecordingSession(request, demo, host))
      .catch(() => null);
    this.loading = loading;
    void loading.then((session) => {
      if (this.loading !== loading) return;
      this.session = session;
      // A browser does not fetch a module twice.
      if (!session) this.loadFailure = 'The recorder could not be loaded. Reload the page.';
      this.connect();
    });
    this.mark({ type: 'settings', t: monitoring.playback.t, settings: preferences.current.monitor });
    this.markPatient();
  }

  /** Call whenever the monitor has a new worker. */
  connect(): void {
    this.givePort(this.session?.newPort() ?? null);
  }

  /** `t` is the recording's time. A note with the `id` of an earlier one replaces it. */
  addNote(t: number, text: string, id: string = crypto.randomUUID()): void {
    this.lastNote = text;
    this.mark({ type: 'note', t: t + this.offsetS, id, text });
  }

  /** On the source's time. */
  mark(mark: Mark): void {
    void this.loading?.then((session) => session?.mark(mark));
  }

  /** Marks those commands that change what the Monitor will make of the samples. */
  hear(command: Command): void {
    const { t } = this.monitoring.playback;
    if (command.type === 'patient') this.markPatient();
    else if (command.type === 'settings') this.mark({ type: 'settings', t, settings: command.settings });
    else if (command.type === 'cuff-discard') this.mark({ type: 'cuff-discarded', t, startS: command.startS });
  }

  /** Call often, so that what resuming needs is never far behind. */
  keep(monitor: MonitorSnapshot): void {
    const { patient: details, identity, chart } = this.monitoring;
    const news2 = { scale: chart.scale, entries: chart.entries };
    this.session?.keep({ details, identity, alarms: preferences.current.monitor.alarms, news2, monitor }, this.nowS);
  }

  /** Unless it is `finished`, and not just left with the page, the recording will be offered for resuming. */
  stop(finished = true): void {
    const end = finished && !this.leaving ? 'close' : 'abandon';
    void this.loading?.then((session) => session?.[end]());
    this.loading = this.session = this.loadFailure = null;
    this.lastNote = '';
    this.connect();
  }

  /** Live time runs on while the worker is silent. */
  private get nowS(): number {
    const { request, playback } = this.monitoring;
    return request.kind === 'live' ? steadyS() - request.originS : playback.t;
  }

  private newRecording(): RecordingRequest {
    const { request, info } = this.monitoring;
    const { nowS } = this;
    const offsetS = Math.floor(nowS);
    const synthetic = request.kind === 'demo';
    const startMs = Math.round(Date.now() - 1000 * (nowS - offsetS));
    return {
      offsetS,
      create: { title: info?.title ?? 'Live', origin: synthetic ? 'demo' : 'live', synthetic, startMs },
    };
  }

  private markPatient(): void {
    const { playback, patient, identity } = this.monitoring;
    this.mark({ type: 'patient', t: playback.t, details: patient, identity });
  }

  private leave(): void {
    this.leaving = true;
    if (this.isOn && this.monitoring.request.kind === 'demo') noteRecordedDemo();
  }
}
