import { decibels, hannWindow, taper } from '../core/dsp/spectrum.ts';
import { clamp } from '../core/dsp/statistics.ts';
import type { Recording } from '../core/recording.ts';
import type { Channel } from '../core/signals.ts';
import { binCount, hasGap, MAX_FRAME_SIZE, rowOf, type EngineUsed } from '../gpu/engine.ts';
import { samplesIn } from './compute-samples.ts';
import { compute } from './compute.ts';

/** Several beats, so that the heart rate and its harmonics stand apart. */
const WINDOW_S = 8;
const MIN_FRAME_SIZE = 16;
/** More than any screen has pixels for. */
const MAX_COLUMNS = 4096;
/** Bounds the memory that one read takes. */
const LONGEST_READ_S = 300;

export interface Spectrogram {
  readonly channel: Channel;
  /** The columns share this span equally. Each is the spectrum of the `windowS` around its middle. */
  readonly fromS: number;
  readonly toS: number;
  readonly columns: number;
  readonly windowS: number;
  /** From 0 Hz to half the rate. */
  readonly bins: number;
  readonly binHz: number;
  /** Column by column. A sine with an amplitude of 1 peaks at 0 dB. A column that lacks any sample is all NaN. */
  readonly levelsDb: Float32Array;
  readonly used: EngineUsed;
}

/** Only the samples under the columns are read, so a day costs no more than an hour or two. */
export async function spectrogramOf(
  recording: Pick<Recording, 'channels' | 'durationS' | 'read'>,
  channelId: string,
  fromS: number,
  toS: number,
  columns: number,
): Promise<Spectrogram> {
  const channel = recording.channels.find(({ id }) => id === channelId);
  if (!channel) throw new Error(`The recording has no channel "${channelId}".`);
  if (!(Number.isInteger(columns) && columns >= 1 && columns <= MAX_COLUMNS)) {
    throw new RangeError(`A spectrogram has from 1 to ${MAX_COLUMNS} columns, not ${columns}.`);
  }
  if (!(toS > fromS)) throw new RangeError(`A spectrogram cannot run from ${fromS} s to ${toS} s.`);
  const { rateHz } = channel;
  const size = frameSize(rateHz);
  const firsts = Array.from({ length: columns }, (_, column) =>
    Math.round((fromS + ((column + 0.5) / columns) * (toS - fromS)) * rateHz - size / 2),
  );

  const window = hannWindow(size);
  const frames = new Float32Array(columns * size).fill(NaN);
  for (const run of runsOf(firsts, size, LONGEST_READ_S * rateHz)) {
    const startS = Math.max(0, firsts[run[0]] / rateHz);
    const endS = Math.min(recording.durationS, (firsts[run[run.length - 1]] + size) / rateHz);
    const blocks = endS > startS ? await recording.read(startS, endS) : [];
    for (const column of run) {
      const samples = samplesIn(blocks, channel, firsts[column], size);
      // The edges of a gap would spread over every frequency, and pass for interference.
      if (!hasGap(samples)) taper(samples, window, rowOf(frames, size, column));
    }
  }
  const { values, used } = await compute.spectra({ frames, size });
  const grid = { columns, windowS: size / rateHz, bins: binCount(size), binHz: rateHz / size };
  return { channel, fromS, toS, ...grid, levelsDb: values.map(decibels), used };
}

/** The newest `spanS` of a live channel for which whole windows are in. */
export function latestSpectrogram(
  channel: Channel,
  samples: Float32Array,
  spanS: number,
  columns: number,
): Promise<Spectrogram> {
  const durationS = samples.length / channel.rateHz;
  const toS = durationS - frameSize(channel.rateHz) / channel.rateHz / 2;
  const recording = { channels: [channel], durationS, read: async () => [{ channel, startS: 0, samples }] };
  return spectrogramOf(recording, channel.id, toS - spanS, toS, columns);
}

function frameSize(rateHz: number): number {
  return clamp(2 ** Math.round(Math.log2(WINDOW_S * rateHz)), MIN_FRAME_SIZE, MAX_FRAME_SIZE);
}

/** Groups the columns whose frames lie close enough to be read together. */
function runsOf(firsts: readonly number[], size: number, longest: number): number[][] {
  const runs: number[][] = [];
  firsts.forEach((first, column) => {
    const run = runs.at(-1);
    if (run && first - firsts[column - 1] <= 2 * size && first - firsts[run[0]] <= longest) run.push(column);
    else runs.push([column]);
  });
  return runs;
}
