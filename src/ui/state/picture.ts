import type { MonitorEvent, VitalsEvent } from '../../core/events.ts';
import type { RoutineEvent } from '../../core/motion/routines.ts';
import type { ReferenceReading } from '../../core/pressure/reference-reading.ts';
import { signalKey } from '../../core/signals.ts';
import type { Lane, WaveRun } from '../../core/waves/display-waves.ts';
import type { Update } from '../../workers/protocol.ts';
import { WaveBuffer } from '../waves/wave-buffer.ts';
import { CuffLog } from './cuff-log.ts';

/** How far back the small trends reach. */
const TREND_S = 10 * 60;
/** A device may send one every few minutes for weeks, and only the newest is shown. */
const READINGS_KEPT = 50;
/** The breathing wave comes already scaled. Fitting it to its lane again would make apnoea look like breathing. */
const BREATH_RANGE = { min: -1, max: 1 };

/** Every lane's samples in one update. */
export function waveRuns({ events, waves }: Update): WaveRun[] {
  const breaths = events.filter((event) => event.type === 'breath-wave');
  return [...waves, ...breaths.map(({ block }) => ({ ...block, lane: 'breath', range: BREATH_RANGE }) as const)];
}

/** What one Monitor has reported lately: all that the screen draws. */
export class Picture {
  readonly waves = new Map<Lane, WaveBuffer>();
  /** One entry a second, oldest first. Replaced and never changed, so that Lit sees the difference. */
  history: readonly VitalsEvent[] = [];
  lastBeatS: number | null = null;
  /** The latest word from a guided routine. */
  routine: RoutineEvent | null = null;
  /** The times of the entered readings that the Monitor could not use. */
  readonly unusedReadingsS = new Set<number>();
  /** The latest entered readings that the Monitor has dealt with, a demo's own included. */
  readonly heardReadings: ReferenceReading[] = [];
  readonly cuffLog = new CuffLog();

  add(update: Update): void {
    for (const run of waveRuns(update)) this.draw(run);
    for (const event of update.events) this.note(event);
  }

  private note(event: MonitorEvent): void {
    switch (event.type) {
      case 'vitals':
        this.history = [...this.history.slice(1 - TREND_S), event];
        break;
      case 'beat':
        this.lastBeatS = event.t;
        break;
      case 'routine':
        this.routine = event;
        break;
      case 'reading':
        if (this.heardReadings.push(event.reading) > READINGS_KEPT) this.heardReadings.shift();
        if (!event.used) this.unusedReadingsS.add(event.reading.t);
        break;
      case 'cuff':
      case 'cuff-progress':
        this.cuffLog.add(event);
        break;
      case 'pulse':
        // It is only heard.
        break;
      case 'breath-wave':
        // It is among the runs.
        break;
      case 'alarm':
      case 'alarm-held':
        // Alarms outlast a picture, so the alarm desk keeps them.
        break;
    }
  }

  /** A lane that changes lead starts empty, so that no wave stands under another's name. */
  private draw(run: WaveRun): void {
    const current = this.waves.get(run.lane);
    const buffer = current && signalKey(current.channel) === signalKey(run.channel) ? current : new WaveBuffer(run);
    this.waves.set(run.lane, buffer);
    buffer.add(run);
  }
}
