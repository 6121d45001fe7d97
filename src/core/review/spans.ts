import type { Mark } from '../chart.ts';

/** From `fromS` up to but not including `toS`. */
export interface Span {
  readonly fromS: number;
  readonly toS: number;
}

export function isWithin(t: number, { fromS, toS }: Span): boolean {
  return t >= fromS && t < toS;
}

export function overlapS(a: Span, b: Span): number {
  return Math.max(0, Math.min(a.toS, b.toS) - Math.max(a.fromS, b.fromS));
}

/** Cuts a span at `originS` and at every `lengthS` before and after it. */
export function piecesOf({ fromS, toS }: Span, lengthS: number, originS = 0): Span[] {
  const first = Math.floor((fromS - originS) / lengthS);
  const count = toS > fromS ? Math.ceil((toS - originS) / lengthS) - first : 0;
  return Array.from({ length: count }, (_, index) => {
    const cutS = originS + (first + index) * lengthS;
    return { fromS: Math.max(fromS, cutS), toS: Math.min(toS, cutS + lengthS) };
  });
}

export function interruptionsIn(marks: readonly Mark[]): Span[] {
  return marks.flatMap((mark) => (mark.type === 'interruption' ? { fromS: mark.t, toS: mark.untilS } : []));
}
