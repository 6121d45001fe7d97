import type { Span } from '../../workers/review-protocol.ts';
import { clockText } from '../words/times.ts';
import { lengthOf } from './span.ts';

const [MINUTE_S, HOUR_S, DAY_S] = [60, 3600, 86_400];
const STEPS_S = [
  ...[0.2, 1, 2, 5, 10, 15, 30],
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE_S),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR_S),
  ...[1, 2, 7, 28].map((days) => days * DAY_S),
];
/** Every time zone is a whole number of these from UTC. */
const ZONE_STEP_MS = 900_000;
const DAY = new Intl.DateTimeFormat(undefined, { weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC' });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });

export interface Tick {
  readonly t: number;
  readonly text: string;
}

const localOffsetMin = (timeMs: number): number => -new Date(timeMs).getTimezoneOffset();

/** Names a recording's times: by the clock on the wall if it has a start, or else by the time elapsed. */
export class TimeAxis {
  constructor(
    private readonly startMs: number | null,
    private readonly durationS: number,
    private readonly utcOffsetMin = localOffsetMin,
  ) {}

  /** At round times. An hour that the clocks skip has no tick, and one that they repeat has two. */
  ticks(span: Span, most: number): Tick[] {
    const stepS = STEPS_S.find((step) => lengthOf(span) / step <= most) ?? STEPS_S[STEPS_S.length - 1];
    const [originMs, stepMs] = [Math.round(this.startMs ?? 0), 1000 * stepS];
    const strideMs = Math.min(stepMs, ZONE_STEP_MS);
    const ticks: Tick[] = [];
    const firstMs = Math.ceil((originMs + 1000 * span.fromS) / strideMs) * strideMs;
    for (let timeMs = firstMs; timeMs <= originMs + 1000 * span.toS; timeMs += strideMs) {
      const t = (timeMs - originMs) / 1000;
      if (this.shownMs(t) % stepMs === 0) ticks.push({ t, text: this.tickText(t, stepS) });
    }
    return ticks;
  }

  /** To the second. */
  time(t: number): string {
    return this.startMs === null ? clockText(t) : new Date(this.shownMs(t)).toISOString().slice(11, 19);
  }

  /** Empty if the recording has no start. */
  day(t: number): string {
    return this.startMs === null ? '' : DAY.format(this.shownMs(t));
  }

  /** In full. Where the clocks change within the recording, the offset tells the two sides apart. */
  moment(t: number): string {
    if (this.startMs === null) return this.time(t);
    const clocksChange = this.offsetMinAt(0) !== this.offsetMinAt(this.durationS);
    return `${DATE.format(this.shownMs(t))}, ${this.time(t)}${clocksChange ? offsetText(this.offsetMinAt(t)) : ''}`;
  }

  private tickText(t: number, stepS: number): string {
    if (stepS < 1) return `${this.time(t)}.${Math.floor((this.shownMs(t) % 1000) / 100)}`;
    if (this.startMs === null || stepS < MINUTE_S) return this.time(t);
    return this.shownMs(t) % (1000 * DAY_S) === 0 ? this.day(t) : this.time(t).slice(0, 5);
  }

  /** A time whose UTC fields are those that the user should see. */
  private shownMs(t: number): number {
    return Math.round(this.startMs ?? 0) + Math.round(1000 * t) + 60_000 * this.offsetMinAt(t);
  }

  private offsetMinAt(t: number): number {
    return this.startMs === null ? 0 : this.utcOffsetMin(this.startMs + 1000 * t);
  }
}

function offsetText(offsetMin: number): string {
  return ` UTC${offsetMin < 0 ? '−' : '+'}${clockText(Math.abs(offsetMin))}`;
}
