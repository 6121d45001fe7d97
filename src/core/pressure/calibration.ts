import { combined, widened, type Estimate } from '../cuff/estimate.ts';
import { clamp, mean } from '../dsp/statistics.ts';
import { BLOOD_MMHG_PER_CM, FLATTEST_SLOPE, type ArmPressure, type TimedSlope } from './arm-pressure.ts';
import type { DueReason } from './calibration-status.ts';
import type { ReferenceReading } from './reference-reading.ts';
import type { TransitSummary } from './transit-average.ts';

/**
 * What systolic pressure is taken to do, in mmHg per ms of transit time, before this patient has shown otherwise.
 * Studies of the arm find about -1. The patent's -4.8 makes errors several times worse than holding the reading.
 * A buffered pleth gets less, because much of its change is the buffer's.
 */
const FIRST_SLOPE = { direct: -0.8, buffered: -0.5 };
/** Without that caution, in mmHg of mean pressure per ms. */
const USUAL_MEAN_SLOPE = -1;
/** How far patients differ from it: one SD, as a share of the slope. */
const FIRST_SLOPE_RELATIVE_SD = 0.7;
/** No reading may teach a slope steeper than any artery's, or one so flat that the pressure would stand still. */
const SLOPE_RANGE = { min: -2.5, max: FLATTEST_SLOPE };
/**
 * Without the patient's own slope, the correction for the arm's height can be wrong by half of itself. Sitting up lowers
 * the arm by about 30 cm, and must not cost the number. Beyond this the error could pass 15 mmHg.
 */
const MAX_GUESSED_LIFT_CM = 38;
/** Arteries change their tone: a cuff's slope grows this much less sure, as a share of itself, in four hours. */
const SLOPE_DRIFT = { share: 0.2, overS: 4 * 3600 };
/** The change between two readings that transit time cannot explain: two cuff errors, and the body's own drift. */
const UNEXPLAINED_MMHG = 8;
/**
 * A reading catches a passing state, and has an error of its own. As it ages, the estimate leans toward what the
 * other readings of the last hour imply, with this time constant, and by no more than a cuff can be wrong.
 */
const LEAN_TIME_S = 300;
const LEAN_MEMORY_S = 3600;
/** A systolic reading this low scores as a warning sign, and is never averaged upward. */
const LOW_SYSTOLIC_MMHG = 100;
/** Older readings describe another state of the arteries. */
const MAX_READINGS = 12;
/** Mean pressure lies about this share of the pulse above diastolic. */
export const MEAN_SHARE_OF_PULSE = 1 / 3;

export interface Pressures {
  readonly sys: number;
  readonly dia: number;
  readonly map: number;
}

/** An entered reading, or with `cuff` one from the monitor's own cuff. */
export interface Reference extends ReferenceReading {
  readonly cuff?: {
    readonly startS: number;
    readonly map: number;
    /** In mmHg of mean pressure per ms. */
    readonly slope: Estimate | null;
  };
}

interface Anchor extends Reference {
  pttMs: number;
  readonly intervalS: number;
  readonly buffered: boolean;
  readonly armHeightCm: number | null;
  dueReason: DueReason | null;
}

/** All that a calibration knows, as plain data. */
export interface SavedCalibration {
  readonly anchors: readonly Readonly<Anchor>[];
  readonly armSlope: TimedSlope | null;
}

/** Ties transit time to pressure: anchored at the latest reading, with a slope learned from all of them. */
export class Calibration {
  private anchors: Anchor[] = [];

  constructor(private readonly arm: Pick<ArmPressure, 'slope'>) {}

  get latest(): Readonly<Anchor> | undefined {
    return this.anchors.at(-1);
  }

  get saved(): SavedCalibration {
    return { anchors: this.anchors.map((anchor) => ({ ...anchor })), armSlope: this.arm.slope };
  }

  restore({ anchors, armSlope }: SavedCalibration): void {
    this.anchors = anchors.slice(-MAX_READINGS).map((anchor) => ({ ...anchor }));
    this.arm.slope = armSlope;
  }

  get hasOwnSlope(): boolean {
    const { latest } = this;
    if (!latest) return false;
    return this.measuredSlopes(latest).length > 0 || combined(this.pairSlopes()).sd < firstSlope(latest).sd;
  }

  add(reference: Reference, { pttMs, intervalS, buffered, armHeightCm }: TransitSummary): void {
    this.anchors.push({ pttMs, intervalS, buffered, armHeightCm, dueReason: null, ...reference });
    if (this.anchors.length > MAX_READINGS) this.anchors.shift();
  }

  discardCuff(startS: number): void {
    this.anchors = this.anchors.filter(({ cuff }) => cuff?.startS !== startS);
  }

  /** The first reason stands until there is a new reading. */
  markDue(reason: DueReason): void {
    const latest = this.anchors.at(-1);
    if (latest) latest.dueReason ??= reason;
  }

  /** Pulses turn out to belong to beats `count` earlier than was thought, so every stored transit was too short. */
  moveBackByBeats(count: number): void {
    for (const anchor of this.anchors) anchor.pttMs += 1000 * count * anchor.intervalS;
  }

  pressures(now: TransitSummary): Pressures | null {
    const { latest } = this;
    if (!latest) return null;
    const slope = this.slope(latest);
    const impliedBy = (anchor: Anchor): number => anchor.sys + slope * this.levelledChangeMs(anchor, now, slope);
    const consensus = mean(this.anchors.filter(({ t }) => latest.t - t <= LEAN_MEMORY_S).map(impliedBy));
    const lean = (consensus - impliedBy(latest)) * (1 - Math.exp(-Math.max(0, now.t - latest.t) / LEAN_TIME_S));
    const mostUpward = latest.sys <= LOW_SYSTOLIC_MMHG ? 0 : UNEXPLAINED_MMHG;
    const sys = impliedBy(latest) + clamp(lean, -UNEXPLAINED_MMHG, mostUpward);
    return { sys, dia: (sys * latest.dia) / latest.sys, map: (sys * meanOf(latest)) / latest.sys };
  }

  /** Whether the arm is near enough to its height at the latest reading to be corrected for. */
  coversArm({ armHeightCm }: TransitSummary): boolean {
    const thenCm = this.latest?.armHeightCm ?? null;
    if (armHeightCm === null || thenCm === null) return true;
    return Math.abs(armHeightCm - thenCm) <= MAX_GUESSED_LIFT_CM || this.hasOwnSlope;
  }

  /** How far transit time has moved since the latest reading, as a share of itself, beyond what the arm explains. */
  transitChange(now: TransitSummary): number {
    const { latest } = this;
    return latest ? Math.abs(this.levelledChangeMs(latest, now, this.slope(latest))) / latest.pttMs : 0;
  }

  /** The change in transit time since an anchor, had the arm stayed at the height that it had then. */
  private levelledChangeMs(anchor: Anchor, now: TransitSummary, slope: number): number {
    const changeMs = now.pttMs - anchor.pttMs;
    const lift = liftMmHg(anchor, now);
    if (lift === 0) return changeMs;
    // A cautious slope shows only part of what the arm does, so adding the whole column of blood back would overshoot.
    const likelySlope = this.hasOwnSlope ? slope : (USUAL_MEAN_SLOPE * anchor.sys) / meanOf(anchor);
    return changeMs + lift / likelySlope;
  }

  /** In mmHg of systolic per ms. Slopes measured by a cuff or a raised arm take the place of the cautious first one. */
  private slope(latest: Anchor): number {
    const measured = this.measuredSlopes(latest);
    const start = measured.length > 0 ? combined(measured) : firstSlope(latest);
    const steepest = Math.min(SLOPE_RANGE.min, start.value);
    return clamp(combined([start, ...this.pairSlopes()]).value, steepest, SLOPE_RANGE.max);
  }

  private measuredSlopes(latest: Anchor): Estimate[] {
    const slopes: Estimate[] = [];
    for (const anchor of this.anchors) {
      if (anchor.cuff?.slope) slopes.push(systolicSlope(anchor.cuff.slope, anchor, latest.t - anchor.t));
    }
    if (this.arm.slope) slopes.push(systolicSlope(this.arm.slope, latest, latest.t - this.arm.slope.t));
    return slopes;
  }

  /** Each pair of successive readings gives a slope, the surer the further transit moved. */
  private pairSlopes(): Estimate[] {
    return this.anchors.slice(1).flatMap((anchor, i) => {
      const changeMs = anchor.pttMs - this.anchors[i].pttMs;
      if (changeMs === 0) return [];
      const changeMmHg = anchor.sys - this.anchors[i].sys - liftMmHg(this.anchors[i], anchor);
      return [{ value: changeMmHg / changeMs, sd: UNEXPLAINED_MMHG / Math.abs(changeMs) }];
    });
  }
}

function meanOf({ sys, dia, cuff }: Reference): number {
  return cuff?.map ?? dia + MEAN_SHARE_OF_PULSE * (sys - dia);
}

/** The systolic pressure that transit time misses because the arm has risen since the anchor. Never a guess. */
function liftMmHg(anchor: Anchor, { armHeightCm }: Pick<TransitSummary, 'armHeightCm'>): number {
  if (armHeightCm === null || anchor.armHeightCm === null) return 0;
  // Slopes are scaled from mean to systolic pressure, so the column of blood must be too, or the two would not cancel.
  return (BLOOD_MMHG_PER_CM * (armHeightCm - anchor.armHeightCm) * anchor.sys) / meanOf(anchor);
}

/** A slope of mean pressure, scaled to the reading's systolic, and as sure as it still is at `atS`. */
function systolicSlope({ value, sd }: Estimate, reading: Reference, ageS: number): Estimate {
  const scale = reading.sys / meanOf(reading);
  const drift = SLOPE_DRIFT.share * Math.sqrt(Math.abs(ageS) / SLOPE_DRIFT.overS);
  return widened({ value: value * scale, sd: sd * scale }, value * scale * drift);
}

function firstSlope({ buffered }: Anchor): Estimate {
  const value = buffered ? FIRST_SLOPE.buffered : FIRST_SLOPE.direct;
  return { value, sd: -FIRST_SLOPE_RELATIVE_SD * value };
}
