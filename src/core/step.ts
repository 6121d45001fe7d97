import type { Beat } from './ecg/beat.ts';
import type { Channel } from './signals.ts';

/** Analysis runs on this fixed grid of the samples' own time, which is why the cutting of blocks cannot matter. */
export const STEP_S = 0.25;

/** What every analyser is given, once for each step. */
export interface Step {
  readonly endS: number;
  /** A channel's samples since the last step. NaN is missing, and the array is reused. */
  readonly samplesOf: (channel: Channel) => Float32Array;
  /** The beats that became final in this step. */
  readonly beats: readonly Beat[];
  /** Every beat before this time has been given. Without an ECG it is `endS`. */
  readonly beatsSettledS: number;
  /** Whether the hand with the probe moved at any time between the two, in the last half minute. */
  readonly handMoved: (fromS: number, toS: number) => boolean;
  /** See `MonitorOptions`. */
  readonly unattended?: boolean;
}
