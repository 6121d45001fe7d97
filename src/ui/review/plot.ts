/** Evenly spaced values. NaN is a gap. */
export interface Trace {
  /** A design token. */
  readonly colour: string;
  readonly values: Float32Array;
  /** The lowest and highest that each value stands for. */
  readonly spread?: { readonly min: Float32Array; readonly max: Float32Array };
  readonly dashed?: boolean;
}

export type Marker = { readonly t: number; readonly colour: string } & (
  | { readonly shape: 'beat' }
  | { readonly shape: 'foot' | 'dot'; readonly value: number }
  | { readonly shape: 'cuff' | 'entry'; readonly value: number; readonly low: number }
);

/** What one lane draws. Value `n` of each trace is at `startS + n * stepS`. */
export interface Plot {
  readonly startS: number;
  readonly stepS: number;
  readonly traces: readonly Trace[];
  readonly markers: readonly Marker[];
  readonly range: readonly [min: number, max: number];
}

/** Room above and below, as a share of the values' range. */
const MARGIN = 0.12;

/** Holds every value, so nothing is clipped, and spans at least `leastSpan`, so that noise does not look like news. */
export function rangeOf(values: readonly ArrayLike<number>[], leastSpan: number): Plot['range'] {
  let [min, max] = [Infinity, -Infinity];
  for (const each of values) {
    for (let n = 0; n < each.length; n++) {
      if (!Number.isFinite(each[n])) continue;
      min = Math.min(min, each[n]);
      max = Math.max(max, each[n]);
    }
  }
  if (min > max) return [NaN, NaN];
  const half = Math.max(max - min, leastSpan) * (0.5 + MARGIN);
  return [(min + max) / 2 - half, (min + max) / 2 + half];
}

/** The first trace's value nearest to `t`, or NaN. */
export function valueAt({ startS, stepS, traces }: Omit<Plot, 'markers' | 'range'>, t: number): number {
  return traces[0].values[Math.round((t - startS) / stepS)] ?? NaN;
}
