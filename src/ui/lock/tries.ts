import type { StaffList } from './staff-list.ts';
import { badgeSecret, slowHash } from './secrets.ts';

/** Gloved fingers slip. */
const FREE_TRIES = 3;
const FIRST_WAIT_S = 5;
/** However long a visitor has played with the keys, a nurse must soon get in. */
const LONGEST_WAIT_S = 30;

/** A member's PIN, by their name, or null for any badge. Each is slowed apart, so wrong tries never shut out everyone. */
export type Way = string | null;

export function waitAfterS(wrongTries: number): number {
  return wrongTries < FREE_TRIES ? 0 : Math.min(LONGEST_WAIT_S, FIRST_WAIT_S * 2 ** (wrongTries - FREE_TRIES));
}

/** Judges PINs and badges, and slows down after wrong ones. The counts are stored, so a reload starts the wait again. */
export class Tries {
  private readonly startS: number;
  /** Counted here too, in case storage is full. */
  private readonly wrong = new Map<Way, { readonly count: number; readonly atS: number }>();

  constructor(
    private readonly list: StaffList,
    private readonly clockS: () => number,
  ) {
    this.startS = clockS();
  }

  waitS(way: Way): number {
    const fromS = this.wrong.get(way)?.atS ?? this.startS;
    return Math.max(0, fromS + waitAfterS(this.count(way)) - this.clockS());
  }

  /** Resolves to whose secret it is. Null if it is nobody's, and during a wait, when it is not looked at. */
  async identify(way: Way, secret: string): Promise<string | null> {
    if (this.waitS(way) > 0) return null;
    // Wrong until shown to be right, so that tries made all at once are slowed too.
    this.setCount(way, this.count(way) + 1);
    const name = await (way === null ? this.ownerOfBadge(secret) : this.ownerOfPin(way, secret));
    this.setCount(way, name === null ? this.count(way) : 0);
    return name;
  }

  private async ownerOfPin(name: string, secret: string): Promise<string | null> {
    const pin = this.list.member(name)?.pin;
    return pin && (await slowHash(secret, pin)) === pin.hash ? name : null;
  }

  private async ownerOfBadge(scanned: string): Promise<string | null> {
    const { staff } = this.list;
    if (!staff) return null;
    const hash = await slowHash(badgeSecret(scanned), staff.badgeRecipe);
    return staff.members.find(({ badgeHash }) => badgeHash === hash)?.name ?? null;
  }

  private count(way: Way): number {
    const stored = way === null ? this.list.staff?.wrongBadges : this.list.member(way)?.wrongPins;
    return Math.max(stored ?? 0, this.wrong.get(way)?.count ?? 0);
  }

  private setCount(way: Way, count: number): void {
    this.wrong.set(way, { count, atS: this.clockS() });
    const members = this.list.staff?.members.map((each) => (each.name === way ? { ...each, wrongPins: count } : each));
    try {
      this.list.update(way === null ? { wrongBadges: count } : { members });
    } catch {
      // A full disk must not keep staff out.
    }
  }
}
