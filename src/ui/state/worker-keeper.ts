import type { Links } from '../../hw/transports/links.ts';
import { MonitorBridge } from '../../workers/monitor-bridge.ts';
import type { Command, SourceInfo, SourceRequest, Update } from '../../workers/protocol.ts';
import { FaultCount } from './fault-count.ts';

/** Long enough for the missing numbers to be seen as a fault, and for a passing shortage of memory to ease. */
const RESTART_DELAY_MS = 1000;

export interface WorkerOwner {
  readonly links: Links | null;
  request(): SourceRequest;
  /** The share of a large file that has been unpacked or indexed. */
  opening(done: number): void;
  /** Gives the commands that the worker must obey before its first step. */
  opened(info: SourceInfo): Command[];
  receive(update: Update): void;
  /** Says whether to try again. */
  failed(cause: string, tooOften: boolean): boolean;
}

/** Keeps one monitor's worker running until `stopped`, and starts another when it fails. */
export class WorkerKeeper {
  /** Null unless a worker is running and can take commands. */
  running: MonitorBridge | null = null;
  private readonly faults = new FaultCount();

  constructor(
    private readonly owner: WorkerOwner,
    private readonly stopped: AbortSignal,
  ) {}

  async run(): Promise<void> {
    const { owner, stopped } = this;
    if (stopped.aborted) return;
    const bridge = new MonitorBridge();
    stopped.addEventListener('abort', () => bridge.close());
    try {
      const info = await bridge.open(owner.request(), (done) => owner.opening(done));
      this.running = bridge;
      const ran = bridge.run(owner.opened(info), owner.receive.bind(owner), (write) => owner.links?.write(write));
      owner.links?.feedTo((event) => bridge.feed(event));
      await ran;
    } catch (error) {
      this.running = null;
      this.faults.add(performance.now());
      const again = owner.failed(error instanceof Error ? error.message : String(error), this.faults.isTooHigh);
      if (again) setTimeout(() => void this.run(), RESTART_DELAY_MS);
    }
  }
}
