import type { Channel, Role, SampleBlock } from '../../core/signals.ts';
import { plethChannel } from '../../core/waves/display-waves.ts';
import { ECG_STYLE, LIGHT_STYLE } from '../../core/waves/wave-shaper.ts';
import { rangeOf, valueAt, type Marker, type Plot } from './plot.ts';

/** With more leads than this, the pleth would be pushed off the screen. */
const MAIN_LEADS = 2;

interface WaveLook {
  readonly colour: string;
  /** The least range that is drawn, in the channel's unit. */
  readonly leastSpan: number;
}

const LIGHT = { colour: '--oximetry', leastSpan: LIGHT_STYLE.minSpan };
const LOOKS: Readonly<Partial<Record<Role, WaveLook>>> = {
  ecg: { colour: '--ecg', leastSpan: ECG_STYLE.minSpan },
  pleth: { colour: '--oximetry', leastSpan: 1e-3 },
  red: LIGHT,
  ir: LIGHT,
  arterial: { colour: '--pressure', leastSpan: 40 },
  cuff: { colour: '--cuff', leastSpan: 10 },
  resp: { colour: '--breathing', leastSpan: 1e-3 },
  temp: { colour: '--temperature', leastSpan: 1 },
};

export function lookOf({ role, unit }: Channel): WaveLook {
  return (role && LOOKS[role]) ?? { colour: '--text-quiet', leastSpan: unit === 'g' ? 0.2 : 1e-3 };
}

const isLight = ({ role }: Channel): boolean => role === 'red' || role === 'ir';
export const waveUnitOf = (channel: Channel): string => (isLight(channel) ? '% absorbed' : channel.unit);

/** Those that a monitor would show, and then the rest. */
export function sortChannels(channels: readonly Channel[]): { main: Channel[]; other: Channel[] } {
  const withRole = (role: Role): Channel[] => channels.filter((channel) => channel.role === role);
  const pleth = plethChannel(channels);
  const main = [
    ...withRole('ecg').slice(0, MAIN_LEADS),
    ...(pleth ? [pleth] : []),
    ...withRole('arterial'),
    ...withRole('resp'),
  ];
  return { main, other: channels.filter((channel) => !main.includes(channel)) };
}

/** Unfiltered, so that marks and calipers fall on the samples as they were recorded. */
export function wavePlot(
  { channel, startS, samples }: SampleBlock,
  beatsS: readonly number[],
  feetS: readonly number[],
): Plot {
  const { colour, leastSpan } = lookOf(channel);
  const values = isLight(channel) ? absorbance(samples) : samples;
  const wave = { startS, stepS: 1 / channel.rateHz, traces: [{ colour, values }] };
  const markers: Marker[] = [
    ...beatsS.map((t) => ({ t, colour: '--text', shape: 'beat' }) as const),
    ...feetS.map((t) => ({ t, colour: '--transit', shape: 'foot', value: valueAt(wave, t) }) as const),
  ];
  return { ...wave, markers, range: rangeOf([values], leastSpan) };
}

/** Raw light falls in systole. This rises, in percent of the mean light. */
function absorbance(light: Float32Array): Float32Array {
  let [sum, count] = [0, 0];
  for (const sample of light) {
    if (!(sample > 0)) continue;
    sum += sample;
    count++;
  }
  const usual = sum / count;
  return light.map((sample) => (sample > 0 ? LIGHT_STYLE.convert(sample / usual) : NaN));
}

/** To a hundredth of the lane's height, or finer. */
export function sampleText(value: number, { range: [min, max] }: Plot): string {
  const decimals = Math.min(6, Math.max(0, Math.ceil(2 - Math.log10(max - min))));
  // Rounded first, or a value just under zero would keep its sign.
  return Number(value.toFixed(decimals)).toFixed(decimals).replace('-', '−');
}
