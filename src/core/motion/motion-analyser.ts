import type { PatientDetails } from '../patient.ts';
import type { ArmPressure } from '../pressure/arm-pressure.ts';
import type { Channel, MotionSite } from '../signals.ts';
import type { Step } from '../step.ts';
import { Accelerometer } from './accelerometer.ts';
import { ActivityClassifier } from './activity.ts';
import { armHeightCm, WornArm } from './arm.ts';
import type { BodyState, Posture } from './body-state.ts';
import { Guide } from './guide.ts';
import { DEFAULT_MOUNTING, postureOf } from './posture.ts';
import type { Mounting, Routine, RoutineCommand, RoutineEvent, Vector } from './routines.ts';
import { armRaiseScript, mountingScript } from './scripts.ts';
import { Turns } from './turns.ts';
import { angleDeg, dot } from './vector.ts';

const SITES: readonly MotionSite[] = ['chest', 'arm', 'wrist'];
const SITES_NEEDED: Readonly<Record<Routine, readonly MotionSite[]>> = {
  mounting: ['chest'],
  'arm-raise': ['arm', 'wrist'],
};
/** Posture is judged afresh only after a tilt of this much, so that breathing cannot rock it across a limit. */
const RETHINK_DEG = 3;
/** Someone who holds a pose sways and trembles by less than this, RMS. */
const STILL_ENOUGH_G = 0.08;

type Moment = Pick<BodyState, 'posture' | 'activity' | 'motionG' | 'armHeightCm'>;

/**
 * Everything that the accelerometers say of the body.
 *
 * Give the constructor `pressure.arm` of the PressureAnalyser: arm height and the arm-raise slope then reach pressure
 * by themselves. Call `step` before the pressure's, and `state` once a second.
 */
export class MotionAnalyser {
  private readonly sensors: readonly Accelerometer[];
  private readonly activity: ActivityClassifier;
  private readonly turns = new Turns();
  private readonly wornArm = new WornArm();
  private patient: PatientDetails = {};
  private mounting = DEFAULT_MOUNTING;
  private judged: { readonly up: Vector; readonly posture: Posture } | null = null;
  private moment: Moment = { posture: 'unknown', activity: null, motionG: {}, armHeightCm: null };
  private guide: Guide | null = null;

  constructor(
    channels: readonly Channel[],
    private nowS: number,
    private readonly emit: (event: RoutineEvent) => void,
    private readonly pressure: ArmPressure,
  ) {
    this.sensors = SITES.flatMap((site) => Accelerometer.at(site, channels, nowS) ?? []);
    this.activity = new ActivityClassifier(this.sensors);
  }

  get learnedMounting(): Mounting | null {
    return this.mounting === DEFAULT_MOUNTING ? null : this.mounting;
  }

  mount(mounting: Mounting): void {
    this.mounting = mounting;
    this.judged = null;
  }

  setPatient(details: PatientDetails): void {
    this.patient = details;
  }

  /** Starting a routine cancels one that is running. */
  obey(command: RoutineCommand): void {
    if (this.guide?.running) this.guide.end(this.nowS, { step: 'failed', reason: 'cancelled' });
    if (command.type === 'start') this.start(command.routine);
  }

  step({ samplesOf, endS }: Step): void {
    this.nowS = endS;
    for (const sensor of this.sensors) sensor.step(samplesOf);
    if (this.sensors.length > 0 && Number.isInteger(endS)) this.judgeSecond(endS);
  }

  state(nowS: number): BodyState {
    const { posture, activity, motionG, armHeightCm } = this.moment;
    const { postureChangedS, sinceTurnS, turns, secondsIn } = this.turns.state(nowS);
    const arm = this.patient.arm ?? this.wornArm.side ?? undefined;
    return { posture, activity, motionG, postureChangedS, sinceTurnS, turns, secondsIn, armHeightCm, arm };
  }

  private start(routine: Routine): void {
    const script =
      routine === 'arm-raise' ? armRaiseScript(this.pressure) : mountingScript((mounting) => this.mount(mounting));
    this.guide = new Guide(script, this.nowS, this.emit);
    const equipped = SITES_NEEDED[routine].every((site) => this.sensors.some((sensor) => sensor.site === site));
    if (equipped) this.guide.announce(this.nowS);
    else this.guide.end(this.nowS, { step: 'failed', reason: 'no-sensor' });
  }

  private judgeSecond(nowS: number): void {
    const seconds = this.sensors.map((sensor) => sensor.latest(1));
    const motionG: Partial<Record<MotionSite, number>> = {};
    const up: Record<MotionSite, Vector | null> = { chest: null, arm: null, wrist: null };
    this.sensors.forEach((sensor, n) => {
      if (seconds[n]) motionG[sensor.site] = seconds[n].motionG;
      up[sensor.site] = sensor.steadyUp(seconds[n]);
    });
    const activity = this.activity.update(nowS, seconds, this.mounting);
    const posture = activity === 'walking' ? 'upright' : this.postureAt(up.chest);
    const heightCm = up.arm && up.wrist && armHeightCm(up.arm, up.wrist, this.patient.heightCm);
    this.moment = { posture, activity, motionG, armHeightCm: heightCm };

    // Without a chest sensor no turn could be seen, so a walk must not start the clock.
    if (posture !== 'unknown' && 'chest' in motionG) this.turns.add(nowS, posture, activity === 'walking');
    if (up.chest) this.wornArm.add(posture, up.arm, dot(up.chest, this.mounting.headward));
    this.pressure.noteHeight(nowS, heightCm);
    if (!this.guide?.running) return;
    const still = (site: MotionSite): boolean => (motionG[site] ?? Infinity) < STILL_ENOUGH_G;
    this.guide.update(nowS, {
      chestUp: still('chest') ? up.chest : null,
      armHeightCm: still('wrist') ? heightCm : null,
    });
  }

  private postureAt(up: Vector | null): Posture | 'unknown' {
    if (!up) return 'unknown';
    if (!this.judged || angleDeg(up, this.judged.up) > RETHINK_DEG) {
      this.judged = { up, posture: postureOf(up, this.mounting) };
    }
    return this.judged.posture;
  }
}
