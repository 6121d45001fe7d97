import type { Random } from '../../../core/dsp/random.ts';
import { clamp } from '../../../core/dsp/statistics.ts';
import type { Cuff } from '../cuff.ts';
import type { Physiology } from '../physiology.ts';
import { Wander } from '../randomness.ts';
import { Arm, type BeatPressure } from './arm.ts';
import type { Breathing } from './breathing.ts';
import type { Beat, BeatOrigin } from './heart.ts';
import { PulseShape } from './pulse-shape.ts';
import type { Shoulder } from './shoulder.ts';

/** One beat's pulse on its way down the arm. */
export interface Pulse {
  readonly stretch: number;
  readonly cuffOnsetS: number;
  readonly cuffHeightMmHg: number;
  readonly thumbOnsetS: number;
  /** In infrared absorbance, which for a small pulse is the share of light that it takes away. */
  readonly thumbHeight: number;
  readonly spo2Percent: number;
}

export interface Ejection {
  readonly beat: Beat;
  readonly pressure: BeatPressure;
  /** When its foot passes the upper arm. */
  readonly cuffFootS: number;
}

/** The bedside rule: mean pressure lies a third of the way from diastolic to systolic. */
const MAP_SHARE_OF_PULSE_PRESSURE = 1 / 3;
/** Keeps the model whole if diastolic is steered past systolic. */
const MIN_PULSE_PRESSURE_MMHG = 5;
/** A longer wait fills the ventricle more, and lets the arteries drain further. */
const FILLING = { gain: 0.9, min: 0.3, max: 1.3 };
const DIASTOLIC_FALL_PER_INTERVAL = 0.12;
/** A beat that starts in the ventricle contracts badly, and a run of them leaves no time to fill. */
const STROKE_SHARES: Readonly<Record<BeatOrigin, number>> = {
  sinus: 1,
  'fibrillating-atria': 1,
  ventricle: 0.55,
  'ventricular-circuit': 0.25,
};
/** The weight of blood, which a raised arm's arteries are spared. */
const MMHG_PER_CM = 0.78;
/** Breathing in lowers pressure and pulse height a little. */
const MMHG_PER_BREATH = -1;
const HEIGHT_SHARE_PER_BREATH = -0.06;
const PRESSURE_DRIFT = { mmHg: 2, turnS: 17 };
const PERFUSION_DRIFT = { share: 0.07, turnS: 13 };
const SPO2_DRIFT = { percent: 0.5, turnS: 23 };
/** The heart needs most of this to open its valve, however high the pressure. */
const MIN_TRANSIT_S = 0.1;
/** A pulse passes the upper arm this long before it would reach the thumb. */
const CUFF_TO_THUMB_S = 0.06;
/** A pulse is fixed this long before its foot passes the cuff: its rounded onset, and one step. */
const ONSET_S = 0.07;

/** Turns beats into pulses, at the cuff and at the thumb beyond it. */
export class Circulation {
  /** Those that still add to the wave, oldest first. */
  readonly pulses: Pulse[] = [];
  readonly shape: PulseShape;
  /** The last to have reached the upper arm, or to be about to. */
  latest: Ejection | undefined;
  private readonly ejected: Ejection[] = [];
  private readonly arm: Arm;
  private readonly pressureDrift: Wander;
  private readonly perfusionDrift: Wander;
  private readonly spo2Drift: Wander;

  constructor(
    private readonly physiology: Physiology,
    private readonly breathing: Breathing,
    private readonly shoulder: Shoulder,
    private readonly cuff: Cuff,
    random: Random,
  ) {
    this.shape = new PulseShape(random);
    this.arm = new Arm(random);
    this.pressureDrift = new Wander(random, PRESSURE_DRIFT.turnS);
    this.perfusionDrift = new Wander(random, PERFUSION_DRIFT.turnS);
    this.spo2Drift = new Wander(random, SPO2_DRIFT.turnS);
  }

  eject(beat: Beat): void {
    const pressure = this.pressureOf(beat);
    this.ejected.push({ beat, pressure, cuffFootS: beat.rPeakS + this.transitS(pressure.map) - CUFF_TO_THUMB_S });
  }

  step(timeS: number): void {
    const { pulses, ejected } = this;
    if (pulses.length > 0 && this.shape.isOver(timeS - pulses[0].thumbOnsetS, pulses[0].stretch)) pulses.shift();
    if (ejected.length > 0 && timeS >= ejected[0].cuffFootS - ONSET_S) {
      pulses.push(this.passCuff(ejected[0].beat, ejected[0].pressure, ejected[0].cuffFootS));
      this.latest = ejected.shift();
    }
  }

  private pressureOf(beat: Beat): BeatPressure {
    const { sysMmHg, diaMmHg, variability } = this.physiology;
    const dia =
      diaMmHg * (1 - DIASTOLIC_FALL_PER_INTERVAL * (beat.intervalShare - 1)) +
      MMHG_PER_BREATH * this.breathing.fullness.value +
      variability * PRESSURE_DRIFT.mmHg * this.pressureDrift.at(beat.rPeakS);
    const pulsePressure = Math.max(MIN_PULSE_PRESSURE_MMHG, sysMmHg - diaMmHg) * strokeShare(beat);
    return { sys: dia + pulsePressure, dia, map: dia + MAP_SHARE_OF_PULSE_PRESSURE * pulsePressure };
  }

  private transitS(mapMmHg: number): number {
    const { transitMs, transitAtMapMmHg, slopeMmHgPerMs } = this.physiology;
    const inArmMmHg = mapMmHg - MMHG_PER_CM * this.shoulder.armHeightCm;
    return Math.max(MIN_TRANSIT_S, (transitMs + (inArmMmHg - transitAtMapMmHg) / slopeMmHgPerMs) / 1000);
  }

  private passCuff(beat: Beat, pressure: BeatPressure, cuffFootS: number): Pulse {
    const { perfusionPercent, spo2Percent, variability } = this.physiology;
    const cuffMmHg = this.cuff.pressureMmHg.at(cuffFootS);
    const delayS = this.transitS(this.arm.effectiveMapMmHg(pressure, cuffMmHg)) - this.transitS(pressure.map);
    const train = this.shape.inTrain(beat.meanIntervalS);
    const cuffOnsetS = cuffFootS - train.onsetToFootS;
    const swing =
      HEIGHT_SHARE_PER_BREATH * this.breathing.fullness.value +
      variability * PERFUSION_DRIFT.share * this.perfusionDrift.at(cuffFootS);
    const height = (perfusionPercent / 100) * strokeShare(beat) * (1 + swing);
    return {
      stretch: train.stretch,
      cuffOnsetS,
      cuffHeightMmHg: this.arm.oscillationMmHg(pressure, cuffMmHg) / train.height,
      thumbOnsetS: cuffOnsetS + CUFF_TO_THUMB_S + delayS,
      thumbHeight: (height * this.arm.passedShare(pressure, cuffMmHg)) / train.height,
      spo2Percent: Math.min(100, spo2Percent + variability * SPO2_DRIFT.percent * this.spo2Drift.at(cuffFootS)),
    };
  }
}

/** This beat's stroke as a share of a regular one. */
function strokeShare({ origin, intervalShare }: Beat): number {
  const filling = clamp(1 + FILLING.gain * (intervalShare - 1), FILLING.min, FILLING.max);
  return STROKE_SHARES[origin] * filling;
}
