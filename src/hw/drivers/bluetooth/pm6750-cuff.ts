import type { DriverHost } from '../../driver.ts';
import { cuffResult } from './device-values.ts';
import type { Pm6750Command } from './pm6750-frames.ts';

const FINISHED = 0;
const MEASURING = 1;
const STOPPED = 2;
const INITIALISING = 9;
/** By the cuff's state. */
const FAILURES = new Map([
  [3, 'the pressure rose too high, and the cuff was let down'],
  [4, 'the cuff is loose or not attached'],
  [5, 'the measurement took too long'],
  [6, 'the cuff reports a fault'],
  [7, 'the patient moved or the cuff was disturbed'],
  [8, 'the pressure is outside the range that the cuff can measure'],
  [INITIALISING, 'the cuff is still starting up'],
]);

/** No result can come from a cuff that never reached this, so one that follows is the old one again. */
const LEAST_PEAK_MMHG = 30;
/** The usual limits for an adult's cuff. The module has its own, which are not documented. */
const MAX_MMHG = 300;
const MAX_CYCLE_S = 180;
/** The cuff answers a start within this, and reports far more often while it measures. */
const SILENCE_S = 5;
const REPEAT_STOP_S = 1;
/** A working valve has let the cuff down by then. */
const LET_DOWN_S = 10;

/**
 * Follows the PM6750's own cuff cycle. The module repeats its last result or error for ever, so either counts only at
 * the end of a cycle that was seen to run.
 */
export class Pm6750Cuff {
  private state: number | null = null;
  private heardS = 0;
  private askedS: number | null = null;
  private cycle: { readonly startS: number; peakMmHg: number } | null = null;
  /** Set from a stop until the cuff is seen to be at rest. A cycle that we stopped has no result. */
  private stopSentS: number | null = null;
  /** When a cuff that was told to stop must have done so. */
  private downByS: number | null = null;
  private stuck = false;

  constructor(
    private readonly host: DriverHost,
    private readonly send: (command: Pm6750Command) => void,
  ) {}

  start(nowS: number): void {
    if (this.cycle || this.askedS !== null) return;
    if (this.state === INITIALISING) return this.fail(FAILURES.get(INITIALISING));
    this.askedS = nowS;
    this.stopSentS = null;
    this.send('startCuff');
  }

  stop(nowS: number): void {
    // A cuff that has just been told to start may still say that it is at rest.
    if (this.cycle || this.askedS !== null) this.stopSentS = nowS;
    if (!this.cycle && this.askedS !== null) this.endCycle();
    this.send('stopCuff');
  }

  receive([status, halfMmHg, sys, map, dia]: Uint8Array, atS: number): void {
    this.state = (status >> 2) & 0x0f;
    this.heardS = atS;
    if (this.state === MEASURING) return this.measuring(halfMmHg * 2, atS);
    if (this.cycle) this.conclude(this.state, this.cycle.peakMmHg, sys, dia, map);
    if (this.stopSentS !== null && atS - this.stopSentS > SILENCE_S) this.stopSentS = null;
  }

  tick(nowS: number): void {
    if (this.askedS !== null && nowS - this.askedS > SILENCE_S) {
      this.abort(FAILURES.get(this.state ?? NaN) ?? 'the cuff did not start', nowS);
    } else if (this.cycle && nowS - this.heardS > SILENCE_S) {
      this.abort('the cuff has stopped answering. Check that it has let down', nowS);
      this.endCycle();
    }
  }

  private measuring(mmHg: number, atS: number): void {
    this.askedS = null;
    this.cycle ??= { startS: atS, peakMmHg: 0 };
    this.cycle.peakMmHg = Math.max(this.cycle.peakMmHg, mmHg);
    this.host.value({ kind: 'cuff-pressure', mmHg, ...(this.stuck && { stuck: true }) });
    if (this.stopSentS !== null) {
      if (atS - this.stopSentS >= REPEAT_STOP_S) this.insist(atS);
    } else if (mmHg > MAX_MMHG) {
      this.abort('the pressure rose too high. Check that the cuff has let down', atS);
    } else if (atS - this.cycle.startS > MAX_CYCLE_S) {
      this.abort('the measurement took too long. Check that the cuff has let down', atS);
    }
  }

  private insist(atS: number): void {
    this.downByS ??= (this.stopSentS ?? atS) + LET_DOWN_S;
    this.stop(atS);
    if (atS < this.downByS || this.stuck) return;
    this.stuck = true;
    this.host.announce('The cuff does not let down. Pull its hose off now.');
  }

  private conclude(state: number, peakMmHg: number, sys: number, dia: number, map: number): void {
    const stopped = this.stopSentS !== null;
    this.stopSentS = null;
    this.endCycle();
    if (stopped) return;
    const result = state === FINISHED && peakMmHg >= LEAST_PEAK_MMHG ? cuffResult(sys, dia, map) : null;
    if (result) this.host.value(result);
    else this.fail(state === STOPPED ? 'the measurement was stopped' : FAILURES.get(state));
  }

  private abort(why: string, nowS: number): void {
    this.stop(nowS);
    this.fail(why);
  }

  private fail(why = 'the cuff ended without a result'): void {
    this.host.announce(`No blood pressure: ${why}.`);
  }

  private endCycle(): void {
    this.cycle = this.askedS = this.downByS = null;
    this.stuck = false;
    this.host.value({ kind: 'cuff-pressure', mmHg: null });
  }
}
