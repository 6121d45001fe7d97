import {
  MAX_MEMBERS,
  MAX_NAME_LENGTH,
  readStaff,
  writeStaff,
  type Member,
  type Staff,
} from '../../storage/staff-format.ts';
import type { Unreadable } from '../../storage/versioned-json.ts';
import { readPersonCode } from '../barcode/person-code.ts';
import { STAFF_KEY } from './gate.ts';
import { badgeSecret, ITERATIONS, newRecipe, slowHash } from './secrets.ts';

export const PIN_DIGITS = { min: 4, max: 12 } as const;
/** Anything shorter is a slip of the finger, and could be guessed. */
const MIN_BADGE_LENGTH = 4;
/** Long enough to take a cuff reading without touching the screen. */
const DEFAULT_IDLE_S = 120;

type Store = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** Either secret may be empty, but not both. */
export interface Enrolment {
  readonly name: string;
  readonly pin: string;
  readonly badge: string;
}

/** Who may open the lock. It is read afresh each time, as another tab may change it. Changes throw words for the user. */
export class StaffList {
  constructor(
    private readonly storage: () => Store,
    private readonly iterations = ITERATIONS,
  ) {}

  /** Null while the lock is off. */
  get stored(): Staff | Unreadable | null {
    try {
      const text = this.storage().getItem(STAFF_KEY);
      return text === null ? null : readStaff(text);
    } catch {
      return null;
    }
  }

  get staff(): Staff | null {
    const { stored } = this;
    return typeof stored === 'string' ? null : stored;
  }

  member(name: string | null): Member | undefined {
    return this.staff?.members.find((member) => member.name === name);
  }

  async add(enrolment: Enrolment): Promise<void> {
    checkEnrolment(enrolment);
    const { name, pin, badge } = enrolment;
    const badgeRecipe = this.staff?.badgeRecipe ?? newRecipe(this.iterations);
    const pinRecipe = newRecipe(this.iterations);
    const member = {
      name,
      pin: pin ? { ...pinRecipe, hash: await slowHash(pin, pinRecipe) } : null,
      badgeHash: badge ? await slowHash(badgeSecret(badge), badgeRecipe) : null,
      wrongPins: 0,
    };
    const staff = this.staff ?? { members: [], badgeRecipe, wrongBadges: 0, idleS: DEFAULT_IDLE_S };
    if (staff.badgeRecipe.salt !== badgeRecipe.salt) throw new Error('Another tab has changed the staff. Try again.');
    checkRoomFor(member, staff.members);
    this.save({ ...staff, members: [...staff.members, member] });
  }

  /** With the last member the lock goes too, since nobody could open it. */
  remove(name: string): void {
    const members = this.staff?.members.filter((member) => member.name !== name) ?? [];
    if (members.length > 0) this.update({ members });
    else this.clear();
  }

  update(change: Partial<Staff>): void {
    const { staff } = this;
    if (staff) this.save({ ...staff, ...change });
  }

  clear(): void {
    this.storage().removeItem(STAFF_KEY);
  }

  private save(staff: Staff): void {
    try {
      this.storage().setItem(STAFF_KEY, writeStaff(staff));
    } catch (cause) {
      throw new Error('The browser’s storage is full or blocked, so nothing was changed.', { cause });
    }
  }
}

function checkEnrolment({ name, pin, badge }: Enrolment): void {
  const { min, max } = PIN_DIGITS;
  if (!isSecureContext) throw new Error('The lock works only on a secure page. Open Pollex over https.');
  if (name === '' || name.length > MAX_NAME_LENGTH) throw new Error(`Give a name of up to ${MAX_NAME_LENGTH} letters.`);
  if (!pin && !badge) throw new Error('Give a PIN, a badge, or both.');
  if (pin && !new RegExp(`^\\d{${min},${max}}$`).test(pin)) throw new Error(`A PIN is ${min} to ${max} digits.`);
  if (!badge) return;
  if (readPersonCode(badge).kind === 'patient') throw new Error('That is a patient’s wristband, not a badge.');
  if (badgeSecret(badge).length < MIN_BADGE_LENGTH) {
    throw new Error(`A badge’s code has at least ${MIN_BADGE_LENGTH} characters.`);
  }
}

/** The log must be able to tell everyone apart. */
function checkRoomFor({ name, badgeHash }: Member, members: readonly Member[]): void {
  if (members.length >= MAX_MEMBERS) throw new Error(`The list holds ${MAX_MEMBERS} people. Remove someone first.`);
  if (members.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
    throw new Error(`${name} is already on the list.`);
  }
  const owner = badgeHash && members.find((other) => other.badgeHash === badgeHash);
  if (owner) throw new Error(`That badge already belongs to ${owner.name}.`);
}
