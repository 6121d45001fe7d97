import { History } from '../dsp/history.ts';
import { clamp, mean, meanWithinOneSd, median, standardDeviation } from '../dsp/statistics.ts';
import type { Transit } from './transit-timer.ts';

/** The patent's window, which grows from the first to the second figure as timing gets noisier. */
const WINDOW_S = { clean: 20, noisy: 40 };
/** The window aims at this standard error, which is about 1 mmHg. */
const WANTED_ERROR_MS = 1;
/** Transit to the thumb is over by now, so a later pulse has been through another monitor's buffer. */
const LONGEST_TRUE_TRANSIT_MS = 400;
/** Such buffers slip and catch up by tens of milliseconds, over a minute or more. */
const BUFFERED_WINDOW_S = 80;
/** A value is withdrawn this long after its last good pulse. */
const HOLD_S = 20;
const MIN_TRANSITS = 5;

/** The state of the circulation over the last while, as far as beats and pulses show it. */
export interface TransitSummary {
  /** The newest beat in it. */
  readonly t: number;
  readonly pttMs: number;
  readonly intervalS: number;
  /** The pleth came by way of another monitor, so `pttMs` includes a delay that wanders. */
  readonly buffered: boolean;
  readonly quality: number;
  /** Over the same beats as `pttMs`. Null if the sensors cannot tell. */
  readonly armHeightCm: number | null;
}

interface PlacedTransit extends Transit {
  readonly armHeightCm: number | null;
}

export class TransitAverage {
  private readonly transits = new History<PlacedTransit>(BUFFERED_WINDOW_S);

  add(transit: Transit, armHeightCm: number | null): void {
    this.transits.add({ armHeightCm, ...transit });
  }

  clear(): void {
    this.transits.clear();
  }

  summary(nowS: number): TransitSummary | null {
    const { last } = this.transits;
    if (!last || nowS - last.t > HOLD_S) return null;
    const widest = this.transits.since(last.t - WINDOW_S.noisy).map((transit) => transit.pttMs);
    if (widest.length < MIN_TRANSITS) return null;
    const buffered = mean(widest) > LONGEST_TRUE_TRANSIT_MS;
    const used = this.transits.since(last.t - (buffered ? BUFFERED_WINDOW_S : windowS(widest, last.intervalS)));
    if (used.length < MIN_TRANSITS) return null;
    const pttsMs = used.map((transit) => transit.pttMs);
    return {
      t: last.t,
      // A buffer's sawtooth cancels only in a plain mean: trimming cuts its teeth unevenly.
      pttMs: buffered ? mean(pttsMs) : meanWithinOneSd(pttsMs),
      intervalS: mean(used.map((transit) => transit.intervalS)),
      buffered,
      quality: mean(used.map((transit) => transit.pulse.quality)),
      armHeightCm: meanHeightCm(used, mean(pttsMs), buffered ? Infinity : standardDeviation(pttsMs)),
    };
  }
}

/** Keeps the beats that the mean transit time does, or the two would disagree for a while after the arm moves. */
function meanHeightCm(transits: readonly PlacedTransit[], centreMs: number, reachMs: number): number | null {
  if (transits.every(({ armHeightCm }) => armHeightCm === null)) return null;
  const near = transits.filter(({ pttMs }) => Math.abs(pttMs - centreMs) <= reachMs);
  const kept = near.length * 2 >= transits.length ? near : transits;
  const heightsCm = kept.map(({ armHeightCm }) => armHeightCm).filter((heightCm) => heightCm !== null);
  return heightsCm.length > 0 ? mean(heightsCm) : null;
}

function windowS(pttsMs: readonly number[], intervalS: number): number {
  // For normal noise, the median change between neighbours is within 5 % of the SD, and a trend does not inflate it.
  const noiseMs = median(pttsMs.slice(1).map((pttMs, i) => Math.abs(pttMs - pttsMs[i])));
  return clamp((noiseMs / WANTED_ERROR_MS) ** 2 * intervalS, WINDOW_S.clean, WINDOW_S.noisy);
}
