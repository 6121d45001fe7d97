import type { Beat } from '../ecg/beat.ts';
import type { Lead } from '../ecg/lead.ts';
import { likenessTo, outlineAt } from '../ecg/likeness.ts';
import { frequencyOf } from './undulation.ts';

/** The patient's own shape, a paced one and two ectopic ones. */
const MAX_FAMILIES = 4;
/** A family's count fades by this factor with each beat, so it reflects the last hundred or so. */
const FADING = 0.99;
/** A family may be the usual one once it has this many beats, and this share of the largest family's. */
const ESTABLISHED = { count: 3, share: 0.4 };
/** A family follows each of its beats by this much: too little for a run of ectopic beats to carry it along. */
const LEARNING = 0.03;
/** Likeness to the usual shape, over which a beat is plainly a usual one and under which it is plainly not. */
const USUAL_LIKENESS = 0.88;
const FOREIGN_LIKENESS = 0.8;
/** The slopes of a narrow complex have a mean frequency of 12 to 17 Hz, and those of a ventricular one 6 to 11. */
const BROAD_HZ = 12;
/** A ventricular beat is never much narrower than the patient's own, and one this much slower is clearly broader. */
const MAX_NARROWING = 1.2;
const CLEAR_BROADENING = 0.85;
/** A beat this much sooner than usual is early. A change of posture alters the shape of beats, but not their timing. */
const EARLY = 0.9;
/** So broad and so fast a rhythm is taken for ventricular, even with nothing to compare it with. */
const NEVER_USUAL = { underHz: 9.5, underS: 60 / 140 };

/** A longer interval is a pause, and says nothing of the usual rate. */
const LONGEST_INTERVAL_S = 1.5;

/** `unsure` holds the fusion beats, the narrow ectopic ones and those spoilt by noise. */
type BeatKind = 'usual' | 'ventricular' | 'unsure';

export interface SortedBeat extends Pick<Beat, 't' | 'intervalS' | 'likeness' | 'prominence'> {
  readonly kind: BeatKind;
}

/** Beats of one shape. */
interface Family {
  /** One for each lead. */
  readonly outlines: readonly Float64Array[];
  count: number;
  frequencyHz: number;
  intervalS: number;
}

/**
 * Tells ventricular beats from the patient's usual ones. The usual shape is the narrowest of the common shapes, so
 * bundle-branch block and pacing are usual in a patient who has them, and the ectopic half of bigeminy is not.
 */
export class BeatSorter {
  private readonly families: Family[] = [];
  private usual: Family | null = null;
  private lastBeatS = -Infinity;

  constructor(private readonly leads: readonly Lead[]) {}

  /** While `inTachycardia`, ventricular beats teach nothing, or a long run would become the usual rhythm. */
  sort(beat: Beat, inTachycardia: boolean): SortedBeat {
    const { usual } = this;
    const outlines = this.leads.map(({ filter }) => outlineAt(filter.wave, beat.tick));
    const frequencyHz = this.leads.reduce((sum, { share }, n) => sum + share * meanFrequencyHz(outlines[n]), 0);
    const intervalS = Math.min(beat.t - this.lastBeatS, LONGEST_INTERVAL_S);
    this.lastBeatS = beat.t;
    const own = { outlines, count: 1, frequencyHz, intervalS };
    const likeness = usual ? this.likeness(usual, own, beat.tick) : 0;
    const kind = likeness >= USUAL_LIKENESS ? 'usual' : this.isVentricular(own, likeness) ? 'ventricular' : 'unsure';
    if (kind === 'usual') this.learn(own, usual);
    else if (!inTachycardia && !isNeverUsual(own)) this.learn(own, this.familyOf(own, beat.tick));
    return { t: beat.t, intervalS: beat.intervalS, likeness: beat.likeness, prominence: beat.prominence, kind };
  }

  private isVentricular(beat: Family, likeness: number): boolean {
    const { usual } = this;
    if (!usual) return isNeverUsual(beat);
    const breadth = beat.frequencyHz / usual.frequencyHz;
    if (likeness >= FOREIGN_LIKENESS || beat.frequencyHz >= BROAD_HZ || breadth > MAX_NARROWING) return false;
    return breadth < CLEAR_BROADENING || beat.intervalS < EARLY * usual.intervalS;
  }

  /** Size counts as well as shape: a ventricular beat may point the usual way, but seldom has the usual size too. */
  private likeness(family: Family, beat: Family, tick: number): number {
    let sum = 0;
    this.leads.forEach(({ filter, share }, n) => {
      const [a, b] = [powerOf(family.outlines[n]), powerOf(beat.outlines[n])];
      if (a * b > 0)
        sum += share * likenessTo(family.outlines[n], filter.wave, tick) * ((2 * Math.sqrt(a * b)) / (a + b));
    });
    return sum;
  }

  private familyOf(beat: Family, tick: number): Family | null {
    return this.families.find((family) => this.likeness(family, beat, tick) >= USUAL_LIKENESS) ?? null;
  }

  /** A beat with no family founds one, in place of the smallest. */
  private learn(beat: Family, family: Family | null): void {
    const { families } = this;
    for (const each of families) each.count *= FADING;
    if (family) absorb(family, beat);
    else families[Math.min(families.length, MAX_FAMILIES - 1)] = beat;
    families.sort((a, b) => b.count - a.count);
    const leastCount = Math.max(ESTABLISHED.count, ESTABLISHED.share * families[0].count);
    this.usual = null;
    for (const each of families) {
      if (each.count >= leastCount && each.frequencyHz > (this.usual?.frequencyHz ?? 0)) this.usual = each;
    }
  }
}

function isNeverUsual({ frequencyHz, intervalS }: Family): boolean {
  return frequencyHz < NEVER_USUAL.underHz && intervalS < NEVER_USUAL.underS;
}

function absorb(family: Family, beat: Family): void {
  family.count++;
  const weight = Math.max(LEARNING, 1 / family.count);
  family.frequencyHz += weight * (beat.frequencyHz - family.frequencyHz);
  family.intervalS += weight * (beat.intervalS - family.intervalS);
  family.outlines.forEach((outline, lead) => {
    for (let n = 0; n < outline.length; n++) outline[n] += weight * (beat.outlines[lead][n] - outline[n]);
  });
}

function powerOf(outline: Float64Array): number {
  let power = 0;
  for (let n = 0; n < outline.length; n++) power += outline[n] ** 2;
  return power;
}

/** Hjorth's mobility. It measures breadth with no need to find where a complex starts and ends. */
function meanFrequencyHz(outline: Float64Array): number {
  const power = powerOf(outline);
  let changePower = 0;
  for (let n = 1; n < outline.length; n++) changePower += (outline[n] - outline[n - 1]) ** 2;
  return power > 0 ? frequencyOf(changePower / power) : 0;
}
