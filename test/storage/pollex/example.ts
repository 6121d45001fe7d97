import { DEFAULT_SETTINGS } from '../../../src/core/settings.ts';
import { samplesBefore } from '../../../src/core/signals.ts';

// The version 1 fixtures hold the first 70 s of this made-up recording, so none of it may change.

export const ECG = { id: 'a/II', label: 'II', role: 'ecg', unit: 'mV', rateHz: 50, clock: 'a', device: "Ann's patch" };
export const TEMP = { id: 'b/T', label: 'TEMP', role: 'temp', unit: '°C', rateHz: 1, clock: 'b' };
export const FACTS = { title: 'Ann in bed 4', origin: 'live', synthetic: true, startMs: 1_700_000_000_000 };

const fitless = { points: [], fit: null };
const envelope = { points: [{ appliedMmHg: 90.5, heightMmHg: NaN, dropped: true }], fit: null };
const cycle = { type: 'cuff', kind: 'inflation', evidence: { envelope, pleth: fitless, transit: fitless } };
const basis = { sys: 'no-pleth', dia: 'envelope', slope: 'no-pleth' };

export const MARKS = [
  { type: 'settings', t: 0, settings: { ...DEFAULT_SETTINGS, calibrationIntervalH: 6 } },
  { type: 'patient', t: 0, details: { ageYears: 71, sex: 'female' }, identity: { name: 'Ann', id: '7' } },
  { type: 'alarm', t: 3, id: 'asystole', state: 'on', priority: 'high' },
  { type: 'log', t: 4, text: 'Ann was checked', priority: null },
  { type: 'alarm-held', t: 5, id: 'vt', reason: 'walking' },
  { type: 'reading', t: 6, reading: { t: 5, sys: 120, dia: 80 }, used: true },
  { ...cycle, t: 40, startS: 10, sys: 121.5, dia: 79, map: 93, slope: null, confidence: 0.7, basis },
  { type: 'cuff-discarded', t: 41, startS: 10 },
  { ...cycle, t: 62, startS: 45, error: 'motion' },
  { type: 'note', t: 65, id: 'n', text: 'Ann is asleep' },
];

export function sampleOf(channel, n) {
  if (channel.role === 'temp') return Math.fround(36 + (n % 7) * 0.01);
  return n % 1000 >= 990 ? NaN : Math.fround((((n * n) % 23) + 3 * Math.abs((n % 50) - 25) - 40) / 200);
}

function rowAt(t) {
  const values = { hr: 60 + (t % 9), pr: 'probe-off', spo2: 97, perfusion: 1.15, rr: t < 30 ? 'learning' : 14 };
  return {
    t,
    values: { ...values, temp: 36.6, pttMs: 201.3, sys: 120, dia: 80, map: 'not-calibrated' },
    ...(t >= 10 && { caveats: { spo2: [t < 50 ? 'uncalibrated' : 'colours-swapped'], temp: ['reported', 'held'] } }),
    posture: t < 20 ? null : 'left',
    activity: t === 33 ? 'falling' : 'resting',
    temperatureSite: 'skin',
    calibration: 'valid',
  };
}

/** What happens from `fromS` up to `toS`. */
export function stretch(fromS, toS, channels = [ECG, TEMP]) {
  const wholeS = Array.from({ length: Math.ceil(toS) - Math.ceil(fromS) }, (_, n) => Math.ceil(fromS) + n);
  return {
    channels,
    blocks: channels.map((channel) => {
      const [first, end] = [fromS, toS].map((timeS) => samplesBefore(timeS, channel.rateHz));
      const samples = Float32Array.from({ length: end - first }, (_, n) => sampleOf(channel, first + n));
      return { channel, startS: first / channel.rateHz, samples };
    }),
    rows: wholeS.map(rowAt),
    beatsS: wholeS.map((t) => t + 1 / 3),
    reports: wholeS.filter((t) => t % 30 === 0).map((t) => ({ kind: 'battery', t, device: ECG.device, percent: 80 })),
    marks: MARKS.filter(({ t }) => t >= fromS && t < toS),
    annotations: fromS === 0 ? [{ timeS: 0.25, label: '+', note: '(AFIB', annotator: 'atr' }] : [],
  };
}

/** Everything in a recording, in the shape of `stretch`. */
export async function contentsOf(recording) {
  const { channels, chart } = recording;
  return {
    channels,
    blocks: await recording.read(0, Infinity),
    rows: await chart.rows(0, Infinity),
    beatsS: await chart.beats(0, Infinity),
    reports: await chart.reports(0, Infinity),
    marks: await chart.marks(),
    annotations: (await recording.annotations?.()) ?? [],
  };
}

export function exampleRecording(durationS) {
  const span = (fromS, toS) => stretch(Math.max(0, fromS), Math.min(toS, durationS));
  const part = (name) => async (fromS, toS) => span(fromS, toS)[name];
  return {
    name: FACTS.title,
    startMs: FACTS.startMs,
    synthetic: true,
    durationS,
    channels: [ECG, TEMP],
    warnings: [],
    read: part('blocks'),
    annotations: async () => span(0, 1).annotations,
    chart: { marks: async () => MARKS, rows: part('rows'), beats: part('beatsS'), reports: part('reports') },
  };
}

/** For comparing with a fixture, whose settings are the defaults of its day. */
export function withoutDefaults({ marks, ...rest }) {
  return { ...rest, marks: marks.map((mark) => mark.settings?.calibrationIntervalH ?? mark) };
}
