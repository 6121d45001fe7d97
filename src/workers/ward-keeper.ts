import type { Start } from './ward-protocol.ts';

/** Silence is counted in checks and not by the clock, so that a page that was held up does not blame the worker. */
const CHECK_MS = 500;
/** About 4 s, because stale numbers must be gone in 5. */
const SILENT_CHECKS_RUNNING = 8;
/** Loading can be slow, and no number is showing yet. */
const SILENT_CHECKS_OPENING = 40;
/** Soon enough that a bed is back before it is missed, and no tight loop if the worker cannot load. */
const RESTART_MS = 1000;

interface Owner<News> {
  /** What each new worker is told first. */
  start(): Start;
  hear(news: News): void;
  /** A new worker follows by itself. */
  failed(notice: string): void;
}

/** Keeps a ward worker running: one that fails or falls silent is replaced, for as long as it takes. */
export class WardKeeper<Order, News> {
  private worker: Worker | null = null;
  private checksLeft = 0;
  private readonly watchdog = setInterval(() => this.check(), CHECK_MS);
  private retry: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly owner: Owner<News>) {
    this.restart();
  }

  /** False if it was dropped, because there is no worker. */
  send(order: Order): boolean {
    this.worker?.postMessage(order);
    return this.worker !== null;
  }

  restart(): void {
    this.end();
    const worker = new Worker(new URL('./ward.worker.ts', import.meta.url), { type: 'module' });
    this.worker = worker;
    this.checksLeft = SILENT_CHECKS_OPENING;
    worker.onerror = (event) => {
      event.preventDefault();
      if (this.worker === worker) this.fail(event.message || 'It could not be loaded.');
    };
    worker.onmessage = ({ data }) => {
      if (this.worker !== worker) return;
      this.checksLeft = SILENT_CHECKS_RUNNING;
      this.owner.hear(data);
    };
    worker.postMessage(this.owner.start());
  }

  /** Nothing more is heard from the worker, which has `graceMs` to finish. */
  close(graceMs = 0): void {
    clearInterval(this.watchdog);
    this.end(graceMs);
  }

  private end(graceMs = 0): void {
    const { worker } = this;
    this.worker = null;
    clearTimeout(this.retry);
    if (graceMs > 0) setTimeout(() => worker?.terminate(), graceMs);
    else worker?.terminate();
  }

  private check(): void {
    if (this.worker && --this.checksLeft === 0) this.fail('It stopped answering.');
  }

  private fail(cause: string): void {
    this.end();
    this.retry = setTimeout(() => this.restart(), RESTART_MS);
    this.owner.failed(`The link to the ward failed and is being restarted. ${cause}`);
  }
}
