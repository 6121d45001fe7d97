import { History } from '../dsp/history.ts';
import { median } from '../dsp/statistics.ts';

/** No pulse reaches the thumb sooner after its R peak. */
const MIN_DELAY_S = 0.08;
/** The longest transit, 0.5 s, plus the 1.2 s by which a recording monitor may delay its pleth. */
export const MAX_DELAY_S = 1.7;
/** A pulse belongs to the beat that puts it this close to the learned delay: less than half the shortest interval. */
const REACH_S = 0.1;

/** The delay is learned from this many seconds of pulses, and looked at again after every few. */
export const EVIDENCE_S = 60;
const MIN_PULSES = 6;
const REVIEW_EVERY_PULSES = 4;
/** The delay in force follows the median of this many of the latest pairs. */
const FOLLOWED_PULSES = 9;
/** No one pulse counts for more jitter than this, and a pulse without a beat counts for this much. */
const JITTER_CAP_S = 0.04;
/** Unrelated beats and pulses come close to the cap. True pairs stay well under it, even in fibrillation. */
const MAX_JITTER_S = 0.028;
/** A steady rhythm fits every beat about equally, and then the shorter delay is likelier. A longer one must do this well. */
const CLEARLY_STEADIER = 0.6;
/** The delay in force is given this advantage, so that a near tie does not flip back and forth. */
const INCUMBENT_ADVANTAGE = 0.75;
/** Jitter below this is the noise of timing itself, and tells rivals apart no further. */
const JITTER_FLOOR_S = 0.002;

interface Arrival {
  readonly t: number;
  /** Time since each of the beats that could have caused this pulse, shortest first. */
  readonly delaysS: readonly number[];
}

/**
 * Learns how long after its own R peak a pulse arrives, even when that is longer than a beat. Timed from the right
 * beat, the delay hardly changes from pulse to pulse. Timed from any other, it takes on the rhythm's variation.
 */
export class Pairing {
  private readonly arrivals = new History<Arrival>(EVIDENCE_S);
  private learnedS: number | null = null;
  private sinceReview = 0;

  /** There have been enough pulses to learn a delay, and they follow no beat steadily. */
  get lost(): boolean {
    return this.learnedS === null && this.arrivals.items.length >= MIN_PULSES;
  }

  /** The time of the beat that caused the pulse whose foot is at `footS`, or null. `beatsS` is in time order. */
  pair(footS: number, beatsS: readonly number[]): number | null {
    const delaysS = beatsS
      .map((beatS) => footS - beatS)
      .filter((delayS) => delayS >= MIN_DELAY_S && delayS <= MAX_DELAY_S)
      .reverse();
    if (delaysS.length === 0) return null;
    const arrival = { t: footS, delaysS };
    this.arrivals.add(arrival);
    if (this.learnedS === null || ++this.sinceReview >= REVIEW_EVERY_PULSES) this.review(arrival);
    const delayS = this.learnedS === null ? NaN : nearest(arrival, this.learnedS);
    return Number.isNaN(delayS) ? null : footS - delayS;
  }

  private review(latest: Arrival): void {
    this.sinceReview = 0;
    if (this.arrivals.items.length < MIN_PULSES) return;
    const { learnedS } = this;
    const others = latest.delaysS.filter((delayS) => learnedS === null || Math.abs(delayS - learnedS) > REACH_S);
    const rivalsS = learnedS === null ? others : [...others, learnedS].sort((a, b) => a - b);
    let bestS: number | null = null;
    let scoreToBeat = Infinity;
    for (const delayS of rivalsS) {
      const jitterS = Math.max(JITTER_FLOOR_S, this.jitterS(delayS));
      const score = delayS === learnedS ? INCUMBENT_ADVANTAGE * jitterS : jitterS;
      if (jitterS > MAX_JITTER_S || score >= scoreToBeat) continue;
      bestS = delayS;
      scoreToBeat = CLEARLY_STEADIER * score;
    }
    this.learnedS = bestS === null ? null : this.follow(bestS);
  }

  /** The mean change of delay from one pulse to the next, if pulses arrive about `delayS` after their beats. */
  private jitterS(delayS: number): number {
    const { items } = this.arrivals;
    let sumS = 0;
    let previousS = nearest(items[0], delayS);
    for (let i = 1; i < items.length; i++) {
      const currentS = nearest(items[i], delayS);
      const changeS = Math.abs(currentS - previousS);
      sumS += changeS < JITTER_CAP_S ? changeS : JITTER_CAP_S;
      previousS = currentS;
    }
    return sumS / (items.length - 1);
  }

  private follow(delayS: number): number {
    const pairedS = this.arrivals.items.map((arrival) => nearest(arrival, delayS)).filter((s) => !Number.isNaN(s));
    return median(pairedS.slice(-FOLLOWED_PULSES));
  }
}

/** The arrival's delay within reach of `delayS`, or NaN. */
function nearest({ delaysS }: Arrival, delayS: number): number {
  for (let i = 0; i < delaysS.length; i++) if (Math.abs(delaysS[i] - delayS) <= REACH_S) return delaysS[i];
  return NaN;
}
