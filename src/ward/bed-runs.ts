import { FRESH_S, type Clock } from './freshness.ts';
import type { Status } from './messages.ts';

/** Three statuses in a row have not come. With a tick and a redraw, stale numbers are gone in 5 s. */
const OVERDUE_S = 4;
/** A reload makes two for a moment, and so does a second tab. */
const MAX_RUNS = 4;

export interface Heard {
  readonly status: Status;
  /** It was made no earlier than this, on the station's clock. */
  readonly datedS: number;
  readonly arrivedS: number;
  readonly firstArrivedS: number;
}

export const isReal = ({ facts }: Status): boolean => facts.source === 'live';

/** The latest status from each tab that has spoken as one bed. A real patient puts out any demo or replay. */
export class BedRuns {
  private runs: Heard[] = [];

  constructor(private readonly clockS: Clock) {}

  /** Those that are monitoring now, the latest to start first. */
  get live(): Heard[] {
    const nowS = this.clockS();
    return this.runs.filter(
      ({ status, datedS, arrivedS }) => !status.leaving && nowS - datedS <= FRESH_S && nowS - arrivedS <= OVERDUE_S,
    );
  }

  /** The one that speaks for the bed. */
  get leading(): Heard | undefined {
    const byDate = (runs: readonly Heard[]): Heard | undefined => runs.toSorted((a, b) => b.datedS - a.datedS).at(0);
    return byDate(this.live) ?? byDate(this.runs);
  }

  /** Each of two spoke after the other had begun, which no reload and no delay can explain. */
  get doubled(): boolean {
    const { live } = this;
    return live.some((a) => live.some((b) => a !== b && a.datedS > b.firstArrivedS && b.datedS > a.firstArrivedS));
  }

  /** False for a repeat, or one that has been overtaken. */
  hear(status: Status, datedS: number): boolean {
    const before = this.runs.find((each) => each.status.run === status.run);
    if (before && status.seq <= before.status.seq) return false;
    if (isReal(status) && !status.leaving) this.runs = this.runs.filter((each) => isReal(each.status));
    const arrivedS = this.clockS();
    const heard = { status, datedS, arrivedS, firstArrivedS: before?.firstArrivedS ?? arrivedS };
    this.runs = before ? this.runs.map((each) => (each === before ? heard : each)) : [heard, ...this.runs];
    if (this.runs.length > MAX_RUNS) {
      const oldest = this.runs.reduce((a, b) => (a.datedS < b.datedS ? a : b));
      this.runs = this.runs.filter((each) => each !== oldest);
    }
    return true;
  }
}
