import { proxy, transfer, wrap } from 'comlink';
import type { Mark } from '../core/chart.ts';
import type { Checkpoint } from '../storage/checkpoint-format.ts';
import type { RecorderApi, RecorderReport, RecordingRequest } from './recorder-protocol.ts';

/** Silence is counted in checks and not by the clock, so that a page that was held up does not blame the worker. */
const CHECK_MS = 1000;
const SILENT_CHECKS_RUNNING = 10;
/** Opening may have to restore a lost database first. */
const SILENT_CHECKS_OPENING = 60;

/** The one door to a recorder's worker. After `onFailure` it has ended, and nothing more is heard from it. */
export class RecorderBridge {
  /** The recording's id. It never settles if opening fails. */
  readonly opened: Promise<string>;
  private readonly worker = new Worker(new URL('./recorder.worker.ts', import.meta.url), { type: 'module' });
  private readonly api = wrap<RecorderApi>(this.worker);
  private readonly watchdog = setInterval(() => this.check(), CHECK_MS);
  private checksLeft = SILENT_CHECKS_OPENING;
  private ended = false;

  constructor(
    request: RecordingRequest,
    onReport: (report: RecorderReport) => void,
    private readonly onFailure: (cause: string) => void,
  ) {
    this.worker.addEventListener('error', ({ message }) => this.fail(message || 'The recorder could not be loaded.'));
    const report = (news: RecorderReport): void => {
      this.checksLeft = SILENT_CHECKS_RUNNING;
      if (!this.ended) onReport(news);
    };
    this.opened = this.watch(this.api.open(request, proxy(report)));
  }

  /** A port for the monitor's worker, in place of any before. What it is given waits until the recording is open. */
  newPort(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    void this.whenOpen(() => this.api.listen(transfer(port2, [port2])));
    return port1;
  }

  /** Resolves once it has been saved. */
  mark(mark: Mark): Promise<void> {
    return this.whenOpen(() => this.api.mark(mark));
  }

  keep(checkpoint: Checkpoint): void {
    void this.whenOpen(() => this.api.keep(checkpoint));
  }

  async close(): Promise<void> {
    await this.whenOpen(() => this.api.close());
    this.end();
  }

  /** Leaves the recording as a crash would. */
  end(): void {
    this.ended = true;
    clearInterval(this.watchdog);
    this.worker.terminate();
  }

  private whenOpen(call: () => Promise<void>): Promise<void> {
    return this.watch(this.opened.then(call));
  }

  private watch<T>(call: Promise<T>): Promise<T> {
    return new Promise((resolve) => call.then(resolve, (error: Error) => this.fail(error.message)));
  }

  private check(): void {
    if (--this.checksLeft === 0) this.fail('The recorder stopped answering.');
  }

  private fail(cause: string): void {
    if (this.ended) return;
    this.end();
    this.onFailure(cause);
  }
}
