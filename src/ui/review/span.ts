import { clamp } from '../../core/dsp/statistics.ts';
import type { Span } from '../../workers/review-protocol.ts';

/** One beat across the screen. */
const SHORTEST_S = 1;

export const lengthOf = ({ fromS, toS }: Span): number => toS - fromS;
export const holds = ({ fromS, toS }: Span, t: number): boolean => t >= fromS && t <= toS;
/** 0 at the span's start and 1 at its end. */
export const shareAt = (span: Span, t: number): number => (t - span.fromS) / lengthOf(span);
export const timeAt = (span: Span, share: number): number => span.fromS + share * lengthOf(span);

export function wholeOf(durationS: number): Span {
  return { fromS: 0, toS: Math.max(durationS, SHORTEST_S) };
}

/** The span nearest to `lengthS` that has `t` at `share` of its length and stays within the recording. */
export function spanAround(t: number, share: number, lengthS: number, durationS: number): Span {
  const endS = wholeOf(durationS).toS;
  const fittedS = clamp(lengthS, SHORTEST_S, endS);
  const fromS = clamp(t - share * fittedS, 0, endS - fittedS);
  return { fromS, toS: fromS + fittedS };
}

/** `factor` times as long, with `aboutS` staying where it is on screen. */
export function zoomed(span: Span, factor: number, aboutS: number, durationS: number): Span {
  return spanAround(aboutS, shareAt(span, aboutS), factor * lengthOf(span), durationS);
}

/** Later by `share` of its own length. */
export function panned(span: Span, share: number, durationS: number): Span {
  return spanAround(timeAt(span, share), 0, lengthOf(span), durationS);
}
