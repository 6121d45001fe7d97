export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Takes out of `target`, in place, as much of `part` as it holds, and returns how much that was. */
export function removePart(target: Float64Array, part: Float64Array, energy = dot(part, part)): number {
  const share = energy > 0 ? dot(target, part) / energy : 0;
  for (let i = 0; i < target.length; i++) target[i] -= share * part[i];
  return share;
}

/** The sum of each value times the one `lag` later. */
export function laggedDot(values: Float64Array, lag: number): number {
  let sum = 0;
  for (let i = lag; i < values.length; i++) sum += values[i] * values[i - lag];
  return sum;
}
