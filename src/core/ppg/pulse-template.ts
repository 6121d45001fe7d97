import { peakOffset } from '../dsp/statistics.ts';
import type { Trace } from '../dsp/trace.ts';
import { PULSE_RATE_HZ } from './probe.ts';
import type { Upstroke } from './upstroke.ts';

/** The template runs from before the foot to past the diastolic wave, counted from the steepest point. */
export const TEMPLATE_LEAD = Math.round(0.16 * PULSE_RATE_HZ);
export const TEMPLATE_TAIL = Math.round(0.44 * PULSE_RATE_HZ);
const LENGTH = TEMPLATE_LEAD + TEMPLATE_TAIL;
/** Noise moves a pulse's steepest point by no more than this, so the matched filter looks no further. */
export const MATCH_REACH = Math.round(0.04 * PULSE_RATE_HZ);

/** A pulse that matches this well is clean. */
export const CLEAN_CORRELATION = 0.8;
/** Pulses that match each other this well are the patient's, however unlike the template they are. */
const REPEAT_CORRELATION = 0.93;
const REPEATS_TO_TRUST = 4;
/** Once it is the patient's, the template takes in only close matches, or motion would bend it to its own shape. */
const LEARNED_CORRELATION = 0.94;
/** About eight pulses make the template, so it follows a change of shape within ten seconds. */
export const PULSES_IN_TEMPLATE = 8;
/** The foot's place in the template is averaged over more, or its noise would come back into every matched foot. */
export const PULSES_IN_FOOT = 24;

/** The slope of a textbook pulse: a brisk upstroke, and a fall that takes twice as long. */
function textbookSlope(timeS: number): number {
  const bump = (centreS: number, widthS: number): number => Math.exp(-0.5 * ((timeS - centreS) / widthS) ** 2);
  return bump(0, 0.045) - 0.35 * bump(0.2, 0.08);
}

/**
 * This patient's pulse shape. The patent's template is a whole beat of the wave. This one is the slope, which is blind
 * to a wandering baseline, and stops after the diastolic wave, since the rest of a beat varies with the rhythm.
 */
export class PulseTemplate {
  /** The slope, with its steepest point at `TEMPLATE_LEAD`. */
  readonly shape = Float64Array.from({ length: LENGTH }, (_, i) => textbookSlope((i - TEMPLATE_LEAD) / PULSE_RATE_HZ));
  private pulse = new Float64Array(LENGTH);
  private previous = new Float64Array(LENGTH);
  private repeats = 0;
  /** The textbook pulse counts for little, so the patient's own soon outweigh it. */
  private pulsesHeld = 0.25;
  private feetHeld = 0;
  /** How long before the template's steepest point its foot lies. */
  private footLeadS = 0;
  private readonly response = new Float64Array(2 * MATCH_REACH + 1);

  /** Compares a pulse on the `tail` samples after its steepest point that belong to no later pulse. */
  match(slope: Trace, upstroke: Upstroke, tail: number, mayLearn: boolean): { quality: number; matchedFootS: number } {
    [this.pulse, this.previous] = [this.previous, this.pulse];
    const { pulse, shape } = this;
    const position = upstroke.steepestS * PULSE_RATE_HZ;
    const peak = slope.between(position);
    for (let i = 0; i < LENGTH; i++) pulse[i] = slope.between(position + i - TEMPLATE_LEAD) / peak;
    const length = TEMPLATE_LEAD + tail;
    const quality = correlation(pulse, shape, length);
    const matchedS = this.bestFit(slope, Math.round(position), length) / PULSE_RATE_HZ;
    this.repeats = correlation(pulse, this.previous, length) >= REPEAT_CORRELATION ? this.repeats + 1 : 0;
    if (mayLearn && this.isWorthLearning(quality)) this.learn(length, matchedS - upstroke.t);
    return { quality, matchedFootS: matchedS - this.footLeadS };
  }

  /** The slope at `timesS` of pulses of this shape and unit steepness, with their feet at `feetS`. Both rise. */
  slopesOfTrain(feetS: readonly number[], timesS: Float64Array): Float64Array {
    const slopes = new Float64Array(timesS.length);
    let first = 0;
    for (const footS of feetS) {
      for (let n = first; n < timesS.length; n++) {
        const i = Math.round((timesS[n] - footS - this.footLeadS) * PULSE_RATE_HZ) + TEMPLATE_LEAD;
        if (i >= LENGTH) break;
        if (i < 0) first = n;
        else slopes[n] += this.shape[i];
      }
    }
    return slopes;
  }

  /** The matched filter: the fractional index near `index` at which the template fits the slope best. */
  private bestFit(slope: Trace, index: number, length: number): number {
    const { response, shape } = this;
    let level = 0;
    for (let i = 0; i < length; i++) level += shape[i] / length;
    let best = MATCH_REACH;
    for (let lag = 0; lag < response.length; lag++) {
      const first = index + lag - MATCH_REACH - TEMPLATE_LEAD;
      let sum = 0;
      for (let i = 0; i < length; i++) sum += (shape[i] - level) * slope.at(first + i);
      response[lag] = sum;
    }
    for (let lag = 1; lag < response.length - 1; lag++) if (response[lag] > response[best]) best = lag;
    return index + best - MATCH_REACH + (peakOffset(response[best - 1], response[best], response[best + 1]) || 0);
  }

  private isWorthLearning(quality: number): boolean {
    if (this.pulsesHeld < PULSES_IN_TEMPLATE) return quality >= CLEAN_CORRELATION || this.repeats > 0;
    return quality >= LEARNED_CORRELATION || this.repeats >= REPEATS_TO_TRUST;
  }

  private learn(length: number, footLeadS: number): void {
    const { pulse, shape } = this;
    this.pulsesHeld = Math.min(PULSES_IN_TEMPLATE, this.pulsesHeld + 1);
    for (let i = 0; i < length; i++) shape[i] += (pulse[i] - shape[i]) / this.pulsesHeld;
    this.feetHeld = Math.min(PULSES_IN_FOOT, this.feetHeld + 1);
    this.footLeadS += (footLeadS - this.footLeadS) / this.feetHeld;
  }
}

/** Pearson's r over the first `length` values; 0 if it is negative, or if either side is flat or has a gap. */
export function correlation(a: Float64Array, b: Float64Array, length: number): number {
  let sumA = 0;
  let sumB = 0;
  let sumAA = 0;
  let sumBB = 0;
  let sumAB = 0;
  for (let i = 0; i < length; i++) {
    sumA += a[i];
    sumB += b[i];
    sumAA += a[i] * a[i];
    sumBB += b[i] * b[i];
    sumAB += a[i] * b[i];
  }
  const r = (length * sumAB - sumA * sumB) / Math.sqrt((length * sumAA - sumA ** 2) * (length * sumBB - sumB ** 2));
  return r > 0 && r < Infinity ? Math.min(1, r) : 0;
}
