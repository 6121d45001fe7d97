import { median, peakOffset } from '../core/dsp/statistics.ts';
import { findProbe, PULSE_RATE_HZ } from '../core/ppg/probe.ts';
import type { Pulse } from '../core/ppg/pulse-detector.ts';
import { CLEAN_CORRELATION, MATCH_REACH, PULSES_IN_FOOT } from '../core/ppg/pulse-template.ts';
import { EVIDENCE_S, MAX_DELAY_S, Pairing } from '../core/pressure/pairing.ts';
import type { ChartedRecording } from '../core/recording.ts';
import { rowOf, type EngineUsed } from '../gpu/engine.ts';
import { compute } from './compute.ts';
import { pulseWindows, steepestIndex } from './pulse-quality-windows.ts';

/** Each stretch has a template of its own, since a pulse's shape drifts over hours. */
const STRETCH_S = 600;
/** A pulse is found only once the wave after it is in. */
const RUN_OUT_S = 2;

export interface MatchedPulse {
  /** The R peak of its own beat. Null with no ECG on the probe's clock, for a poor match, or if no beat fits. */
  readonly rS: number | null;
  /** By the tangent at the steepest point. */
  readonly footS: number;
  /** By the matched filter. For a poor match it is `footS`. */
  readonly refinedFootS: number;
  /** From `rS` to the refined foot. */
  readonly transitMs: number | null;
  /** Correlation with the patient's template, from 0 to 1. */
  readonly match: number;
}

export interface PulseQuality {
  /** In order of time. There are none where samples are missing. */
  readonly pulses: readonly MatchedPulse[];
  /** Null if there was no pulse wave to work on. */
  readonly used: EngineUsed | null;
}

interface Fit {
  readonly footS: number;
  /** Where the template's steepest point lies when it fits best. */
  readonly alignedS: number;
  readonly match: number;
}

/** Every pulse whose foot lies from `fromS` up to `toS`, matched against the patient's template. */
export async function pulseQualityOf(recording: ChartedRecording, fromS: number, toS: number): Promise<PulseQuality> {
  const endS = Math.min(toS, recording.durationS);
  const stretches: PulseQuality[] = [];
  for (let startS = Math.max(0, fromS); startS < endS; startS += STRETCH_S) {
    stretches.push(await qualityOfStretch(recording, startS, Math.min(endS, startS + STRETCH_S)));
  }
  const used = stretches.findLast((stretch) => stretch.used)?.used ?? null;
  return { pulses: stretches.flatMap(({ pulses }) => pulses), used };
}

async function qualityOfStretch(recording: ChartedRecording, fromS: number, toS: number): Promise<PulseQuality> {
  // The pairing gets as long a run-up as it has in the live monitor.
  const startS = Math.max(0, Math.floor(fromS - EVIDENCE_S));
  const endS = Math.min(recording.durationS, toS + RUN_OUT_S);
  const blocks = await recording.read(startS, endS);
  const channels = blocks.filter(({ samples }) => samples.some(Number.isFinite)).map(({ channel }) => channel);
  const probe = findProbe(channels);
  if (!probe) return { pulses: [], used: null };

  const { pulses, job } = pulseWindows(blocks, probe, startS, endS);
  const { values, used } = await compute.match(job);
  const fits = pulses.map((pulse, row) => bestFit(pulse, rowOf(values, job.lags, row)));
  const comparable = channels.some(({ role, clock }) => role === 'ecg' && clock === probe.main.clock);
  const beatsS = comparable ? await recording.chart.beats(Math.max(0, startS - MAX_DELAY_S), endS) : [];
  const timed = timePulses(
    fits.filter(({ match }) => !Number.isNaN(match)),
    beatsS,
  );
  return { pulses: timed.filter(({ footS }) => footS >= fromS && footS < toS), used };
}

function bestFit(pulse: Pulse, correlations: Float32Array): Fit {
  let best = MATCH_REACH;
  for (let lag = 1; lag < correlations.length - 1; lag++) if (correlations[lag] > correlations[best]) best = lag;
  const [before, at, after] = correlations.subarray(best - 1, best + 2);
  const offset = peakOffset(before, at, after);
  return {
    footS: pulse.t,
    alignedS: (steepestIndex(pulse) + best - MATCH_REACH + offset) / PULSE_RATE_HZ,
    // The top of the parabola, or the match would depend on where the samples happened to fall.
    match: Math.min(1, at + ((after - before) * offset) / 4),
  };
}

function timePulses(fits: readonly Fit[], beatsS: readonly number[]): MatchedPulse[] {
  const pairing = new Pairing();
  const isClean = ({ match }: Fit): boolean => match >= CLEAN_CORRELATION;
  const footLeadsS = fits.filter(isClean).map(({ alignedS, footS }) => alignedS - footS);
  let cleanSoFar = 0;
  return fits.map((fit) => {
    const { footS, alignedS, match } = fit;
    if (!isClean(fit)) return { rS: null, footS, refinedFootS: footS, transitMs: null, match };
    // The foot's place in the template comes from the pulses on either side, so it follows a change of upstroke.
    const first = Math.max(0, cleanSoFar++ - PULSES_IN_FOOT / 2);
    const refinedFootS = alignedS - median(footLeadsS.slice(first, first + PULSES_IN_FOOT));
    const rS = pairing.pair(footS, beatsS);
    return { rS, footS, refinedFootS, transitMs: rS === null ? null : 1000 * (refinedFootS - rS), match };
  });
}
