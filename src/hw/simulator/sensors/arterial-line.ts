import type { Body } from '../body/body.ts';
import type { Ejection } from '../body/circulation.ts';
import { bell, smoothStep } from '../wave-table.ts';
import type { Sensor } from './sensor.ts';

/** Times are shares of the mean interval. Together they put the mean a third of the way up the pulse, as the body has it. */
const UPSTROKE = 0.14;
const RUN_OFF_POWER = 2.45;
const DICROTIC_WAVE = { at: 0.46, sd: 0.045, height: 0.12 };

/** A perfect line in the arm without the cuff, at the level of the heart: it shows each beat's true pressures. */
export class ArterialLine implements Sensor {
  readonly rateHz = 125;
  readonly labels = ['ABP'];
  readonly unit = 'mmHg';
  private current: Ejection | null = null;
  private footMmHg: number;
  private levelMmHg: number;

  constructor(private readonly body: Body) {
    this.footMmHg = this.levelMmHg = body.physiology.diaMmHg;
  }

  sample(timeS: number, values: Float64Array): void {
    const { latest } = this.body.circulation;
    if (latest && latest !== this.current && timeS >= latest.cuffFootS) {
      this.current = latest;
      this.footMmHg = this.levelMmHg;
    }
    if (this.current) this.levelMmHg = this.pressureMmHg(this.current, timeS);
    values[0] = this.levelMmHg;
  }

  private pressureMmHg({ beat, pressure: { sys, dia }, cuffFootS }: Ejection, timeS: number): number {
    const phase = (timeS - cuffFootS) / beat.meanIntervalS;
    if (phase < UPSTROKE) return this.footMmHg + (sys - this.footMmHg) * smoothStep(phase / UPSTROKE);
    const runOff = Math.max(0, (1 - phase) / (1 - UPSTROKE)) ** RUN_OFF_POWER;
    return dia + (sys - dia) * (runOff + DICROTIC_WAVE.height * bell(phase - DICROTIC_WAVE.at, DICROTIC_WAVE.sd));
  }
}
