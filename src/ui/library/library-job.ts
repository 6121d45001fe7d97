import { proxy, type Remote } from 'comlink';
import type { ReactiveControllerHost } from 'lit';
import type { Progress } from '../../core/progress.ts';
import { isCancellation } from '../../workers/job-worker.ts';
import { libraryWorker } from '../../workers/library-bridge.ts';
import type { LibraryApi } from '../../workers/library-protocol.ts';
import { messageOf } from './words.ts';

export type JobState<T> =
  | { readonly name: 'idle' | 'cancelled' }
  | { readonly name: 'running' | 'cancelling'; readonly done: number }
  | { readonly name: 'finished'; readonly result: T }
  | { readonly name: 'failed'; readonly message: string };

/**
 * A long job in a worker of its own. It outlives the element that began it, so that leaving the screen to answer an
 * alarm loses no work. Fires `change`.
 */
export class LibraryJob<T> extends EventTarget {
  state: JobState<T> = { name: 'idle' };
  private readonly worker = libraryWorker();

  get busy(): boolean {
    return 'done' in this.state;
  }

  /** Resolves to the result, or to null with the reason in `state`. */
  async run(job: (api: Remote<LibraryApi>, progress: Progress) => Promise<T>): Promise<T | null> {
    const progress = (done: number): void => {
      if (this.state.name === 'running') this.become({ name: 'running', done });
    };
    this.become({ name: 'running', done: 0 });
    addEventListener('beforeunload', this.askBeforeLeaving);
    try {
      const result = await this.worker.call((api) => job(api, proxy(progress)));
      this.become({ name: 'finished', result });
      return result;
    } catch (error) {
      this.become(isCancellation(error) ? { name: 'cancelled' } : { name: 'failed', message: messageOf(error) });
      return null;
    } finally {
      removeEventListener('beforeunload', this.askBeforeLeaving);
      this.worker.cancel();
    }
  }

  /** The worker is asked and not ended, so that it can take back what it has written. */
  cancel(): void {
    if (this.state.name !== 'running') return;
    this.become({ name: 'cancelling', done: this.state.done });
    // Whatever goes wrong with the worker reaches `run`.
    this.worker.call((api) => api.cancel()).catch(() => {});
  }

  /** Forgets how the last job ended. */
  clear(): void {
    if (!this.busy) this.become({ name: 'idle' });
  }

  /** Renders `host` again at each change. */
  follow(host: ReactiveControllerHost): this {
    const render = (): void => host.requestUpdate();
    host.addController({
      hostConnected: () => this.addEventListener('change', render),
      hostDisconnected: () => this.removeEventListener('change', render),
    });
    return this;
  }

  private readonly askBeforeLeaving = (event: Event): void => event.preventDefault();

  private become(state: JobState<T>): void {
    this.state = state;
    this.dispatchEvent(new Event('change'));
  }
}
