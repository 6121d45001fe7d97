import { type StationView, type WardAlarm, type WardBed, type Webhook } from '../../ward/station-view.ts';
import type { Broker, Invitation } from '../../ward/invitation.ts';
import type { Caregiver, PlanEdit, WardPlan } from '../../ward/ward-plan.ts';
import { StationLink } from '../../workers/ward-station-link.ts';
import type { StationSettings } from '../../workers/ward-protocol.ts';
import type { StationMembership } from '../ward/membership.ts';

/** Ages must go on growing on screen while the link has no worker to report. */
const TICK_S = 1;
const DESK_NAME = 'Central station';

const clockS = (): number => performance.now() / 1000;

/** Where a station keeps what must outlast a reload. */
export interface Keeper {
  readonly memory: string | null;
  remember(memory: string): void;
  update(changes: Partial<Pick<StationMembership, 'invitation' | 'caregiver' | 'webhook'>>): void;
  leave(): void;
}

/** All that a station's screens show. Fires `change`, and `plan` before it if the plan has changed. */
export class Station extends EventTarget {
  readonly link: StationLink;
  readonly notices = new Set<string>();
  private heardS = clockS();
  private readonly lastLiveS = new Map<string, number>();
  private readonly closing = new AbortController();

  /** The demo has no `keeper`, and leaves no trace. */
  constructor(
    private membership: StationMembership,
    private readonly keeper: Keeper | null,
  ) {
    super();
    const { invitation, id } = membership;
    this.link = new StationLink({
      invitation,
      id,
      memory: keeper?.memory ?? null,
      name: DESK_NAME,
      webhook: this.webhook,
    });
    const { link, closed } = this;
    link.on('change', () => this.hear(), closed);
    link.on('plan', () => this.followPlan(), closed);
    link.on('key', (key) => this.keep({ invitation: { ...this.invitation, key } }), closed);
    link.on('remember', (memory) => this.remember(memory), closed);
    link.on('fault', (notice) => this.announce(notice), closed);
    const timer = setInterval(() => this.quietS > TICK_S && this.changed(), 1000 * TICK_S);
    closed.addEventListener('abort', () => clearInterval(timer));
  }

  get closed(): AbortSignal {
    return this.closing.signal;
  }

  get isDemo(): boolean {
    return this.keeper === null;
  }

  /** It holds no numbers from a few seconds after the link's worker has hung. */
  get view(): StationView {
    return this.link.view;
  }

  get plan(): WardPlan {
    return this.link.plan;
  }

  get invitation(): Invitation {
    return this.membership.invitation;
  }

  get webhook(): Webhook | null {
    return this.membership.webhook;
  }

  /** Who is at this screen. Null is the desk, which is also what a caregiver's screen becomes if they leave the plan. */
  get caregiver(): Caregiver | null {
    return this.plan.caregivers.find(({ id }) => id === this.membership.caregiver) ?? null;
  }

  /** What acknowledgements and messages from this screen are signed with. */
  get name(): string {
    return this.caregiver?.name ?? DESK_NAME;
  }

  /** Since the link last reported. */
  get quietS(): number {
    return clockS() - this.heardS;
  }

  bed(id: string | null): WardBed | undefined {
    return this.view.beds.find((bed) => bed.id === id);
  }

  /** How long a bed has shown no numbers. Null if it has shown none since this station was opened. */
  blankS(bedId: string): number | null {
    const liveS = this.lastLiveS.get(bedId);
    return liveS === undefined ? null : clockS() - liveS;
  }

  /** Throws, in words for the user, at one that is out of range or overfills the plan. */
  edit(...edits: readonly PlanEdit[]): void {
    this.link.edit(...edits);
  }

  acknowledge({ key }: Pick<WardAlarm, 'key'>): void {
    this.link.acknowledge(key, this.name);
  }

  setCaregiver(caregiver: string | null): void {
    this.keep({ caregiver });
  }

  /** The ward, its key and its plan stay. */
  setBroker(broker: Broker): void {
    this.keep({ invitation: { ...this.invitation, broker } });
    this.link.reconnect(this.invitation);
  }

  setWebhook(webhook: Webhook | null): void {
    this.keep({ webhook });
  }

  announce(notice: string): void {
    if (this.notices.has(notice)) return;
    this.notices.add(notice);
    this.changed();
  }

  dismiss(notice: string): void {
    if (this.notices.delete(notice)) this.changed();
  }

  /** This device forgets the ward, with its key and its plan. */
  leaveWard(): void {
    this.keeper?.leave();
  }

  close(): void {
    this.closing.abort();
    this.link.close();
  }

  private get settings(): StationSettings {
    return { name: this.name, webhook: this.webhook };
  }

  private hear(): void {
    this.heardS = clockS();
    for (const { id, facts } of this.view.beds) if (facts) this.lastLiveS.set(id, this.heardS);
    this.changed();
  }

  private followPlan(): void {
    this.link.configure(this.settings);
    this.dispatchEvent(new Event('plan'));
  }

  private keep(changes: Parameters<Keeper['update']>[0]): void {
    this.membership = { ...this.membership, ...changes };
    this.keeper?.update(changes);
    this.link.configure(this.settings);
    this.changed();
  }

  private remember(memory: string): void {
    try {
      this.keeper?.remember(memory);
    } catch {
      this.announce('The staff and the map could not be saved: storage is full or blocked. They hold until a reload.');
    }
  }

  private changed(): void {
    this.dispatchEvent(new Event('change'));
  }
}
