import type { Span } from '../../core/review/spans.ts';
import type { Outline } from '../../workers/report-protocol.ts';

type Extent = Pick<Outline, 'startMs' | 'durationS'>;

const MINUTE_MS = 60_000;
const HOUR_S = 3600;

/** A field's value for a moment: a local date and time, or minutes into a recording that has no date. */
export function fieldText(t: number, startMs: number | null): string {
  if (startMs === null) return String(Math.floor(t / 60));
  const moment = new Date(startMs + 1000 * t);
  return new Date(moment.getTime() - moment.getTimezoneOffset() * MINUTE_MS).toISOString().slice(0, 16);
}

/** The part of the recording between two fields' values, or what is wrong with them. */
export function spanBetween(from: string, to: string, { startMs, durationS }: Extent): Span | string {
  const [fromS, firstToS] = [from, to].map((text) =>
    startMs === null ? 60 * parseFloat(text) : (Date.parse(text) - startMs) / 1000,
  );
  if (Number.isNaN(fromS + firstToS)) return 'Give both a start and an end.';
  // When the clocks go back, an hour comes twice. The span takes in both, so that nothing is left out.
  const toS = fieldText(firstToS + HOUR_S, startMs) === to ? firstToS + HOUR_S : firstToS;
  if (toS <= fromS) return 'The end must come after the start.';
  if (toS <= 0 || fromS >= durationS) return 'Nothing was recorded between those times.';
  return { fromS: Math.max(0, fromS), toS: Math.min(durationS, toS) };
}

/** A time in the recording at which the local clock struck an hour. */
export function hourStruckS(startMs: number | null): number {
  return startMs === null ? 0 : (new Date(startMs).setMinutes(0, 0, 0) - startMs) / 1000;
}
