import type { Mark } from '../../core/chart.ts';
import type { Checkpoint, PatientState } from '../../storage/checkpoint-format.ts';
import { RecorderBridge } from '../../workers/recorder-bridge.ts';
import type { RecorderReport, RecordingRequest } from '../../workers/recorder-protocol.ts';
import { CLOCK_SLACK_S } from '../../workers/recording-gap.ts';

/** Long enough for a shortage to ease, and short enough to lose little. */
const RETRY_MS = 3000;

/** The page's side of a session. */
export interface SessionHost {
  /** The monitor's worker needs a `newPort`. */
  reconnect(): void;
  announce(notice: string): void;
}

/** One recording, from its start to its close. It outlives any recorder's worker, and starts another when one fails. */
export class RecordingSession {
  /** Why the present is not being saved. */
  problem: string | null = null;
  /** The recorder has been heard from. */
  running = false;
  private bridge: RecorderBridge | null = null;
  private readonly unsaved = new Set<Mark>();
  private clock: Checkpoint['clock'] | null = null;
  private kept = '';
  private ended = false;

  constructor(
    private request: RecordingRequest,
    private readonly demo: string | null,
    private readonly host: SessionHost,
  ) {
    // Without it the browser may evict recordings when space is short. Settings says whether it was granted.
    void navigator.storage?.persist?.().catch(() => false);
    this.startWorker();
  }

  get id(): string | null {
    return 'id' in this.request ? this.request.id : null;
  }

  newPort(): MessagePort | null {
    return this.bridge?.newPort() ?? null;
  }

  mark(mark: Mark): void {
    this.unsaved.add(mark);
    void this.bridge?.mark(mark).then(() => this.unsaved.delete(mark));
  }

  /** Call often. A checkpoint is written only when the patient's state, or the system clock, has changed. */
  keep(state: PatientState, t: number): void {
    const wallMs = Date.now();
    const driftS = this.clock ? (wallMs - this.clock.wallMs) / 1000 - (t - this.clock.t) : Infinity;
    if (!this.clock || Math.abs(driftS) > CLOCK_SLACK_S) this.clock = { t, wallMs };
    const { demo, clock, request } = this;
    const text = JSON.stringify({ version: 1, demo, offsetS: request.offsetS, clock, ...state } satisfies Checkpoint);
    if (text !== this.kept) this.bridge?.keep(JSON.parse(text));
    this.kept = text;
  }

  close(): void {
    this.ended = true;
    void this.bridge?.close();
  }

  /** Leaves it to be resumed. */
  abandon(): void {
    this.ended = true;
    this.bridge?.end();
  }

  private startWorker(): void {
    this.bridge = new RecorderBridge(this.request, this.hear.bind(this), this.retry.bind(this));
    void this.bridge.opened.then((id) => (this.request = { id, offsetS: this.request.offsetS }));
    this.kept = '';
    for (const mark of this.unsaved) this.mark(mark);
  }

  private hear({ problem, notices }: RecorderReport): void {
    for (const notice of notices) this.host.announce(notice);
    this.problem = problem;
    this.running = true;
  }

  private retry(cause: string): void {
    this.problem = cause;
    this.bridge = null;
    if (this.ended) return this.host.announce(`The end of a recording may not have been saved. ${cause}`);
    setTimeout(() => {
      if (this.ended) return;
      this.startWorker();
      this.host.reconnect();
    }, RETRY_MS);
  }
}
