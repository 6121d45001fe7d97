import { proxy, transfer, wrap } from 'comlink';
import type { LinkEvent, LinkWrite } from '../hw/link.ts';
import type { Command, MonitorWorkerApi, SourceInfo, SourceRequest, Update } from './protocol.ts';

/**
 * Silence is counted in checks and not by the clock: a page that was itself held up finds the worker's messages
 * queued behind one late check, and must not blame the worker.
 */
const CHECK_MS = 500;
/** About 4 s, because stale numbers must be gone in 5. */
const SILENT_CHECKS_RUNNING = 8;
/** Loading the worker and reading a header can be slow, and no number is showing yet. */
const SILENT_CHECKS_OPENING = 60;

/** The one door to the monitor's worker. A worker that fails or falls silent makes the call in hand reject. */
export class MonitorBridge {
  private readonly worker = new Worker(new URL('./monitor.worker.ts', import.meta.url), { type: 'module' });
  private readonly api = wrap<MonitorWorkerApi>(this.worker);
  private readonly watchdog = setInterval(() => this.check(), CHECK_MS);
  private checksLeft = SILENT_CHECKS_OPENING;
  private closed = false;
  private fail: (error: unknown) => void = () => {};

  constructor() {
    this.worker.addEventListener('error', ({ message }) => {
      this.fail(new Error(message || 'The analysis could not be loaded. Reload the page.'));
    });
  }

  /** A large file may take as long as it needs, while the worker goes on telling its progress. */
  open(request: SourceRequest, progress?: (done: number) => void): Promise<SourceInfo> {
    const heard = (done: number): void => {
      this.checksLeft = SILENT_CHECKS_OPENING;
      if (!this.closed) progress?.(done);
    };
    return this.watch(this.api.open(request, proxy(heard)));
  }

  /** Only a live source has anything to `write`. */
  run(
    first: readonly Command[],
    listener: (update: Update) => void,
    write?: (write: LinkWrite) => void,
  ): Promise<never> {
    this.checksLeft = SILENT_CHECKS_RUNNING;
    const heard = async (update: Update): Promise<void> => {
      this.checksLeft = SILENT_CHECKS_RUNNING;
      if (!this.closed) listener(update);
    };
    const written = (bytes: LinkWrite): void => {
      if (!this.closed) write?.(bytes);
    };
    return this.watch(this.api.run(first, proxy(heard), proxy(written), performance.now() / 1000));
  }

  send(command: Command): void {
    this.api.obey(command).catch((error) => this.fail(error));
  }

  /** From now on the worker copies its work to this port, or to none. */
  record(port: MessagePort | null): void {
    this.api.record(port && transfer(port, [port])).catch((error) => this.fail(error));
  }

  /** Passes on what happened on a live link, at any time after `open` has been called. The bytes are copied. */
  feed(event: LinkEvent): void {
    // A view would take its whole buffer across with it.
    const own = event.type === 'bytes' ? { ...event, bytes: event.bytes.slice() } : event;
    this.api.feed(own).catch((error) => this.fail(error));
  }

  /** The last stretch of a link, as a file to save. Null if there is no such link. */
  capture(link: string): Promise<File | null> {
    return this.api.capture(link);
  }

  /** Ends the worker. Nothing more is heard from it, and the call in hand never settles. */
  close(): void {
    this.closed = true;
    clearInterval(this.watchdog);
    this.worker.terminate();
  }

  private watch<T>(call: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.fail = (error) => {
        if (!this.closed) reject(error);
        this.close();
      };
      call.then((result) => this.closed || resolve(result), this.fail);
    });
  }

  private check(): void {
    if (--this.checksLeft === 0) this.fail(new Error('The analysis stopped answering.'));
  }
}
