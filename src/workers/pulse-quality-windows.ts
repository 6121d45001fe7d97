import { clamp, median } from '../core/dsp/statistics.ts';
import { Trace } from '../core/dsp/trace.ts';
import { Probe, PULSE_RATE_HZ, type ProbeChannels } from '../core/ppg/probe.ts';
import { PulseDetector, type Pulse } from '../core/ppg/pulse-detector.ts';
import {
  CLEAN_CORRELATION,
  MATCH_REACH,
  PULSES_IN_TEMPLATE,
  PulseTemplate,
  TEMPLATE_LEAD,
  TEMPLATE_TAIL,
} from '../core/ppg/pulse-template.ts';
import { SLOPE_REACH, slopeAt } from '../core/ppg/upstroke.ts';
import { samplesBefore, type SampleBlock } from '../core/signals.ts';
import { rowOf, type MatchJob } from '../gpu/engine.ts';
import { samplesIn } from './compute-samples.ts';

/** Well within what the probe keeps. */
const STEP_S = 10;
const LAGS = 2 * MATCH_REACH + 1;
const WINDOW_SIZE = TEMPLATE_LEAD + TEMPLATE_TAIL + LAGS - 1;

/** The pulses as the live monitor finds them, and the job of matching them all. Lag `MATCH_REACH` is `steepestIndex`. */
export function pulseWindows(
  blocks: readonly SampleBlock[],
  channels: ProbeChannels,
  fromS: number,
  toS: number,
): { pulses: Pulse[]; job: MatchJob } {
  const running = new PulseTemplate();
  const { pulses, slope } = findPulses(blocks, new Probe(channels, fromS), running, fromS, toS);
  const windows = new Float32Array(pulses.length * WINDOW_SIZE);
  pulses.forEach((pulse, row) => {
    const [window, first] = [rowOf(windows, WINDOW_SIZE, row), steepestIndex(pulse) - TEMPLATE_LEAD - MATCH_REACH];
    for (let i = 0; i < WINDOW_SIZE; i++) window[i] = slope.at(first + i) / pulse.steepness;
  });
  const lengths = Uint32Array.from(pulses, (pulse, row) => TEMPLATE_LEAD + ownTail(pulse, pulses.at(row + 1)));
  const clean = pulses.filter(({ quality }) => quality >= CLEAN_CORRELATION);
  const template = clean.length < PULSES_IN_TEMPLATE ? new Float32Array(running.shape) : medianShape(clean, slope);
  return { pulses, job: { template, lags: LAGS, windows, lengths } };
}

export function steepestIndex({ steepestS }: Pulse): number {
  return Math.round(steepestS * PULSE_RATE_HZ);
}

function findPulses(
  blocks: readonly SampleBlock[],
  probe: Probe,
  template: PulseTemplate,
  fromS: number,
  toS: number,
): { pulses: Pulse[]; slope: Trace } {
  const detector = new PulseDetector(probe.wave, template);
  const slope = new Trace(PULSE_RATE_HZ, fromS, toS - fromS + STEP_S);
  const pulses: Pulse[] = [];
  for (let startS = fromS; startS < toS; startS += STEP_S) {
    probe.step((channel) => {
      const first = samplesBefore(startS, channel.rateHz);
      return samplesIn(blocks, channel, first, samplesBefore(startS + STEP_S, channel.rateHz) - first);
    });
    pulses.push(...detector.step(true));
    while (slope.end + SLOPE_REACH < probe.wave.end) slope.append(slopeAt(probe.wave, slope.end));
  }
  return { pulses, slope };
}

/** In a fast rhythm the next pulse begins before the template ends, and is left out of the comparison. */
function ownTail(pulse: Pulse, next: Pulse | undefined): number {
  const untilNext = Math.round((next?.t ?? Infinity) * PULSE_RATE_HZ) - steepestIndex(pulse);
  return clamp(untilNext, TEMPLATE_LEAD, TEMPLATE_TAIL);
}

/** The live template knows only the last few pulses. With hindsight all can vote, and a burst of motion bends nothing. */
function medianShape(pulses: readonly Pulse[], slope: Trace): Float32Array {
  return Float32Array.from({ length: TEMPLATE_LEAD + TEMPLATE_TAIL }, (_, i) => {
    const values = pulses.map(
      ({ steepestS, steepness }) => slope.between(steepestS * PULSE_RATE_HZ + i - TEMPLATE_LEAD) / steepness,
    );
    return median(values.filter(Number.isFinite));
  });
}
