import { History } from '../dsp/history.ts';
import { mean, meanWithinOneSd } from '../dsp/statistics.ts';
import type { Measured } from '../readings.ts';
import type { MonitorSettings } from '../settings.ts';
import type { TimedRatio } from './motion-ratio.ts';
import { curveFor, saturation, THUMB_CURVE } from './probe-curve.ts';
import type { Probe } from './probe.ts';
import type { Pulse } from './pulse-detector.ts';
import { pulseRatio } from './pulse-ratio.ts';

/** The patent's rolling window. */
const WINDOW_S = 10;
/** A value is withdrawn this long after its last good pulse. */
const HOLD_S = 20;
const MIN_PULSES = 3;
/** Motion pulls the ratio toward 85 % long before it spoils a pulse's timing, so the ratio takes only the best. */
const MIN_RATIO_QUALITY = 0.95;
/** Fully saturated blood gives 0.3 to 0.5. Less than this is a red light that does not pulse, and would read 100 %. */
const MIN_RATIO = 0.15;

interface Sample {
  readonly t: number;
  readonly value: number;
  readonly quality: number;
}

/** The patent's average of a value that comes once a pulse, held for a while when pulses stop. */
class PulseAverage {
  latest: Sample | null = null;
  private readonly samples = new History<Sample>(WINDOW_S);

  add(sample: Sample): void {
    this.samples.add(sample);
    const { items } = this.samples;
    if (items.length < MIN_PULSES) return;
    const value = meanWithinOneSd(items.map((item) => item.value));
    this.latest = { t: sample.t, value, quality: mean(items.map((item) => item.quality)) };
  }

  clear(): void {
    this.samples.clear();
    this.latest = null;
  }

  read(nowS: number, source: string): Measured | null {
    if (!this.latest || nowS - this.latest.t > HOLD_S) return null;
    return { value: this.latest.value, source, quality: this.latest.quality, ageS: nowS - this.latest.t };
  }
}

/** SpO2 and perfusion. A value is never withheld for being low. */
export class Oximeter {
  private readonly ratio = new PulseAverage();
  private readonly height = new PulseAverage();

  constructor(private readonly probe: Probe) {}

  /** When the ratio was last renewed. */
  get renewedS(): number {
    return this.ratio.latest?.t ?? -Infinity;
  }

  addPulse(pulse: Pulse): void {
    const { t, quality } = pulse;
    const { light } = this.probe;
    if (!light) return;
    // The wave is absorbance, so its height is already a share of the light.
    this.height.add({ t, quality, value: 100 * pulse.height });
    const ratio = light.red ? pulseRatio(light.red, light.ir, pulse, this.ratio.latest?.value) : NaN;
    if (ratio > MIN_RATIO && quality >= MIN_RATIO_QUALITY) this.ratio.add({ t, quality, value: ratio });
  }

  /** A ratio that is already an average takes the place of the last. */
  addAverage({ t, ratio, quality }: TimedRatio): void {
    if (t > this.renewedS && ratio > MIN_RATIO) this.ratio.latest = { t, quality, value: ratio };
  }

  restart(): void {
    this.ratio.clear();
    this.height.clear();
  }

  spo2(nowS: number, { probeCurves, swapColours }: MonitorSettings): Measured | null {
    const ratio = this.ratio.read(nowS, this.probe.source);
    if (!ratio) return null;
    const curve = curveFor(probeCurves, this.probe.channels.main.probeOhms);
    const value = saturation(curve ?? THUMB_CURVE, swapColours ? 1 / ratio.value : ratio.value);
    const { source, quality, ageS } = ratio;
    if (curve && !swapColours) return { value, source, quality, ageS };
    return { value, source, quality, ageS, caveat: swapColours ? 'colours-swapped' : 'uncalibrated' };
  }

  perfusion(nowS: number, { swapColours }: MonitorSettings): Measured | null {
    const height = this.height.read(nowS, this.probe.source);
    return height && swapColours ? { ...height, value: height.value * (this.ratio.latest?.value ?? 1) } : height;
  }
}
