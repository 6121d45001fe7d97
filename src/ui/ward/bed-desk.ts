import type { Update } from '../../workers/protocol.ts';
import { BedLink } from '../../workers/ward-bed-link.ts';
import type { Spell } from '../state/spell.ts';
import { waveRuns } from '../state/picture.ts';
import { bedStateOf, SOURCES } from './bed-state-of.ts';
import { bedMembership, isSameWay, type BedMembership } from './membership.ts';
import { storedOutbox } from './undelivered.ts';
import { DOUBLED, OVERRULED } from './words.ts';

/** The bed's side of the ward: it tells of one spell of monitoring, and takes the stations' answers. */
export class BedDesk {
  readonly link: BedLink;
  private readonly closed = new AbortController();
  /** The page is going away, which is not the same as someone pressing Stop. */
  private unloading = false;
  private doubled = false;

  constructor(
    private readonly monitoring: Spell,
    private membership: BedMembership,
    private readonly changed: () => void,
  ) {
    const { signal } = this.closed;
    const { invitation, id, label } = membership;
    const outbox = storedOutbox(id, SOURCES[monitoring.request.kind]);
    this.link = new BedLink({ invitation, id }, () => bedStateOf(monitoring, this.membership.label), outbox);
    this.link.on('change', () => this.followView(), signal);
    this.link.on('key', (key) => this.keepKey(key), signal);
    this.link.on('fault', (notice) => monitoring.announce(notice), signal);
    this.link.on(
      'acknowledge',
      (alarm, by) => {
        monitoring.alarms.acknowledge(alarm, by);
        changed();
      },
      signal,
    );
    // Capturing comes before the listener that stops monitoring.
    addEventListener('pagehide', () => (this.unloading = true), { capture: true, signal });
    addEventListener('pageshow', () => (this.unloading = false), { signal });
    monitoring.alarms.note(`Reporting to the ward ${invitation.wardName} as ${label}`);
  }

  /** Takes up a changed membership, unless that needs a new link. */
  adopt(next: BedMembership): boolean {
    const { id, invitation, label } = this.membership;
    if (next.id !== id || !isSameWay(next.invitation, invitation)) return false;
    if (next.label !== label) this.monitoring.alarms.noteSigned(`Bed label changed from ${label} to ${next.label}`);
    this.membership = next;
    return true;
  }

  hear(update: Update): void {
    const { state, t } = update.playback;
    if (this.link.view.watched && state === 'playing') this.link.sendWaves(waveRuns(update), t);
  }

  /** Says goodbye only for an end that someone chose. After any other, the stations must raise the alarm. */
  stop(): void {
    if (this.unloading || this.monitoring.failure !== null) return this.close();
    this.detach();
    this.link.stop();
  }

  close(): void {
    this.detach();
    this.link.close();
  }

  private detach(): void {
    this.closed.abort();
    this.monitoring.dismiss(DOUBLED);
  }

  private followView(): void {
    const { doubled, overruled } = this.link.view;
    if (overruled) this.monitoring.announce(OVERRULED);
    if (doubled !== this.doubled) this.monitoring[doubled ? 'announce' : 'dismiss'](DOUBLED);
    this.doubled = doubled;
    this.changed();
  }

  private keepKey(key: string): void {
    const invitation = { ...this.membership.invitation, key };
    this.membership = { ...this.membership, invitation };
    this.monitoring.alarms.note("The ward's key was replaced");
    bedMembership.update({ invitation });
  }
}
