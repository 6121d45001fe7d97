export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

/** NaN for no values, as are the other averages here. */
export function mean(values: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export function standardDeviation(values: readonly number[]): number {
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2;
  return Math.sqrt(sum / values.length);
}

/** The value that `share` (0 to 1) of the values lie below, interpolated. */
export function quantile(values: readonly number[], share: number): number {
  if (values.length === 0) return NaN;
  const sorted = inOrder(values);
  const position = share * (values.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** Up to this many values, sorting by insertion is quicker than making an array for the engine to sort. */
const FEW_VALUES = 64;
const fewInOrder = new Float64Array(FEW_VALUES);

/** Rising, with NaN last. The result may be longer than `values`, and holds only until the next call. */
function inOrder(values: readonly number[]): Float64Array {
  if (values.length > FEW_VALUES) return new Float64Array(values).sort();
  for (let count = 0; count < values.length; count++) {
    const value = values[count];
    let slot = count;
    if (!Number.isNaN(value))
      for (; slot > 0 && !(fewInOrder[slot - 1] <= value); slot--) fewInOrder[slot] = fewInOrder[slot - 1];
    fewInOrder[slot] = value;
  }
  return fewInOrder;
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

/** The patent's rolling average: drop the values beyond one standard deviation of the mean, and average the rest. */
export function meanWithinOneSd(values: readonly number[]): number {
  const centre = mean(values);
  const spread = standardDeviation(values);
  const kept = values.filter((value) => Math.abs(value - centre) <= spread);
  // With two distinct values both lie exactly one SD away, and rounding can drop them all.
  return kept.length * 2 >= values.length ? mean(kept) : centre;
}

/** Where the parabola through three evenly spaced points peaks, in samples from the middle one. */
export function peakOffset(before: number, at: number, after: number): number {
  const curvature = before - 2 * at + after;
  return curvature === 0 ? 0 : clamp((before - after) / (2 * curvature), -0.5, 0.5);
}
