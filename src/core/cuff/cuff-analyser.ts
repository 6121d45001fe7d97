import { History } from '../dsp/history.ts';
import { Resampler } from '../dsp/resampler.ts';
import { Trace } from '../dsp/trace.ts';
import type { PlethStep } from '../ppg/pleth-analyser.ts';
import { PULSE_RATE_HZ } from '../ppg/probe.ts';
import type { Pulse } from '../ppg/pulse-detector.ts';
import type { Channel } from '../signals.ts';
import type { Step } from '../step.ts';
import type { CuffProgressEvent } from './cuff-events.ts';
import type { Cycle } from './findings.ts';
import { measureCycle, measureSoFar, type Measurement } from './measure-cycle.ts';
import type { Thumb } from './thumb-pulses.ts';

/** Keeps a pulse's upstroke, and stops a pump's strokes. */
const CORNER_HZ = 8;
/** The cuff is up from the first pressure and down from the second. Below that a cuff counts as deflated. */
const UP_MMHG = 20;
const DOWN_MMHG = 15;
/** Where a rise is traced back to. A gauge's zero drifts by a few mmHg. */
const EMPTY_MMHG = 5;
/** A cycle that stays lower or ends sooner is a knock, or someone leaning on the cuff. */
const BUMP = { mmHg: 40, durationS: 3 };
/** A cycle ends this long after venting, or after the gauge fell silent. By then pulses are back and beats are final. */
const RECOVERY_S = 2;
/** No measurement takes longer. A cuff that stays up is judged on what there is by then. */
const LONGEST_CYCLE_S = 240;
/** The pulses of this long before the cuff show the free arm. */
const FREE_ARM_S = 15;
const KEPT_S = LONGEST_CYCLE_S + 2 * FREE_ARM_S;
/** Motion is noticed up to this late, and disturbs the arm for as long afterwards. */
const MOTION_REACH_S = 1;

export interface CuffListener {
  /** Called as the cuff rises. Gives the free arm's transit time, if there is one. */
  began(): Thumb['transit'];
  progressed(event: CuffProgressEvent): void;
  ended(t: number, startS: number, measurement: Measurement): void;
}

interface OpenCycle {
  readonly startS: number;
  readonly from: number;
  readonly thumb: Thumb | null;
  topMmHg: number;
  /** The last index at which the cuff was up. */
  last: number;
  peakPassed: boolean;
  systolicKnown: boolean;
  judged: boolean;
}

/** Watches the cuff's pressure, finds its cycles whoever drives them, and has each one measured. */
export class CuffAnalyser {
  private readonly gauge: Resampler;
  private readonly wave: Trace;
  private readonly beats = new History<{ readonly t: number }>(KEPT_S);
  private readonly moves = new History<{ readonly t: number }>(KEPT_S);
  private readonly freePulses = new History<Pulse>(FREE_ARM_S);
  private hasPleth = false;
  private cycle: OpenCycle | null = null;
  private lastEmptyS: number;

  constructor(
    private readonly channel: Channel,
    startS: number,
    private readonly listener: CuffListener,
  ) {
    this.gauge = new Resampler(channel.rateHz, startS, CORNER_HZ, new Trace(PULSE_RATE_HZ, startS, KEPT_S));
    this.wave = new Trace(PULSE_RATE_HZ, startS, KEPT_S);
    this.lastEmptyS = startS;
  }

  get cuffUp(): boolean {
    return this.cycle !== null;
  }

  /** It has been up for longer than any measurement: the cuff is stuck, or its gauge has lost its zero. */
  get overdue(): boolean {
    return this.cycle?.judged ?? false;
  }

  /** `pleth` is null unless it is on the cuff's clock. */
  step({ endS, samplesOf, beats, handMoved, unattended }: Step, pleth: PlethStep | null): void {
    for (const beat of beats) this.beats.add(beat);
    if (handMoved(endS - MOTION_REACH_S, endS)) this.moves.add({ t: endS });
    if (pleth) this.keepPleth(pleth);
    const { trace } = this.gauge;
    const first = trace.end;
    this.gauge.push(samplesOf(this.channel));
    for (let i = first; i < trace.end; i++) this.watch(i);

    const { cycle } = this;
    if (!cycle) return;
    const downS = (trace.end - 1 - cycle.last) / PULSE_RATE_HZ;
    if (downS >= RECOVERY_S) this.finish(endS);
    else if (endS - cycle.startS >= LONGEST_CYCLE_S) this.judge(cycle, endS);
    else if (!unattended && downS === 0 && Number.isInteger(endS)) this.report(cycle, endS);
  }

  /** Ends the cycle, if there is one. */
  finish(endS: number): void {
    if (this.cycle) this.judge(this.cycle, endS);
    this.cycle = null;
    this.lastEmptyS = endS;
  }

  private keepPleth({ wave, pulses }: PlethStep): void {
    this.hasPleth = true;
    while (this.wave.end < wave.end) this.wave.append(wave.at(this.wave.end));
    for (const pulse of pulses) this.freePulses.add(pulse);
  }

  private watch(index: number): void {
    const mmHg = this.gauge.trace.at(index);
    if (!(mmHg > EMPTY_MMHG)) this.lastEmptyS = index / PULSE_RATE_HZ;
    if (!this.cycle && mmHg > UP_MMHG) this.cycle = this.open(index);
    if (!this.cycle || !(mmHg > DOWN_MMHG)) return;
    this.cycle.last = index;
    this.cycle.topMmHg = Math.max(this.cycle.topMmHg, mmHg);
  }

  private open(from: number): OpenCycle {
    const nowS = from / PULSE_RATE_HZ;
    const transit = this.listener.began();
    const freePulsesS = this.freePulses.since(nowS - FREE_ARM_S).map((pulse) => pulse.steepestS);
    return {
      startS: Math.max(this.lastEmptyS, nowS - FREE_ARM_S),
      from,
      thumb: this.hasPleth ? { wave: this.wave, freePulsesS, transit } : null,
      topMmHg: 0,
      last: from,
      peakPassed: false,
      systolicKnown: false,
      judged: false,
    };
  }

  private report(cycle: OpenCycle, t: number): void {
    const { evidence, peakPassed, systolicKnown } = measureSoFar(this.recorded(cycle));
    cycle.peakPassed ||= peakPassed;
    cycle.systolicKnown ||= systolicKnown;
    this.listener.progressed({
      type: 'cuff-progress',
      t,
      startS: cycle.startS,
      pressureMmHg: this.gauge.trace.at(cycle.last),
      evidence,
      peakPassed: cycle.peakPassed,
      systolicKnown: cycle.systolicKnown,
    });
  }

  private judge(cycle: OpenCycle, t: number): void {
    const isBump = cycle.topMmHg < BUMP.mmHg || (cycle.last - cycle.from) / PULSE_RATE_HZ < BUMP.durationS;
    if (!cycle.judged && !isBump) this.listener.ended(t, cycle.startS, measureCycle(this.recorded(cycle)));
    cycle.judged = true;
  }

  private recorded({ from, last, thumb }: OpenCycle): Cycle {
    const handMoved = (timeS: number): boolean =>
      this.moves.items.some(({ t }) => Math.abs(t - timeS) <= MOTION_REACH_S / 2);
    return { cuff: this.gauge.trace, from, to: last + 1, beats: this.beats.items, thumb, handMoved };
  }
}
