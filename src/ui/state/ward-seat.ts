import type { BedDesk } from '../ward/bed-desk.ts';
import { bedMembership, type BedMembership } from '../ward/membership.ts';
import type { Monitoring } from './monitoring.ts';

/** Keeps a `BedDesk` for as long as the tab is a bed. No failure of the ward gets past here, except as an alarm. */
export class WardSeat {
  /** Null unless the bed has joined a ward and its code is running. */
  desk: BedDesk | null = null;
  private problem: string | null = null;
  private joined: BedMembership | null = null;

  constructor(
    private readonly monitoring: Monitoring,
    private readonly changed: () => void,
    private readonly stopped: AbortSignal,
  ) {
    bedMembership.addEventListener('change', () => this.follow(), { signal: stopped });
    stopped.addEventListener('abort', () => this.close());
    queueMicrotask(() => this.follow());
  }

  /** Call at each change of monitoring. Returns whether the ward is expected to hear the bed, and does not. */
  serve(): boolean {
    this.guard(() => this.desk?.serve());
    return this.problem !== null || (this.desk?.unheard ?? false);
  }

  private follow(): void {
    const [before, now] = [this.joined, bedMembership.current];
    if (bedMembership.problem) this.monitoring.announce(bedMembership.problem);
    this.joined = now;
    if (now && this.desk?.serves(now)) return this.changed();
    this.close();
    if (before && !now) this.monitoring.alarms.note(`Left the ward ${before.invitation.wardName}`);
    if (now) void this.open(now);
    this.changed();
  }

  private async open(membership: BedMembership): Promise<void> {
    const module = await import('../ward/bed-desk.ts').catch(() => null);
    if (this.stopped.aborted || this.joined !== membership) return;
    // A browser does not fetch a module twice.
    if (!module) return this.fail('Its code could not be loaded. Reload the page.');
    this.guard(() => (this.desk = new module.BedDesk(this.monitoring, membership, this.changed)));
    this.changed();
  }

  private close(): void {
    const { desk } = this;
    this.desk = null;
    this.guard(() => desk?.close());
    if (this.problem) this.monitoring.dismiss(this.problem);
    this.problem = null;
  }

  private guard(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.fail(String(error));
    }
  }

  private fail(cause: string): void {
    if (this.problem) return;
    this.problem = `The ward link has failed, and alarms sound only here. ${cause}`;
    this.monitoring.announce(this.problem);
  }
}
