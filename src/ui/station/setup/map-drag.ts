import type { Place } from '../../../ward/ward-plan.ts';
import type { Step } from './map-layout.ts';

export interface DragTarget {
  /** The places as a drag of so many cells would leave them. */
  shape(step: Step): Place[];
  /** Null once the drag is over. */
  preview(places: readonly Place[] | null): void;
  drop(places: readonly Place[]): void;
}

/** Follows one pointer from `down` until it lifts. Distances are taken on the grid, which may scroll meanwhile. */
export function dragOn(grid: HTMLElement, cellPx: Step, down: PointerEvent, target: DragTarget): void {
  const cellAt = ({ clientX, clientY }: PointerEvent): readonly [number, number] => {
    const { left, top } = grid.getBoundingClientRect();
    return [(clientX - left) / cellPx.dx, (clientY - top) / cellPx.dy];
  };
  const [fromX, fromY] = cellAt(down);
  const over = new AbortController();
  const follow = (event: PointerEvent): void => {
    if (event.pointerId !== down.pointerId) return;
    const [x, y] = cellAt(event);
    const step = { dx: Math.round(x - fromX), dy: Math.round(y - fromY) };
    if (event.type === 'pointermove') return target.preview(target.shape(step));
    over.abort();
    target.preview(null);
    if (event.type === 'pointerup' && (step.dx !== 0 || step.dy !== 0)) target.drop(target.shape(step));
  };
  for (const type of ['pointermove', 'pointerup', 'pointercancel'] as const) {
    addEventListener(type, follow, { signal: over.signal });
  }
}
