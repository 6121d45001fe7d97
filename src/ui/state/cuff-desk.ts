import type { CuffState } from '../../core/cuff-control/cuff-state.ts';
import type { CuffEvent } from '../../core/cuff/cuff-events.ts';
import { isSameCycle } from '../../core/cuff/same-cycle.ts';
import type { Command, Update } from '../../workers/protocol.ts';
import { FAULT_WORDS, REFUSAL_WORDS } from '../words/cuff.ts';

/** The level above which the safety limits count the arm as under pressure. */
const UNDER_PRESSURE_MMHG = 15;

type Verdict = 'accepted' | 'discarded';

/** The user's dealings with the cuff: what they asked of it, what they made of its results, and what they must be told. */
export class CuffDesk {
  /** Null when the source has no cuff that we can drive. */
  state: CuffState | null = null;
  /** The latest fault or refusal, until it is dismissed or a later cycle succeeds. */
  notice: string | null = null;
  /** By each cycle's `startS`. */
  private readonly verdicts = new Map<number, Verdict>();
  private stoppedAtS = -Infinity;

  constructor(private readonly send: (command: Command) => void) {}

  /** True also if the cuff holds pressure that nobody asked for. */
  get isUp(): boolean {
    if (!this.state) return false;
    const { phase, pressureMmHg } = this.state;
    return phase === 'inflating' || phase === 'venting' || (pressureMmHg ?? 0) > UNDER_PRESSURE_MMHG;
  }

  /** What a restarted worker must hear again. */
  get discards(): Command[] {
    const discarded = [...this.verdicts].filter(([, verdict]) => verdict === 'discarded');
    return discarded.map(([startS]) => ({ type: 'cuff-discard', startS }));
  }

  start(): void {
    this.notice = null;
    this.send({ type: 'cuff-start' });
  }

  stop(nowS: number): void {
    if (this.isUp) this.stoppedAtS = nowS;
    this.send({ type: 'cuff-stop' });
  }

  accept(startS: number): void {
    this.verdicts.set(startS, 'accepted');
  }

  discard(startS: number): void {
    this.verdicts.set(startS, 'discarded');
    this.send({ type: 'cuff-discard', startS });
  }

  verdictOn(startS: number): Verdict | undefined {
    return [...this.verdicts].find(([judgedS]) => isSameCycle(judgedS, startS))?.[1];
  }

  wasStopped({ startS, t }: Pick<CuffEvent, 'startS' | 't'>): boolean {
    return this.stoppedAtS >= startS && this.stoppedAtS <= t;
  }

  /** For another patient, whose cycles could begin at the same times. */
  forget(): void {
    this.verdicts.clear();
    this.stoppedAtS = -Infinity;
    this.notice = null;
  }

  hear({ cuff, events, playback }: Update): void {
    if (cuff?.fault && cuff.fault.t !== this.state?.fault?.t) this.notice = FAULT_WORDS[cuff.fault.code];
    this.state = cuff;
    // Cycles passed over in a seek are history, and not news.
    if (playback.state === 'seeking') return;
    for (const event of events) if (event.type === 'cuff') this.hearOutcome(event);
  }

  /** A fault says more than the refusal that follows it, and a cycle that the user stopped needs no excuse. */
  private hearOutcome(outcome: CuffEvent): void {
    if (this.state?.fault) return;
    if (!('error' in outcome)) this.notice = null;
    else if (!this.wasStopped(outcome)) this.notice = `The cuff gave no reading. ${REFUSAL_WORDS[outcome.error]}`;
  }
}
