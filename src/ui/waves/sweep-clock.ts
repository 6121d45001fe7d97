import type { Playback } from '../../workers/protocol.ts';

/** The smoothing buffer: waves are drawn at least this far behind the newest sample, so that bursts do not show. */
export const SMOOTHING_S = 0.25;
/** Some radios send once a second. A wait much longer than that is a fault, and no reason to fall further behind. */
const LONGEST_BURST_S = 1.5;
/** The buffer is this much longer than the longest recent wait, since the next one may be longer still. */
const BURST_MARGIN = 1.25;
/** A link that sends in bursts does so again within this time. One stall must not delay the waves for minutes. */
const BURSTS_RECUR_S = 5;
/** Once bursts have ceased, the buffer shrinks over about this long. */
const FORGET_BURSTS_S = 120;
/** The buffer is refilled over about this long, which changes the speed too little to see. */
const CORRECTION_S = 2;
/** Further behind than this, as after a hidden tab, the sweep jumps to the present. */
const MAX_LAG_S = 1;

/** The samples' time at the tip of the sweep, moving evenly however the samples arrive. */
export class SweepClock {
  private tipS = -Infinity;
  private lastFrameS = 0;
  private newest = { t: NaN, frameS: 0 };
  private longestWaitS = 0;
  private recentWait = { waitS: 0, frameS: 0 };

  /** Lanes drawn in the same frame get the same answer. */
  tipAt(frameS: number, playback: Playback): number {
    const { state, speed, t } = playback;
    const elapsedS = frameS - this.lastFrameS;
    if (elapsedS === 0) return this.tipS;
    this.noteArrival(frameS, playback);
    this.lastFrameS = frameS;

    const bufferS = Math.max(SMOOTHING_S, BURST_MARGIN * this.longestWaitS);
    const leftInBufferS = Math.max(0, bufferS - (frameS - this.newest.frameS));
    const wantedS = state === 'playing' ? t - leftInBufferS * speed : t;
    const lagS = wantedS - this.tipS;
    if (lagS > MAX_LAG_S * speed || this.tipS > t) this.tipS = wantedS;
    else this.tipS = Math.min(t, this.tipS + elapsedS * Math.max(0, speed + lagS / CORRECTION_S));
    return this.tipS;
  }

  /** A wait counts only up to the last frame that saw it, so that a slow page is not taken for a slow link. */
  private noteArrival(frameS: number, { state, t }: Playback): void {
    this.longestWaitS *= Math.exp((this.lastFrameS - frameS) / FORGET_BURSTS_S);
    if (t === this.newest.t && state === 'playing') return;
    const waitS = this.lastFrameS - this.newest.frameS;
    if (waitS <= LONGEST_BURST_S) this.noteWait(waitS, frameS);
    this.newest = { t, frameS };
  }

  private noteWait(waitS: number, frameS: number): void {
    const beforeS = frameS - this.recentWait.frameS <= BURSTS_RECUR_S ? this.recentWait.waitS : 0;
    this.longestWaitS = Math.max(this.longestWaitS, Math.min(waitS, beforeS));
    if (waitS >= beforeS) this.recentWait = { waitS, frameS };
  }
}
