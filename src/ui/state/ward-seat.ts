import type { Update } from '../../workers/protocol.ts';
import type { BedDesk } from '../ward/bed-desk.ts';
import { bedMembership, type BedMembership } from '../ward/membership.ts';
import type { Spell } from './spell.ts';

/** The link cannot report itself lost while the fetch of its code hangs. This leaves time to say so within 10 s. */
const OPENING_MS = 8000;

/** Keeps a `BedDesk` for as long as the tab is a bed. No failure of the ward gets past here, except as an alarm. */
export class WardSeat {
  /** Null unless the bed has joined a ward and its code is running. */
  desk: BedDesk | null = null;
  private failure: string | null = null;
  private joined: BedMembership | null = null;
  /** When the link was asked for, until it has come up or failed. */
  private askedMs: number | null = null;

  constructor(
    private readonly monitoring: Spell,
    private readonly changed: () => void,
    private readonly stopped: AbortSignal,
  ) {}

  /** The ward is expected to hear the bed, and does not. */
  get unheard(): boolean {
    if (this.askedMs !== null) return performance.now() - this.askedMs > OPENING_MS;
    const view = this.desk?.link.view;
    return this.failure !== null || (view?.link === 'lost' && !view.overruled);
  }

  /** Call once the source has opened, so that a file that cannot be read never shows at a station. */
  take(): void {
    const { stopped: signal } = this;
    if (signal.aborted) return;
    bedMembership.addEventListener('change', () => this.follow(), { signal });
    this.monitoring.addEventListener('change', () => this.report(), { signal });
    signal.addEventListener('abort', () => this.close());
    this.follow();
  }

  hear(update: Update): void {
    this.guard(() => this.desk?.hear(update));
  }

  private report(): void {
    const link = this.desk?.link;
    if (this.failure || (link && link.view.link !== 'connecting')) this.askedMs = null;
    this.guard(() => link?.changed());
  }

  private follow(): void {
    const [before, now] = [this.joined, bedMembership.current];
    this.joined = now;
    if (bedMembership.problem) this.monitoring.announce(bedMembership.problem);
    if (!now || !this.desk?.adopt(now)) {
      this.close();
      if (before && !now) this.monitoring.alarms.noteSigned(`Taken out of the ward ${before.invitation.wardName}`);
      if (now) void this.open(now);
    }
    this.changed();
  }

  private async open(membership: BedMembership): Promise<void> {
    this.askedMs = performance.now();
    const module = await import('../ward/bed-desk.ts').catch(() => null);
    if (this.stopped.aborted || this.joined !== membership) return;
    // A browser does not fetch a module twice.
    if (!module) this.fail('Its code could not be loaded. Reload the page when monitoring can stop.');
    else this.guard(() => (this.desk = new module.BedDesk(this.monitoring, membership, this.changed)));
    this.changed();
  }

  private close(): void {
    const { desk, failure } = this;
    this.desk = this.failure = this.askedMs = null;
    if (failure) this.monitoring.dismiss(failure);
    this.guard(() => desk?.stop());
  }

  private guard(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.fail(String(error));
    }
  }

  /** The bed falls silent, so that the stations raise an alarm too. */
  private fail(cause: string): void {
    const { desk } = this;
    this.desk = null;
    this.guard(() => desk?.close());
    this.failure ??= `The link to the ward has failed, and alarms sound only here. ${cause}`;
    this.monitoring.announce(this.failure);
  }
}
