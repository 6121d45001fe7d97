import { wrap, type Remote } from 'comlink';

/** What a call rejects with once it has been cancelled. It is no failure, and needs no words on screen. */
export const isCancellation = (error: unknown): boolean => error instanceof Error && error.name === 'AbortError';

const PING_MS = 5000;
/** A minute: no job keeps its worker from answering for nearly so long. Pings are counted, since a tablet may sleep. */
const MAX_UNANSWERED_PINGS = 12;
const SILENT = 'The work stopped without finishing, perhaps for lack of memory. Try again.';

interface Running<Api> {
  readonly worker: Worker;
  readonly api: Remote<Api>;
  readonly rejections: Set<(error: Error) => void>;
  readonly stopWatching: () => void;
}

/**
 * The page's door to a worker that `expose`s an `Api`. The worker starts at the first call, and again at the first
 * after it was cancelled or died. Pass a callback, such as for progress, through Comlink's `proxy`.
 */
export class JobWorker<Api> {
  private running: Running<Api> | null = null;

  /** The bundler finds a worker only where `new Worker(new URL(…))` is spelled out, so the caller does that. */
  constructor(private readonly start: () => Worker) {}

  /** Rejects if the job does, if the worker dies or falls silent, or on `cancel`. It is never left waiting. */
  call<T>(job: (api: Remote<Api>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const { api, rejections } = (this.running ??= this.launch());
      rejections.add(reject);
      job(api)
        .then(resolve, reject)
        .finally(() => rejections.delete(reject));
    });
  }

  /** Ends the worker at once, whatever it is doing. An element does this as it leaves the page. */
  cancel(): void {
    this.end(new DOMException('Cancelled.', 'AbortError'));
  }

  private launch(): Running<Api> {
    const worker = this.start();
    worker.addEventListener('error', ({ message }) => {
      if (worker !== this.running?.worker) return;
      this.end(new Error(message || 'This part of Pollex could not be loaded. Check the network, and try again.'));
    });
    const api = wrap<Api>(worker);
    return { worker, api, rejections: new Set(), stopWatching: this.watch(api) };
  }

  /** A worker that hangs, or that the browser kills, fires no event. */
  private watch(api: unknown): () => void {
    let unanswered = 0;
    // Comlink answers for any property, so the worker needs no code for this.
    const pinged = api as Remote<{ ping: undefined }>;
    const timer = setInterval(() => {
      if (unanswered++ < MAX_UNANSWERED_PINGS) void pinged.ping.then(() => (unanswered = 0));
      else this.end(new Error(SILENT));
    }, PING_MS);
    return () => clearInterval(timer);
  }

  private end(cause: Error): void {
    const { running } = this;
    this.running = null;
    running?.stopWatching();
    running?.worker.terminate();
    for (const reject of running?.rejections ?? []) reject(cause);
  }
}
