import FFT from 'fft.js';
import { peakOffset } from './statistics.ts';

export interface Spectrum {
  readonly binHz: number;
  /** From 0 Hz to half the rate. A sine with an amplitude of 1 peaks at 0 dB. */
  readonly levelsDb: readonly number[];
}

export interface Peak {
  readonly hz: number;
  readonly levelDb: number;
}

/** Fewer samples than this have no spectrum worth the name. */
const MIN_SAMPLES = 16;
/** With more missing than this, the spectrum is that of the gaps. */
const MIN_PRESENT_SHARE = 0.5;
/** Below the rounding of 32-bit samples, and above minus infinity. */
const FLOOR_DB = -200;
const MAINS_HZ = [50, 60];
/** Covers the grid's wander and a sampling clock that is 1% out. */
const MAINS_REACH_HZ = 0.7;
/** Hum stands this far above everything else within a few hertz. One harmonic among a heartbeat's many does not. */
const HUM = { aroundHz: 6, byDb: 8 };

/** The amplitude spectrum under a Hann window, without the mean. Null if the samples are too few, or flat. */
export function spectrumOf(samples: Float32Array, rateHz: number): Spectrum | null {
  const present = samples.filter(Number.isFinite);
  if (present.length < Math.max(MIN_SAMPLES, MIN_PRESENT_SHARE * samples.length)) return null;
  if (present.every((sample) => sample === present[0])) return null;

  const size = 2 ** Math.ceil(Math.log2(samples.length));
  const tapered = new Float64Array(size);
  taper(samples, hannWindow(samples.length), tapered);
  return { binHz: rateHz / size, levelsDb: Array.from(magnitudeMeter(size)(tapered), decibels) };
}

export function hannWindow(length: number): Float64Array {
  return Float64Array.from({ length }, (_, n) => Math.sin((Math.PI * (n + 0.5)) / length) ** 2);
}

/** Windows the samples less their mean, scaled so that the transform gives amplitudes. A missing one has no weight. */
export function taper(samples: Float32Array, window: Float64Array, into: Float32Array | Float64Array): void {
  let [totalWeight, sum] = [0, 0];
  for (let n = 0; n < samples.length; n++) {
    if (!Number.isFinite(samples[n])) continue;
    totalWeight += window[n];
    sum += window[n] * samples[n];
  }
  const [centre, scale] = [sum / totalWeight, 2 / totalWeight];
  for (let n = 0; n < samples.length; n++) {
    into[n] = Number.isFinite(samples[n]) ? scale * window[n] * (samples[n] - centre) : 0;
  }
}

/** Gives the magnitudes of a frame's transform from 0 Hz to half the rate, in an array that the next call reuses. */
export function magnitudeMeter(size: number): (frame: Float32Array | Float64Array) => Float64Array {
  const fft = new FFT(size);
  const transform = new Float64Array(2 * size);
  const magnitudes = new Float64Array(size / 2 + 1);
  return (frame) => {
    fft.realTransform(transform, frame);
    for (let bin = 0; bin < magnitudes.length; bin++) {
      magnitudes[bin] = Math.sqrt(transform[2 * bin] ** 2 + transform[2 * bin + 1] ** 2);
    }
    return magnitudes;
  };
}

export function decibels(amplitude: number): number {
  return Math.max(FLOOR_DB, 20 * Math.log10(amplitude));
}

/** The highest peak in a band, placed between bins. Null if the band holds only a slope. */
export function highestPeak({ binHz, levelsDb }: Spectrum, fromHz = 0, toHz = Infinity): Peak | null {
  let best: Peak | null = null;
  for (let bin = Math.max(1, Math.ceil(fromHz / binHz)); bin < levelsDb.length - 1 && bin * binHz <= toHz; bin++) {
    const [before, at, after] = [levelsDb[bin - 1], levelsDb[bin], levelsDb[bin + 1]];
    if (at <= before || at < after) continue;
    const offset = peakOffset(before, at, after);
    const levelDb = at + ((after - before) * offset) / 4;
    if (!best || levelDb > best.levelDb) best = { hz: (bin + offset) * binHz, levelDb };
  }
  return best;
}

/** A line at 50 or 60 Hz that stands clear of its surroundings. */
export function mainsHum(spectrum: Spectrum): Peak | null {
  const { binHz, levelsDb } = spectrum;
  const lines = MAINS_HZ.flatMap((mainsHz) => {
    const peak = highestPeak(spectrum, mainsHz - MAINS_REACH_HZ, mainsHz + MAINS_REACH_HZ);
    const around = levelsDb.filter((_, bin) => {
      const apartHz = Math.abs(bin * binHz - mainsHz);
      return apartHz > MAINS_REACH_HZ && apartHz <= HUM.aroundHz;
    });
    return peak && peak.levelDb >= Math.max(...around) + HUM.byDb ? [peak] : [];
  });
  return lines.sort((a, b) => b.levelDb - a.levelDb).at(0) ?? null;
}
