import type { Checkpoint } from '../storage/checkpoint-format.ts';
import type { Resumable } from './recorder-protocol.ts';

/** A checkpoint's clock is put right whenever it is this far out, so a smaller step back means nothing. */
export const CLOCK_SLACK_S = 2;

/** Where the source's time has got to, when a recording holds `heldS` seconds and the system clock reads `nowMs`. */
export function gapSince(
  { clock, offsetS }: Checkpoint,
  heldS: number,
  nowMs: number,
): Pick<Resumable, 'nowS' | 'gapS'> {
  const reachedS = Math.max(offsetS + heldS, clock.t);
  const gapS = clock.t + (nowMs - clock.wallMs) / 1000 - reachedS;
  const knownS = gapS < -CLOCK_SLACK_S ? null : Math.max(0, gapS);
  return { nowS: Math.ceil(reachedS + (knownS ?? 0)), gapS: knownS };
}
