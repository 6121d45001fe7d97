/** What cut a cycle short. Each one ends in venting. */
export type CuffFaultCode =
  | 'over-pressure'
  /** The arm has been under pressure for too long. */
  | 'over-time'
  | 'leak'
  | 'blocked-hose'
  | 'not-attached'
  /** Pressure samples stopped, or the link to the device was lost. */
  | 'no-pressure-signal'
  | 'page-stalled'
  /** The valve was told to open and the pressure stayed up: the cuff must be taken off by hand. */
  | 'vent-failed';

export interface CuffFault {
  readonly code: CuffFaultCode;
  readonly t: number;
}

type InflationKind = 'full' | 'partial';

/** `resting` is the pause that the arm is owed after a cycle. A cycle asked for in it starts when it ends. */
export type CuffPhase = 'idle' | 'inflating' | 'venting' | 'resting';

/** Why a cycle runs. */
export type CycleCause = 'first' | 'interval' | 'due' | 'button' | 'retry';

export interface PlannedCycle {
  readonly t: number;
  readonly kind: InflationKind;
  readonly cause: CycleCause;
}

/** Times are the samples' own. */
export interface CuffState {
  readonly phase: CuffPhase;
  /** Null while pressure samples are missing. */
  readonly pressureMmHg: number | null;
  /** The cycle that is inflating or venting. `attempt` is 1, or 2 for the one retry. */
  readonly cycle: { readonly kind: InflationKind; readonly attempt: number; readonly cause: CycleCause } | null;
  /** The cycle that will start by itself, or null if only the button starts one. Stop cancels a `button` or `retry`. */
  readonly next: PlannedCycle | null;
  readonly restEndsS: number | null;
  /** Kept until the next cycle starts. */
  readonly fault: CuffFault | null;
}
