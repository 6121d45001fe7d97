import { Random } from '../../core/dsp/random.ts';
import type { LedDrive } from '../../core/led-control/led-drive.ts';
import type { RoutineStep } from '../../core/motion/routines.ts';
import { type Channel, type SampleBlock, samplesBefore } from '../../core/signals.ts';
import type { DeviceCommand } from '../device.ts';
import { Body } from './body/body.ts';
import { Cooperation } from './cooperation.ts';
import { CuffWatchdog } from './cuff-watchdog.ts';
import { Cuff, type CuffControls } from './cuff.ts';
import { type Physiology, RESTING_ADULT } from './physiology.ts';
import { Sampler } from './sampler.ts';
import { Accelerometer } from './sensors/accelerometer.ts';
import { ArterialLine } from './sensors/arterial-line.ts';
import { CuffGauge } from './sensors/cuff-gauge.ts';
import { Ecg } from './sensors/ecg.ts';
import { CONVERTER, Oximeter } from './sensors/oximeter.ts';
import { Thermometer } from './sensors/thermometer.ts';
import { type ScriptStep, Steering } from './steering.ts';
import { STEP_RATE_HZ } from './step.ts';

export interface PatientOptions {
  readonly seed: number;
  /** How this patient differs from a resting adult. */
  readonly physiology?: Partial<Physiology>;
  readonly script?: readonly ScriptStep[];
}

/** A synthetic patient wearing a device. The same seed and commands give the same samples, however time is cut. */
export class SimulatedPatient {
  readonly converter = CONVERTER;
  readonly channels: readonly Channel[];
  private readonly steering: Steering;
  private readonly cooperation: Cooperation;
  private readonly pneumatics: Cuff;
  private readonly watchdog: CuffWatchdog;
  private readonly oximeter: Oximeter;
  private readonly body: Body;
  private readonly samplers: readonly Sampler[];
  private line: { readonly sampler: Sampler; readonly hear: (block: SampleBlock) => void } | null = null;
  private nowS = 0;
  private stepsBegun = 0;

  constructor({ seed, physiology, script = [] }: PatientOptions) {
    this.steering = new Steering({ ...RESTING_ADULT, ...physiology }, script);
    this.cooperation = new Cooperation(this.steering);
    const random = new Random(seed);
    // Movements and fibrillation draw from a stream of their own, so that they have no say in a seed's build.
    const episodes = new Random(~seed);
    this.pneumatics = new Cuff(this.steering.physiology);
    this.watchdog = new CuffWatchdog(this.pneumatics);
    this.body = new Body(this.steering.physiology, this.pneumatics, random, episodes);
    const ecg = new Ecg(this.body, random, episodes);
    this.oximeter = new Oximeter(this.body, random);
    this.samplers = [
      ecg,
      this.oximeter,
      new CuffGauge(this.body, this.pneumatics, random),
      new Accelerometer('chest', this.body, random),
      new Accelerometer('arm', this.body, random),
      new Accelerometer('wrist', this.body, random),
      new Thermometer(this.steering.physiology, random),
    ].map((sensor) => new Sampler(sensor));
    this.channels = this.samplers.flatMap((sampler) => sampler.channels);
  }

  /** The steered values at the latest sample, around which the signals vary. The monitor never sees it. */
  get truth(): Readonly<Physiology> {
    return { ...this.steering.physiology };
  }

  /** The pressure on the arm, whatever the gauge says. For tests. */
  get trueCuffMmHg(): number {
    return this.pneumatics.pressureMmHg.value;
  }

  /** The drive in force. */
  get leds(): LedDrive {
    return this.oximeter.drive;
  }

  /** Works the cuff by hand, past the link and the watchdog. */
  get cuff(): CuffControls {
    return this.pneumatics;
  }

  /** Before the first sample. The line is no part of the device, so its samples go only to `hear`. */
  insertArterialLine(hear: (block: SampleBlock) => void): Channel {
    this.line = { sampler: new Sampler(new ArterialLine(this.body)), hear };
    return this.line.sampler.channels[0];
  }

  send(command: DeviceCommand): void {
    if (!this.steering.physiology.linkUp) return;
    if (command.type === 'leds') this.oximeter.drive = command.drive;
    else this.watchdog.obey(command);
  }

  /** From now, numbers ramp over `overS` and the rest switches at once. */
  steer(change: Partial<Physiology>, overS = 0): void {
    this.steering.schedule({ t: this.nowS, change, overS });
    this.cooperation.keep(change);
  }

  /** Steers, and drops what is left of the script. */
  takeOver(change: Partial<Physiology>, overS: number): void {
    this.steer(change, overS);
    this.steering.dropScript();
  }

  /** Takes a guided routine's pose after a moment. Null ends the routine, and the patient goes back. */
  follow(step: RoutineStep | null): void {
    this.cooperation.follow(step, this.nowS);
  }

  /** The samples from the last call up to but not including `timeS`: one block for each channel that has any. */
  advanceTo(timeS: number): SampleBlock[] {
    if (!Number.isFinite(timeS)) throw new RangeError(`The simulated patient cannot advance to ${timeS} s`);
    if (timeS <= this.nowS) return [];
    const steps = samplesBefore(timeS, STEP_RATE_HZ);
    const endS = Math.min(timeS, steps / STEP_RATE_HZ);
    const blocks = this.samplers.flatMap((sampler) => sampler.open(endS));
    const arterial = this.line?.sampler.open(endS) ?? [];
    this.sampleStep();
    while (this.stepsBegun < steps) {
      this.beginStep();
      this.sampleStep();
    }
    this.nowS = timeS;
    for (const block of arterial) this.line?.hear(block);
    return blocks;
  }

  private beginStep(): void {
    const timeS = this.stepsBegun++ / STEP_RATE_HZ;
    this.steering.moveTo(timeS);
    this.watchdog.step(timeS);
    this.pneumatics.step(timeS);
    this.body.step(timeS);
  }

  private sampleStep(): void {
    for (const sampler of this.samplers) sampler.fillTo(this.stepsBegun / STEP_RATE_HZ);
    this.line?.sampler.fillTo(this.stepsBegun / STEP_RATE_HZ);
  }
}
