import {
  decodeMembership,
  encodeMembership,
  type BedMembership,
  type Membership,
  type StationMembership,
} from './membership-format.ts';
import type { Invitation } from '../../ward/invitation.ts';

export type { BedMembership, StationMembership } from './membership-format.ts';

/** Functions, because merely naming a storage throws where it is blocked. */
export interface Storages {
  readonly tab: () => Storage;
  readonly device: () => Storage;
}

type Details<Held extends Membership> = Omit<Held, 'id' | 'role'>;

const NOT_SAVED = 'The place in the ward could not be saved: storage is full or blocked. It holds until a reload.';

/** Its key may have been replaced, or its broker. */
export function isSameWard(a: Invitation, b: Invitation): boolean {
  return a.key === b.key || (a.wardName === b.wardName && a.broker?.url === b.broker?.url);
}

/** A link that was opened with one serves for the other. */
export function isSameWay(a: Invitation, b: Invitation): boolean {
  const fields = ['url', 'username', 'password'] as const;
  return a.key === b.key && fields.every((field) => a.broker?.[field] === b.broker?.[field]);
}

function isSamePlace(a: Membership, b: Membership): boolean {
  const otherBed = a.role === 'bed' && b.role === 'bed' && a.label !== b.label;
  return !otherBed && isSameWard(a.invitation, b.invitation);
}

/**
 * This tab's place in a ward, in one role. Each tab keeps its own, so that one browser can hold many beds. The device
 * keeps the latest too, for a tab that has none, as after a restart. Fires `change`.
 */
export class MembershipStore<Held extends Membership> extends EventTarget {
  current: Held | null = null;
  /** Why `current` is not what is stored. */
  problem: string | null = null;
  private readonly key: string;

  constructor(
    private readonly role: Held['role'],
    private readonly storages: Storages,
  ) {
    super();
    this.key = `pollex.ward.${role}`;
    this.load();
  }

  /** The same bed or station keeps its id when it joins again, so that no silent twin is left in the ward. */
  join(details: Details<Held>): void {
    const { current, role } = this;
    const fresh = { ...details, role, id: crypto.randomUUID() } as Held;
    const held = current && isSamePlace(current, fresh) ? { ...fresh, id: current.id } : fresh;
    // A bed between tabs is only that tab: the next one opened is not the same bed.
    this.save(held, role === 'station' || held.invitation.broker !== null);
  }

  update(changes: Partial<Details<Held>>): void {
    if (this.current) this.save({ ...this.current, ...changes }, false);
  }

  leave(): void {
    this.save(null, false);
  }

  /** Follows what another tab did to the device's copy, unless this tab has a different place of its own. */
  hear({ key, oldValue, newValue }: Pick<StorageEvent, 'key' | 'oldValue' | 'newValue'>): void {
    if (key !== this.key) return;
    const next = this.read(newValue);
    if (this.current && this.current.id !== this.read(newValue ?? oldValue)?.id) return;
    this.keep(next, [this.storages.tab]);
  }

  private load(): void {
    const { tab, device } = this.storages;
    try {
      const text = tab().getItem(this.key) ?? device().getItem(this.key);
      const decoded = text === null ? null : decodeMembership(text);
      if (decoded && 'unreadable' in decoded) {
        this.problem = `The saved place in the ward ${decoded.unreadable}, so it is not used. Join the ward again.`;
        return;
      }
      const [own, shared] = [this.read(text), this.read(device().getItem(this.key))];
      if (own) this.keep(shared?.id === own.id ? shared : own, [tab]);
    } catch {
      // Nothing can have been saved where storage is blocked.
    }
  }

  private read(text: string | null): Held | null {
    const decoded = text === null ? null : decodeMembership(text);
    return decoded && 'membership' in decoded && decoded.membership.role === this.role
      ? (decoded.membership as Held)
      : null;
  }

  private save(held: Held | null, claimsDevice: boolean): void {
    const { tab, device } = this.storages;
    this.keep(held, claimsDevice || this.isDevices() ? [tab, device] : [tab]);
  }

  private isDevices(): boolean {
    try {
      return this.current !== null && this.read(this.storages.device().getItem(this.key))?.id === this.current.id;
    } catch {
      return false;
    }
  }

  private keep(held: Held | null, storages: readonly (() => Storage)[]): void {
    this.current = held;
    this.problem = null;
    try {
      for (const storage of storages) {
        if (held) storage().setItem(this.key, encodeMembership(held));
        else storage().removeItem(this.key);
      }
    } catch {
      this.problem = NOT_SAVED;
    }
    this.dispatchEvent(new Event('change'));
  }
}

const browser: Storages = { tab: () => sessionStorage, device: () => localStorage };

/** The bed that this tab is whenever it monitors. */
export const bedMembership = new MembershipStore<BedMembership>('bed', browser);
/** The station that this tab is whenever it shows one. */
export const stationMembership = new MembershipStore<StationMembership>('station', browser);

addEventListener('storage', (event) => {
  if (event.storageArea === localStorage) for (const store of [bedMembership, stationMembership]) store.hear(event);
});
