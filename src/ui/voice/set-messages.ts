import { readBedSignal, type StationSignal } from './signals.ts';
import { SPEAKING_S } from './speech.ts';

/** The ids travel between releases, so none may change its meaning. */
export const SET_MESSAGES: ReadonlyMap<string, string> = new Map([
  ['help-coming', 'Help is on the way'],
  ['stay-in-bed', 'Please stay in bed'],
  ['with-you-soon', 'We will be with you soon'],
  ['keep-still', 'Please keep your arm still'],
]);

/** The bed reports when it has finished speaking. */
const REPORT_S = SPEAKING_S + 2;

/** `unreported`: the bed has it, and no more is known. `unconfirmed`: it may never have arrived. */
export type Delivery = 'spoken' | 'shown' | 'spoken-unseen' | 'unnoticed' | 'unreported' | 'unconfirmed';

/** The part of a `StationLink` that messages take. */
export interface MessageLink {
  say(bedId: string, message: string, by: string): Promise<boolean>;
  sendVoice(bedId: string, signal: StationSignal): void;
  on(type: 'voice', listener: (bedId: string, signal: unknown) => void, signal: AbortSignal): void;
}

/** Sends a set message, and then asks the bed what became of it. */
export async function deliver(link: MessageLink, bedId: string, message: string, by: string): Promise<Delivery> {
  if (!(await link.say(bedId, message, by))) return 'unconfirmed';
  return new Promise((resolve) => {
    const patience = AbortSignal.timeout(REPORT_S * 1000);
    patience.addEventListener('abort', () => resolve('unreported'));
    function hear(from: string, content: unknown): void {
      const signal = readBedSignal(content);
      if (from !== bedId || signal?.type !== 'delivery' || signal.message !== message) return;
      if (signal.shown) resolve(signal.spoken ? 'spoken' : 'shown');
      else resolve(signal.spoken ? 'spoken-unseen' : 'unnoticed');
    }
    link.on('voice', hear, patience);
    link.sendVoice(bedId, { type: 'ask-delivery', message });
  });
}
