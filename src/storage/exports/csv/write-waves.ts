import type { Recording } from '../../../core/recording.ts';
import type { Channel, SampleBlock } from '../../../core/signals.ts';
import { labelFor, warnOfClocks } from '../labels.ts';
import { requireWaves, spanOf } from '../survey.ts';
import { oneLine, utf8 } from '../text.ts';
import { type ExportOptions, SYNTHETIC_NOTICE } from '../writer.ts';
import { END_OF_ROW, sampleCell, textCell } from './cells.ts';

/** Times are written to the microsecond, and samples at the same written time share a row. */
const TICKS_PER_S = 1e6;
/** A sample takes many times more room as text, and while it is being joined. */
const SPAN_SHARE = 1 / 8;

/** A row for each time at which any channel has a sample. A cell is empty between samples, and NaN for a missing one. */
export async function* writeWaves(recording: Recording, options: ExportOptions): AsyncGenerator<Uint8Array> {
  const { channels, durationS, synthetic } = recording;
  requireWaves(recording);
  warnOfClocks(channels, options);
  if (synthetic) yield utf8(`# ${SYNTHETIC_NOTICE}${END_OF_ROW}`);
  yield utf8(['time_s', ...channels.map(headingOf)].join(',') + END_OF_ROW);
  const spanS = Math.ceil(SPAN_SHARE * spanOf(recording));
  for (let fromS = 0; fromS < durationS; fromS += spanS) {
    const toS = Math.min(fromS + spanS, durationS);
    yield utf8(rowsOf(await recording.read(fromS, toS)));
    options.progress?.(toS / durationS);
  }
}

function headingOf(channel: Channel): string {
  const unit = oneLine(channel.unit);
  return textCell(labelFor(channel, oneLine) + (unit && ` (${unit})`));
}

function rowsOf(blocks: readonly SampleBlock[]): string {
  const firsts = blocks.map(({ channel, startS }) => Math.round(startS * channel.rateHz));
  const taken = blocks.map(() => 0);
  const nextTickOf = ({ channel, samples }: SampleBlock, k: number): number =>
    taken[k] < samples.length ? Math.round(((firsts[k] + taken[k]) / channel.rateHz) * TICKS_PER_S) : Infinity;
  const nextTicks = blocks.map(nextTickOf);
  let text = '';
  for (let tick = Math.min(...nextTicks); tick < Infinity; tick = Math.min(...nextTicks)) {
    text += tick / TICKS_PER_S;
    for (let k = 0; k < blocks.length; k++) {
      text += ',';
      if (nextTicks[k] !== tick) continue;
      text += sampleCell(blocks[k].samples[taken[k]++]);
      nextTicks[k] = nextTickOf(blocks[k], k);
    }
    text += END_OF_ROW;
  }
  return text;
}
