import { samplesBefore } from '../../src/core/signals.ts';

/** Whole-length blocks as a recording, with a chart that knows only its beats. */
export function charted(blocks, beatsS = []) {
  const cut = ({ channel, samples }, fromS, toS) => {
    const first = samplesBefore(fromS, channel.rateHz);
    return {
      channel,
      startS: first / channel.rateHz,
      samples: samples.slice(first, samplesBefore(toS, channel.rateHz)),
    };
  };
  return {
    channels: blocks.map(({ channel }) => channel),
    durationS: blocks[0].samples.length / blocks[0].channel.rateHz,
    read: async (fromS, toS) => blocks.map((block) => cut(block, fromS, toS)),
    chart: { beats: async (fromS, toS) => beatsS.filter((t) => t >= fromS && t < toS) },
  };
}
