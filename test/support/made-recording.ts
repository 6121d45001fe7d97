import { samplesBefore } from '../../src/core/signals.ts';

/** A recording in memory. Each signal is a channel's fields, with `at(n)` to give its samples. */
export function madeRecording(signals, durationS, rest = {}) {
  const channels = signals.map((signal, k) => {
    const channel = { id: `${k}`, clock: 'one', role: null, ...signal };
    delete channel.at;
    return channel;
  });
  const blockOf = (channel, k, fromS, toS) => {
    const [first, end] = [fromS, toS].map((timeS) => samplesBefore(Math.min(timeS, durationS), channel.rateHz));
    const samples = new Float32Array(end - first).map((_, n) => signals[k].at(first + n));
    return { channel, startS: first / channel.rateHz, samples };
  };
  const read = async (fromS, toS) => channels.map((channel, k) => blockOf(channel, k, fromS, toS));
  return { name: 'made', durationS, channels, warnings: [], read, ...rest };
}

export function madeChart({ marks = [], rows = [], reports = [] }) {
  const within = (items) => async (fromS, toS) => items.filter(({ t }) => t >= fromS && t < toS);
  return { marks: async () => marks, rows: within(rows), reports: within(reports), beats: async () => [] };
}

const NONE = 'no-sensor';

export function madeRow(t, values = {}, rest = {}) {
  const withheld = { hr: NONE, pr: NONE, spo2: NONE, perfusion: NONE, rr: NONE, temp: NONE, pttMs: NONE };
  return {
    t,
    values: { ...withheld, sys: NONE, dia: NONE, map: NONE, ...values },
    ...{ posture: null, activity: null, temperatureSite: 'skin', calibration: 'none' },
    ...rest,
  };
}
