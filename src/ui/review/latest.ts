/**
 * Runs one job at a time, and of those that came meanwhile only the newest. So a drag cannot pile up work, and an old
 * answer cannot arrive after a newer one.
 */
export class Latest {
  private waiting: (() => Promise<void>) | null = null;
  private running = false;

  constructor(private readonly fail: (error: unknown) => void) {}

  run(job: () => Promise<void>): void {
    this.waiting = job;
    if (!this.running) void this.drain();
  }

  /** Forgets the job that is waiting. */
  clear(): void {
    this.waiting = null;
  }

  private async drain(): Promise<void> {
    this.running = true;
    for (let job = this.waiting; job; job = this.waiting) {
      this.waiting = null;
      await job().catch(this.fail);
    }
    this.running = false;
  }
}
