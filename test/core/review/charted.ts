import { analyseRecording } from '../../../src/core/analyse-recording.ts';
import { samplesBefore } from '../../../src/core/signals.ts';
import { vitalsRowOf } from '../../../src/core/vitals-row.ts';

export const on = (t, id, priority = 'medium') => ({ type: 'alarm', t, id, state: 'on', priority });
export const off = (t, id) => ({ ...on(t, id), state: 'off' });
export const noProgress = () => {};

export function lineBlock(durationS, mmHgAt, rateHz = 125) {
  const channel = { id: 'abp', label: 'ABP', role: 'arterial', unit: 'mmHg', rateHz, clock: 'line' };
  return {
    channel,
    startS: 0,
    samples: Float32Array.from({ length: durationS * rateHz }, (_, n) => mmHgAt(n / rateHz)),
  };
}

/** A recording in memory, from one block for each channel. */
export function charted(durationS, { blocks = [], marks = [], rows = [] }) {
  return {
    name: 'Bed 7',
    durationS,
    channels: blocks.map(({ channel }) => channel),
    warnings: [],
    read: async (fromS, toS) =>
      blocks.map(({ channel, samples }) => {
        const [from, to] = [fromS, toS].map((t) => samplesBefore(t, channel.rateHz));
        return { channel, startS: from / channel.rateHz, samples: samples.subarray(from, to) };
      }),
    chart: {
      marks: async () => marks,
      rows: async (fromS, toS) => rows.filter(({ t }) => t >= fromS && t < toS),
      reports: async () => [],
      trend: async () => null,
    },
  };
}

/** With the chart that monitoring it would have left, given what its users did. */
export async function recorded(durationS, blocks, done = []) {
  const [marks, rows] = [done.filter(({ type }) => type !== 'reading'), []];
  for await (const { events } of analyseRecording(charted(durationS, { blocks, marks: done }))) {
    rows.push(...events.filter(({ type }) => type === 'vitals').map(vitalsRowOf));
    marks.push(...events.filter(({ type }) => type === 'alarm' || type === 'reading'));
  }
  return charted(durationS, { blocks, rows, marks: marks.sort((a, b) => a.t - b.t) });
}
