import { CALL_LIMIT_S, type Call } from './call.ts';
import type { Delivery } from './set-messages.ts';
import type { Ending } from './signals.ts';

const ENDINGS: Readonly<Record<Ending, string>> = {
  'hung-up': 'The call was ended at the bed.',
  busy: 'The bed is busy: it is in another call.',
  'not-allowed': 'The bed’s microphone is not allowed. Allow it at the bed, under Settings, Ward.',
  'no-microphone': 'The bed’s microphone is missing, or in use by something else.',
  'out-of-sight': 'Pollex is not on the bed’s screen, so it cannot show an open microphone and keeps it closed.',
  'no-sound': 'Sound is blocked at the bed until someone touches its screen.',
  'link-lost': 'The call ended because the link to the bed was lost.',
  'no-answer': 'The bed did not answer. Try again, or go to the patient.',
  'no-path': 'The bed answered, but no sound could pass. The network must let the two devices reach each other.',
  'peer-lost': 'The call was cut off. Try again, or go to the patient.',
  'time-limit': `The call ended at its limit of ${CALL_LIMIT_S / 60} minutes.`,
  failed: 'The call could not be set up. Try again, or go to the patient.',
};

const OWN_ENDINGS: Readonly<Partial<Record<Ending, string>>> = {
  'hung-up': 'Call ended.',
  'not-allowed': 'This device’s microphone is blocked. Allow it in the browser’s settings for this site.',
  'no-microphone': 'This device’s microphone is missing, or in use by something else.',
};

/** As the station is told. */
export function outcomeText({ reason, where }: NonNullable<Call['outcome']>): string {
  return (where === 'here' ? OWN_ENDINGS[reason] : undefined) ?? ENDINGS[reason];
}

export const DELIVERIES: Readonly<Record<Delivery, string>> = {
  spoken: 'was shown and spoken at the bed.',
  shown: 'was shown at the bed, but not spoken.',
  'spoken-unseen': 'was spoken at the bed, but Pollex is not on its screen.',
  unnoticed: 'reached the bed, but was neither shown nor spoken.',
  unreported: 'reached the bed, which has not said whether it was shown or spoken.',
  unconfirmed: 'was not confirmed by the bed, and may not have arrived.',
};
