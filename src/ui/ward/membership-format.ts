import * as v from 'valibot';
import type { Invitation } from '../../ward/invitation.ts';
import type { Webhook } from '../../ward/station-view.ts';
import { readVersioned } from '../../storage/versioned-json.ts';

interface Member {
  readonly invitation: Invitation;
  /** Random, and kept for as long as the membership, so that stations know a bed again after a reload. */
  readonly id: string;
}

export interface BedMembership extends Member {
  readonly role: 'bed';
  readonly label: string;
}

export interface StationMembership extends Member {
  readonly role: 'station';
  /** The id, in the ward's plan, of whoever carries this device. Null for a desk that serves everyone. */
  readonly caregiver: string | null;
  readonly webhook: Webhook | null;
}

export type Membership = BedMembership | StationMembership;

/** Rises only when a field changes its meaning. A new field needs just a default. */
const VERSION = 1;

const filled = v.pipe(v.string(), v.nonEmpty());

const member = {
  id: filled,
  invitation: v.object({
    wardName: v.string(),
    key: filled,
    broker: v.nullable(v.object({ url: filled, username: v.string(), password: v.string() })),
  }),
};

const membership = v.variant('role', [
  v.looseObject({ ...member, role: v.literal('bed'), label: filled }),
  v.looseObject({
    ...member,
    role: v.literal('station'),
    caregiver: v.optional(v.nullable(v.string()), null),
    webhook: v.optional(v.nullable(v.object({ url: v.string(), includePatient: v.boolean() })), null),
  }),
]);

/** `unreadable` completes the sentence "The saved place in the ward …". */
export type DecodedMembership = { readonly membership: Membership } | { readonly unreadable: string };

export function encodeMembership(held: Membership): string {
  return JSON.stringify({ version: VERSION, membership: held });
}

export function decodeMembership(text: string): DecodedMembership {
  const stored = readVersioned(text, VERSION);
  if (stored === 'damaged') return { unreadable: 'is damaged' };
  if (stored === 'newer') return { unreadable: 'comes from a newer version of Pollex' };
  const inner = v.safeParse(membership, stored.membership);
  return inner.success ? { membership: inner.output } : { unreadable: 'is damaged' };
}
