import type { Mark } from './chart.ts';
import { isSameCycle } from './cuff/same-cycle.ts';
import type { MonitorEvent } from './events.ts';
import { Monitor } from './monitor.ts';
import type { ReferenceReading } from './pressure/reference-reading.ts';
import type { Progress } from './progress.ts';
import type { Recording } from './recording.ts';
import type { MonitorSettings } from './settings.ts';
import type { SampleBlock } from './signals.ts';
import { STEP_S } from './step.ts';

export interface AnalysisOptions {
  /** In force throughout, in place of a chart's own. */
  readonly settings?: MonitorSettings;
  /** Entered as well as a chart's own. */
  readonly readings?: readonly ReferenceReading[];
  readonly progress?: Progress;
}

/** The samples from the end of the last span up to `toS`, and the events that they settled. */
export interface AnalysedSpan {
  readonly toS: number;
  readonly blocks: readonly SampleBlock[];
  readonly events: readonly MonitorEvent[];
}

/** Long enough that waiting for the disk is a small part of the work, and short enough to hold at any allowed rate. */
const SPAN_S = 30;

/** Plays a recording through a fresh monitor as fast as it will go. What a chart's users did is done again, on time. */
export async function* analyseRecording(
  recording: Recording,
  { settings, readings = [], progress }: AnalysisOptions = {},
): AsyncGenerator<AnalysedSpan> {
  const { durationS, chart } = recording;
  const marks = (await chart?.marks()) ?? [];
  const monitor = new Monitor(recording.channels, { unattended: true });
  if (settings) monitor.configure(settings);
  for (const reading of [...typedReadings(marks), ...readings].sort((a, b) => a.t - b.t)) monitor.enterReading(reading);
  const actions = new UserActions(monitor, settings ? marks.filter(({ type }) => type !== 'settings') : marks);

  for (let fromS = 0; fromS < durationS;) {
    actions.repeatUpTo(fromS);
    const toS = Math.min(fromS + SPAN_S, actions.nextS, durationS);
    // A step hears the reports at its very end too, so they are given a step ahead.
    const reports = (await (chart ?? recording).reports?.(fromS && fromS + STEP_S, toS + STEP_S)) ?? [];
    for (const report of reports) monitor.report(report);
    const blocks = await recording.read(fromS, toS);
    const events = [...blocks.flatMap((block) => monitor.push(block)), ...monitor.tick(toS)];
    actions.notice(events);
    progress?.(toS / durationS);
    yield { toS, blocks, events };
    fromS = toS;
  }
  yield { toS: durationS, blocks: [], events: monitor.finish() };
}

/** A device's readings come again with its reports. */
function typedReadings(marks: readonly Mark[]): ReferenceReading[] {
  return marks.flatMap((mark) => (mark.type === 'reading' && mark.reading.device === undefined ? [mark.reading] : []));
}

/** The marks that changed the monitor, which cannot be given to it ahead of their time. */
class UserActions {
  private readonly waiting: Mark[];
  private readonly cyclesS: number[] = [];
  private readonly discardedS: number[] = [];

  constructor(
    private readonly monitor: Monitor,
    marks: readonly Mark[],
  ) {
    this.waiting = marks.filter(({ type }) => type === 'settings' || type === 'patient' || type === 'cuff-discarded');
  }

  /** The end of the step in which the next one falls. */
  get nextS(): number {
    return Math.ceil((this.waiting.at(0)?.t ?? Infinity) / STEP_S) * STEP_S;
  }

  notice(events: readonly MonitorEvent[]): void {
    for (const event of events) if (event.type === 'cuff') this.cyclesS.push(event.startS);
  }

  repeatUpTo(nowS: number): void {
    while (this.nextS <= nowS) {
      const [mark] = this.waiting.splice(0, 1);
      if (mark.type === 'settings') this.monitor.configure(mark.settings);
      if (mark.type === 'patient') this.monitor.setPatient(mark.details);
      if (mark.type === 'cuff-discarded') this.discardedS.push(mark.startS);
    }
    for (const startS of this.cyclesS) {
      if (this.discardedS.some((each) => isSameCycle(each, startS))) this.monitor.discardCuff(startS);
    }
  }
}
