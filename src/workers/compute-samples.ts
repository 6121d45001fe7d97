import { samplesBefore, type Channel, type SampleBlock } from '../core/signals.ts';

/** `count` samples of a channel from sample number `first`, with NaN wherever the blocks have none. */
export function samplesIn(
  blocks: readonly SampleBlock[],
  channel: Channel,
  first: number,
  count: number,
): Float32Array {
  const samples = new Float32Array(count).fill(NaN);
  for (const block of blocks) {
    if (block.channel.id !== channel.id) continue;
    const offset = samplesBefore(block.startS, channel.rateHz) - first;
    if (offset < count) samples.set(block.samples.subarray(Math.max(0, -offset), count - offset), Math.max(0, offset));
  }
  return samples;
}
