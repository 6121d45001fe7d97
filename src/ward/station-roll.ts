import type { Clock, Tokens } from './freshness.ts';
import { MAX_STATIONS, type Hello } from './messages.ts';

/** A token is up to 4 s old by the hello after the one that quotes it, and one hello may be lost. */
const PROOF_LASTS_S = 7;

interface Listed {
  readonly hello: Hello;
  readonly arrivedS: number;
  /** When the newest token of ours that it has quoted was issued. */
  readonly provenS: number;
}

/** The stations that a member hears, and which of them provably hear it. */
export class StationRoll {
  private readonly byRun = new Map<string, Listed>();

  constructor(
    private readonly clockS: Clock,
    private readonly tokens: Tokens,
  ) {}

  /** To quote back. Quoting a replayed one does no harm. */
  get latestTokens(): string[] {
    return [...this.byRun.values()].filter(({ arrivedS }) => this.isRecent(arrivedS)).map(({ hello }) => hello.token);
  }

  /** The latest hello of each station that hears us. */
  get proven(): Hello[] {
    return [...this.byRun.values()].filter(({ provenS }) => this.isRecent(provenS)).map(({ hello }) => hello);
  }

  hear(hello: Hello): 'repeat' | 'unproven' | 'proven' {
    const before = this.byRun.get(hello.run);
    if (before && hello.seq <= before.hello.seq) return 'repeat';
    if (!before && this.byRun.size >= MAX_STATIONS) this.makeRoom();
    const datedS = this.tokens.dateOf(hello.heard);
    const provenS = Math.max(datedS, before?.provenS ?? -Infinity);
    this.byRun.set(hello.run, { hello, arrivedS: this.clockS(), provenS });
    return this.isRecent(datedS) ? 'proven' : 'unproven';
  }

  private isRecent(timeS: number): boolean {
    return this.clockS() - timeS <= PROOF_LASTS_S;
  }

  /** Replays cannot push out a station that hears us. */
  private makeRoom(): void {
    const isProven = ({ provenS }: Listed): number => Number(this.isRecent(provenS));
    const [least] = [...this.byRun.values()].sort((a, b) => isProven(a) - isProven(b) || a.arrivedS - b.arrivedS);
    this.byRun.delete(least.hello.run);
  }
}
