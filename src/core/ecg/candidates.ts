import { clamp } from '../dsp/statistics.ts';
import { curvature } from './lead-filter.ts';
import type { Lead } from './lead.ts';
import { RING_MASK, RING_TICKS, ringMax, ringMin } from './ticks.ts';

/** A peak of the leads' joint envelope, which may be a beat. */
export interface Candidate {
  readonly tick: number;
  /** Size against a usual beat. */
  readonly height: number;
  /** The least height in any lead with a real say. The heart shows in all of them, a loose electrode often in one. */
  readonly leastHeight: number;
  /** Size of the envelope. */
  readonly sizeMv: number;
  /** Size against the troughs around it. */
  readonly prominence: number;
  /** Curvature over 17 ms either side against that over 33 ms: 0.25 for a slow wave, 0.5 or more for a spike. */
  readonly sharpness: number;
}

/** Breathing alone changes a beat by a third, so a candidate of this height is as large as a beat. */
export const FULL_HEIGHT = 0.55;
/** Under this height, most candidates are P waves, T waves or noise. */
export const LOW_HEIGHT = 0.22;
/** A candidate is the highest point this far either side. It is just short of the interval at 300/min. */
export const ISOLATION_TICKS = 20;
/** The top of a peak is what lies above this share of it. Its middle is this near to the highest point. */
const TOP_SHARE = 0.5;
const MAX_RECENTRING_TICKS = 4;
/** Half the width of a QRS complex. */
const QRS_HALF_TICKS = 6;
const SHARPNESS_SPAN_TICKS = 4;
/** Peaks under this share of a usual beat are dropped unmeasured. A tenfold loss of size stays above it. */
const MIN_HEIGHT = 0.05;
/** One lead counts for no more than this many usual beats, so that a jolt on it cannot outvote the others. */
const MAX_LEAD_HEIGHT = 2;
/** A lead with this part of an even share is clean enough that its silence means something. */
const WITNESS_SHARE = 0.4;
/** A deflection of about 0.06 mV, which is no beat however small the beats have been. */
const MIN_SIZE_MV = 0.025;

/** Adds up the leads' envelopes, each scaled to its usual beat and weighted by its share, and finds the peaks. */
export class CandidateFinder {
  private readonly joint = new Float32Array(RING_TICKS);
  private jointEndTick: number;

  constructor(
    private readonly leads: readonly Lead[],
    private searchedTick: number,
  ) {
    this.jointEndTick = searchedTick;
  }

  /** Every candidate before this tick has been found. */
  get knownTick(): number {
    return this.searchedTick - MAX_RECENTRING_TICKS;
  }

  /** Appends to `found` the candidates that the envelopes before `endTick` reveal. */
  search(endTick: number, found: Candidate[]): void {
    this.join(endTick);
    const { joint } = this;
    let tick = this.searchedTick;
    for (; tick < endTick - ISOLATION_TICKS; tick++) {
      const value = joint[tick & RING_MASK];
      if (value < MIN_HEIGHT || value <= joint[(tick - 1) & RING_MASK] || !isHighestAround(joint, tick)) continue;
      const candidate = measure(this.leads, tick, this.middleOf(tick));
      if (candidate.sizeMv >= MIN_SIZE_MV) found.push(candidate);
      tick += ISOLATION_TICKS;
    }
    this.searchedTick = tick;
  }

  /** The top of the envelope is flat, so its centre of mass marks a complex more steadily than its highest point. */
  private middleOf(peakTick: number): number {
    const { joint } = this;
    const floor = TOP_SHARE * joint[peakTick & RING_MASK];
    let mass = 0;
    let moment = 0;
    for (let offset = -2 * MAX_RECENTRING_TICKS; offset <= 2 * MAX_RECENTRING_TICKS; offset++) {
      const weight = Math.max(0, joint[(peakTick + offset) & RING_MASK] - floor);
      mass += weight;
      moment += weight * offset;
    }
    return peakTick + clamp(Math.round(moment / mass), -MAX_RECENTRING_TICKS, MAX_RECENTRING_TICKS);
  }

  private join(endTick: number): void {
    const { joint, jointEndTick } = this;
    for (let n = 0; n < this.leads.length; n++) {
      const { filter, quality, share } = this.leads[n];
      const { envelope } = filter;
      const gain = share / quality.qrsMv;
      for (let tick = jointEndTick; tick < endTick; tick++) {
        const at = tick & RING_MASK;
        joint[at] = (n === 0 ? 0 : joint[at]) + gain * envelope[at];
      }
    }
    this.jointEndTick = endTick;
  }
}

/** It looks outward, since most ticks are beaten by a near neighbour. */
function isHighestAround(ring: Float32Array, tick: number): boolean {
  const value = ring[tick & RING_MASK];
  for (let away = 1; away <= ISOLATION_TICKS; away++) {
    if (value < ring[(tick + away) & RING_MASK] || value < ring[(tick - away) & RING_MASK]) return false;
  }
  return true;
}

/** The size in one lead of the complex at `tick`. */
export function sizeMvAt(lead: Lead, tick: number): number {
  if (lead.filter.touchesGap(tick)) return 0;
  return ringMax(lead.filter.envelope, tick - QRS_HALF_TICKS, tick + QRS_HALF_TICKS);
}

/** Troughs are sought around `peakTick`, since the envelope is not yet known so far past the middle, `tick`. */
function measure(leads: readonly Lead[], peakTick: number, tick: number): Candidate {
  let leastHeight = Infinity;
  let height = 0;
  let sizeMv = 0;
  let peak = 0;
  let trough = 0;
  let narrow = 0;
  let broad = 0;
  for (const lead of leads) {
    const { envelope, wave } = lead.filter;
    const { qrsMv, noiseMv } = lead.quality;
    const gain = lead.share / qrsMv;
    const leadMv = sizeMvAt(lead, tick);
    const beforeMv = ringMin(envelope, peakTick - ISOLATION_TICKS, peakTick);
    const afterMv = ringMin(envelope, peakTick, peakTick + ISOLATION_TICKS);
    height += lead.share * Math.min(MAX_LEAD_HEIGHT, leadMv / qrsMv);
    if (lead.share * leads.length >= WITNESS_SHARE) leastHeight = Math.min(leastHeight, leadMv / qrsMv);
    sizeMv += lead.share * leadMv;
    peak += gain * leadMv;
    trough += gain * (noiseMv / 2 + (beforeMv + afterMv) / 4);
    narrow += gain * peakCurvature(wave, tick, SHARPNESS_SPAN_TICKS / 2);
    broad += gain * peakCurvature(wave, tick, SHARPNESS_SPAN_TICKS);
  }
  return { tick, height, leastHeight, sizeMv, prominence: peak / trough, sharpness: narrow / broad };
}

/** The largest curvature within half a QRS complex of `centre`. */
export function peakCurvature(wave: Float32Array, centre: number, span: number): number {
  let peak = 0;
  for (let tick = centre - QRS_HALF_TICKS; tick <= centre + QRS_HALF_TICKS; tick++) {
    const size = Math.abs(curvature(wave, tick, span));
    if (size > peak) peak = size;
  }
  return peak;
}
