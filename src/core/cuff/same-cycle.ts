/** Another run may find a cuff cycle's start a little differently, and no two cycles begin this close together. */
const SAME_CYCLE_S = 2;

export function isSameCycle(startS: number, otherStartS: number): boolean {
  return Math.abs(startS - otherStartS) < SAME_CYCLE_S;
}
