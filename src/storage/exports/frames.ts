import type { Progress } from '../../core/progress.ts';
import type { Recording } from '../../core/recording.ts';
import { type Channel, type SampleBlock, samplesBefore } from '../../core/signals.ts';
import { spanOf } from './survey.ts';
import type { ExportOptions } from './writer.ts';

// EDF and WFDB both cut time into equal frames, each with a whole number of every channel's samples.

export interface Framing {
  readonly frameS: number;
  /** Samples in a frame, for each channel. */
  readonly counts: readonly number[];
  /** The largest share by which a channel's rate had to change. */
  readonly rateError: number;
}

/** The last frame is filled up with missing samples, so a longer one would add a gap that sounds an alarm. */
const LONGEST_FRAME_S = 10;
/** Less than a sample in a month at 500 Hz: the rounding in a printed rate, and no more. */
const SAME_RATE = 1e-10;

/** The lengths, up to `longestS`, that hold a whole number of the slowest channel's samples. There is at least one. */
export function frameLengthsS(channels: readonly Channel[], longestS = Infinity): number[] {
  const slowestHz = Math.min(...channels.map(({ rateHz }) => rateHz));
  const count = Math.max(1, Math.floor(Math.min(longestS, LONGEST_FRAME_S) * slowestHz));
  return Array.from({ length: count }, (_, k) => (k + 1) / slowestHz);
}

/** The first of the lengths that suits every rate, or else the one that comes nearest. */
export function chooseFraming(
  channels: readonly Channel[],
  lengthsS: readonly number[],
  options: ExportOptions,
): Framing {
  let best = framingOf(channels, lengthsS[0]);
  for (const frameS of lengthsS) {
    if (best.rateError < SAME_RATE) break;
    const framing = framingOf(channels, frameS);
    if (framing.rateError < best.rateError) best = framing;
  }
  channels.forEach(({ label, rateHz }, k) => {
    const writtenHz = best.counts[k] / best.frameS;
    if (Math.abs(writtenHz / rateHz - 1) < SAME_RATE) return;
    options.warn?.(
      `${label} is written at ${Number(writtenHz.toPrecision(12))} Hz, the nearest to its ${rateHz} Hz that the ` +
        'format allows. A sample is repeated or left out where that is needed to keep time.',
    );
  });
  return best;
}

function framingOf(channels: readonly Channel[], frameS: number): Framing {
  const counts = channels.map(({ rateHz }) => Math.max(1, Math.round(rateHz * frameS)));
  const rateError = Math.max(...channels.map(({ rateHz }, k) => Math.abs(counts[k] / frameS / rateHz - 1)));
  return { frameS, counts, rateError };
}

export function frameCountOf({ durationS }: Recording, { frameS }: Framing): number {
  return Math.max(1, samplesBefore(durationS, 1 / frameS));
}

export interface FrameBatch {
  readonly first: number;
  readonly count: number;
  /** For each channel, its samples of all these frames. */
  readonly samples: readonly Float32Array[];
}

export async function* framesIn(
  recording: Recording,
  framing: Framing,
  progress: Progress,
): AsyncGenerator<FrameBatch> {
  const { frameS, counts } = framing;
  const frameCount = frameCountOf(recording, framing);
  const batchFrames = Math.ceil(spanOf(recording) / frameS);
  // The nearest sample to a frame's edge may lie beyond it.
  const marginS = 1 / Math.min(...recording.channels.map(({ rateHz }) => rateHz));
  for (let first = 0; first < frameCount; first += batchFrames) {
    const count = Math.min(batchFrames, frameCount - first);
    const toS = Math.min((first + count) * frameS + marginS, recording.durationS);
    const blocks = await recording.read(Math.max(0, first * frameS - marginS), toS);
    const samples = blocks.map((block, k) => nearest(block, counts[k] / frameS, first * counts[k], count * counts[k]));
    yield { first, count, samples };
    progress((first + count) / frameCount);
  }
}

/** `count` samples from number `first` at `rateHz`, each the block's nearest in time, or missing beyond its end. */
function nearest(
  { channel, startS, samples }: SampleBlock,
  rateHz: number,
  first: number,
  count: number,
): Float32Array {
  const [stride, start] = [channel.rateHz / rateHz, Math.round(startS * channel.rateHz)];
  const picked = new Float32Array(count);
  for (let n = 0; n < count; n++) picked[n] = samples[Math.round((first + n) * stride) - start] ?? NaN;
  return picked;
}
