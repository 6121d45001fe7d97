import { toBase64Url } from './ward-key.ts';

/** Seconds that never jump back. Only differences mean anything, and only on the device that read them. */
export type Clock = () => number;

/** 96 bits: never repeated, and never guessed. */
const ID_BYTES = 12;
/** A challenge is up to 3 s old when it comes back, and 5 s if the next was lost. */
export const FRESH_S = 6;
/** Longer than anything is believed for. */
const REMEMBERED_S = 10;
/** Far more than waves and voice need in `FRESH_S`. */
const MAX_COMMANDS = 1024;

export function randomId(): string {
  return toBase64Url(crypto.getRandomValues(new Uint8Array(ID_BYTES)));
}

/** Whatever quotes a token was made after the token was issued, whatever any other clock says. */
export class Tokens {
  private readonly issuedS = new Map<string, number>();
  private readonly admittedS = new Map<string, number>();

  constructor(private readonly clockS: Clock) {}

  issue(): string {
    const token = randomId();
    this.forgetOld(this.issuedS);
    this.issuedS.set(token, this.clockS());
    return token;
  }

  /** When the newest of these was issued here, or -Infinity. */
  dateOf(tokens: readonly string[]): number {
    return Math.max(...tokens.map((token) => this.issuedS.get(token) ?? -Infinity));
  }

  /** True once for a command that quotes a fresh token. Its id is remembered for longer than its token is fresh. */
  admit({ id, token }: { readonly id: string; readonly token: string }): boolean {
    this.forgetOld(this.admittedS);
    const isFresh = this.clockS() - this.dateOf([token]) <= FRESH_S;
    if (!isFresh || this.admittedS.has(id) || this.admittedS.size >= MAX_COMMANDS) return false;
    this.admittedS.set(id, this.clockS());
    return true;
  }

  private forgetOld(timesS: Map<string, number>): void {
    for (const [key, timeS] of timesS) {
      if (this.clockS() - timeS <= REMEMBERED_S) return;
      timesS.delete(key);
    }
  }
}

/** Remembers the keys that were added last. */
export class RecentKeys {
  private readonly keys = new Set<string>();

  constructor(private readonly capacity: number) {}

  has(key: string): boolean {
    return this.keys.has(key);
  }

  add(key: string): void {
    this.keys.delete(key);
    this.keys.add(key);
    if (this.keys.size <= this.capacity) return;
    const [oldest] = this.keys;
    this.keys.delete(oldest);
  }
}
