import { median } from '../dsp/statistics.ts';
import type { Finding } from './rate-finder.ts';
import { WITNESS_HZ, type Witness } from './witness.ts';

/** Twice the strength that shows a rate, since fainter signs come and go. A run of ectopic beats can mimic it briefly. */
const CLEAR = { strength: 0.8, forS: 60 };
/** Holds a whole breath at 6 a minute. */
const RECENT = 10 * WITNESS_HZ;
/** After this long with breathing neither clear nor stopped, a turn or a new electrode may have changed every size. */
const USUAL_LASTS_S = 60;
/** Some witnesses, such as the beat interval, swing on without breathing. So this share of them decides. */
const QUORUM = 2 / 3;

/** Breaths vary in depth, but seldom fall under this share of the usual for 10 s together. */
const FADING_DEPTH = 0.7;
/** Under this share of its usual depth, what is left of a swing is noise and the pressure's own slow waves. */
export const STOPPED_DEPTH = 0.4;

/** How deep breathing is, beside what it was while it was clear. Apnoea is told from a faint signal only by that fall. */
export class BreathDepth {
  /** 1 is as usual. Null unless breathing was clear a moment ago, and most of what showed it is still being measured. */
  share: number | null = null;
  private usual: readonly { readonly witness: Witness; readonly depth: number }[] = [];
  private usualUntilS = -Infinity;
  private clearSinceS: number | null = null;

  /** `shown` is the rate on show, if any. */
  look(timeS: number, shown: Finding | null): void {
    if (shown && shown.strength >= CLEAR.strength) this.noteClear(timeS, shown.backers);
    else this.clearSinceS = null;
    this.share = timeS <= this.usualUntilS ? this.measure() : null;
    if (!shown && this.share !== null && this.share < STOPPED_DEPTH) this.usualUntilS = timeS + USUAL_LASTS_S;
  }

  private noteClear(timeS: number, backers: readonly Witness[]): void {
    this.clearSinceS ??= timeS;
    if (timeS - this.clearSinceS < CLEAR.forS) return;
    // A rate outlasts the last breath by some seconds, which must not wear the usual depth down.
    if (this.share !== null && this.share < FADING_DEPTH) return;
    this.usual = backers.map((witness) => ({ witness, depth: usualDepth(witness) }));
    this.usualUntilS = timeS + USUAL_LASTS_S;
  }

  private measure(): number | null {
    const shares = this.usual
      .filter(({ witness, depth }) => witness.silentS === 0 && depth > 0)
      .map(({ witness, depth }) => witness.depth(RECENT) / depth)
      .sort((a, b) => a - b);
    return 2 * shares.length > this.usual.length ? shares[Math.ceil(QUORUM * shares.length) - 1] : null;
  }
}

/** The middle one of three spans, so that neither a sigh or an artefact nor the start of a pause is taken for usual. */
function usualDepth(witness: Witness): number {
  return median([0, 1, 2].map((back) => witness.depth((back + 1) * RECENT, back * RECENT)));
}
