import { clamp } from '../dsp/statistics.ts';
import { withheld, type Reading, type Reason } from '../readings.ts';
import { samplesBefore, type Channel } from '../signals.ts';
import type { Step } from '../step.ts';
import { BreathDepth } from './breath-depth.ts';
import { BreathWave, type BreathWaveEvent } from './breath-wave.ts';
import { RateFinder, type Finding } from './rate-finder.ts';
import { Testimony } from './testimony.ts';
import { WINDOW, WITNESS_HZ } from './witness.ts';
import { EcgWitnesses, PlethWitnesses, RespWitness, WITNESS_DELAY_S } from './witnesses.ts';
import type { BreathingChannels, Pleth } from './witnesses.ts';

export { BREATH_WAVE_DELAY_S, type BreathWaveEvent } from './breath-wave.ts';

/** The spectra are worked out once in this many samples (2 s). */
const LOOK_EVERY = 2 * WITNESS_HZ;
/** What a rate needs in order to appear, which chance seldom gives, and to stay. A near rival makes it a toss-up. */
const TO_SHOW = { strength: 0.38, rivalry: 0.8 };
const TO_STAY = { strength: 0.22, rivalry: 0.9 };
/** A rate within this of the one shown is the same breathing. */
const SAME_PER_MIN = 3;
/** Rates outside these lead to alarms, and a rate soon after apnoea ends one. Both need this much more strength. */
const GRAVE = { belowPerMin: 9, abovePerMin: 30, afterApnoeaS: 300, factor: 1.7 };
/** The strength of a quality of 1: several witnesses with nearly all of their power at the rate. */
const CLEAN_STRENGTH = 2;
/** Any slower and the window holds too few breaths to tell them from drift. */
const SLOWEST_PER_MIN = 4.6;
/** A rate is held through doubt for no longer than this. */
const HOLD_S = 10;
/** Breathing has stopped when its swing is under this share of what it was, for this long and a whole breath. */
const FADED = { share: 0.3, forS: 10 };
/** By now the first window is full and has been looked at a few times. */
const LEARNING_S = 45;
/** So that a dropped packet is not reported. */
const NO_DATA_AFTER_S = 3;

interface Shown extends Finding {
  readonly t: number;
}

/**
 * Respiratory rate and the breathing wave. Breathing moves many quantities a little, and which of them shows it best
 * differs between patients (Charlton et al., 2016), so each is a witness and their spectra are fused.
 */
export class BreathingAnalyser {
  readonly depth = new BreathDepth();
  private readonly ecg: EcgWitnesses | null;
  private readonly pleth: PlethWitnesses | null;
  private readonly resp: RespWitness | null;
  private readonly testimonies: readonly Testimony[];
  private readonly finder = new RateFinder();
  private readonly wave: BreathWave;
  private nextIndex: number;
  private lastDataS: number;
  private learningUntilS: number;
  private shown: Shown | null = null;
  private apnoeaS = -Infinity;
  private hasFoundAny = false;
  private trouble: Reason = 'learning';

  constructor(
    private readonly channels: BreathingChannels,
    startS: number,
    emit: (event: BreathWaveEvent) => void,
  ) {
    const { lead, probe, resp } = channels;
    this.ecg = lead ? new EcgWitnesses(lead, startS) : null;
    this.pleth = probe ? new PlethWitnesses(probe, startS) : null;
    this.resp = resp ? new RespWitness(resp, startS) : null;
    const witnesses = [this.resp?.witness ?? [], this.ecg?.all ?? [], this.pleth?.all ?? []].flat();
    this.testimonies = witnesses.map((witness) => new Testimony(witness));
    this.wave = new BreathWave(startS, emit);
    this.nextIndex = samplesBefore(startS, WITNESS_HZ);
    this.lastDataS = startS;
    this.learningUntilS = startS + LEARNING_S;
  }

  step(step: Step, pleth: Pleth | null): void {
    if (this.testimonies.length === 0) return;
    this.noteData(step);
    this.ecg?.take(step);
    if (pleth) this.pleth?.take(pleth.pulses, this.ecg);
    this.resp?.take(step);
    while (this.nextIndex / WITNESS_HZ <= step.endS - WITNESS_DELAY_S) {
      const timeS = this.nextIndex++ / WITNESS_HZ;
      this.ecg?.sample(timeS);
      this.pleth?.sample(timeS, pleth?.wave, step, this.ecg);
      this.resp?.sample(timeS, this.heartPeriodS(timeS));
      if (this.nextIndex % LOOK_EVERY === 0) this.look(step, timeS);
    }
    this.wave.step(step.endS);
  }

  rate(nowS: number): Reading {
    if (this.testimonies.length === 0) return withheld('no-sensor');
    if (nowS - this.lastDataS > NO_DATA_AFTER_S) return withheld('no-data');
    if (!this.shown) return withheld(nowS < this.learningUntilS ? 'learning' : this.trouble);
    const { t, perMin, strength, backers } = this.shown;
    const source = [...new Set(backers.map(({ nature }) => nature.source))].sort().join(' + ');
    return { value: perMin, source, quality: clamp(strength / CLEAN_STRENGTH, 0, 1), ageS: nowS - t };
  }

  /** NaN while no heartbeat is seen. */
  private heartPeriodS(timeS: number): number {
    return this.ecg?.rhythm.periodAtS(timeS) || (this.pleth?.rhythm.periodAtS(timeS) ?? NaN);
  }

  private noteData({ samplesOf, endS }: Step): void {
    const { lead, probe, resp } = this.channels;
    const hasData = (channel?: Channel): boolean => channel !== undefined && samplesOf(channel).some(Number.isFinite);
    if (!hasData(lead) && !hasData(probe) && !hasData(resp)) return;
    if (endS - this.lastDataS > NO_DATA_AFTER_S) this.learningUntilS = endS + LEARNING_S;
    this.lastDataS = endS;
  }

  private look({ handMoved, endS }: Step, timeS: number): void {
    if (this.shown && hasFaded(this.shown)) {
      this.shown = null;
      this.apnoeaS = timeS;
      this.finder.forget();
    }
    const finding = this.find(timeS);
    if (finding && hasFaded(finding)) this.finder.forget();
    else if (finding && this.isBelieved(finding, timeS)) this.show(finding, timeS);
    if (this.shown && timeS - this.shown.t >= HOLD_S) this.shown = null;
    this.depth.look(timeS, this.shown);
    // A direct channel is worth seeing even before it has given a rate.
    if (this.resp && !this.hasFoundAny) this.wave.choose([this.resp.witness]);
    const isQuiet = finding !== null || timeS - this.apnoeaS < WINDOW / WITNESS_HZ;
    this.trouble = handMoved(timeS - HOLD_S, endS) ? 'motion' : isQuiet ? 'no-breaths' : 'noisy';
  }

  /** Null if no witness can be heard. */
  private find(timeS: number): Finding | null {
    const heartPerMin = 60 / this.heartPeriodS(timeS);
    const heard = this.testimonies.filter((testimony) => testimony.hear(heartPerMin));
    if (heard.length > 0) return this.finder.look(heard, this.resp ? this.testimonies[0] : undefined);
    this.finder.forget();
    return null;
  }

  private isBelieved({ perMin, strength, rivalry, backers }: Finding, timeS: number): boolean {
    if (!(perMin >= SLOWEST_PER_MIN) || backers.length === 0) return false;
    const needed = this.shown && Math.abs(this.shown.perMin - perMin) < SAME_PER_MIN ? TO_STAY : TO_SHOW;
    const followsApnoea = timeS - this.apnoeaS < GRAVE.afterApnoeaS;
    const isGrave = followsApnoea || perMin < GRAVE.belowPerMin || perMin > GRAVE.abovePerMin;
    return strength >= needed.strength * (isGrave ? GRAVE.factor : 1) && rivalry <= needed.rivalry;
  }

  private show(finding: Finding, timeS: number): void {
    this.shown = { t: timeS, ...finding };
    this.learningUntilS = timeS;
    this.apnoeaS = -Infinity;
    this.hasFoundAny = true;
    this.wave.choose(finding.backers);
  }
}

/** Spectra remember breathing for a whole window after it stops. The depth of the swing tells sooner. */
function hasFaded({ perMin, backers }: Finding): boolean {
  const count = Math.round(Math.max(FADED.forS, 60 / perMin) * WITNESS_HZ);
  const faded = backers.filter((witness) => witness.depth(count) < FADED.share * witness.depth(WINDOW, count));
  return 2 * faded.length >= backers.length;
}
