import type { Review } from './review.ts';
import { lengthOf } from './span.ts';

export const ZOOM_STEP = 2;
/** A fifth stays in sight, so that the eye can follow. */
export const PAGE_SHARE = 0.8;
const ARROW_SHARE = 0.1;
const CURSOR_SHARE = 0.005;

export const KEYS_TEXT =
  'Arrows pan, and with Shift move the cursor. + and − zoom, 0 shows all. N and P go to the next and previous event.';

const moveCursor = (review: Review, steps: number): void =>
  review.placeCursor(review.hereS + steps * CURSOR_SHARE * lengthOf(review.span));

const ACTIONS: Readonly<Partial<Record<string, (review: Review, shift: boolean) => void>>> = {
  arrowleft: (review, shift) => (shift ? moveCursor(review, -1) : review.pan(-ARROW_SHARE)),
  arrowright: (review, shift) => (shift ? moveCursor(review, 1) : review.pan(ARROW_SHARE)),
  pageup: (review) => review.pan(-PAGE_SHARE),
  pagedown: (review) => review.pan(PAGE_SHARE),
  home: (review) => review.centreOn(0),
  end: (review) => review.centreOn(review.outline.durationS),
  '+': (review) => review.zoom(1 / ZOOM_STEP),
  '=': (review) => review.zoom(1 / ZOOM_STEP),
  '-': (review) => review.zoom(ZOOM_STEP),
  '0': (review) => review.showAll(),
  n: (review) => review.jumpTo(review.next),
  p: (review) => review.jumpTo(review.previous),
};

/** Leaves the browser's own shortcuts alone. */
export function followKey(review: Review, event: KeyboardEvent): void {
  const action = ACTIONS[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action(review, event.shiftKey);
}
