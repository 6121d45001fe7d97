/** Places are shares of the plots' width: 0 at the left edge and 1 at the right. */
export interface GestureTarget {
  zoom(factor: number, about: number): void;
  pan(share: number): void;
  tap(place: number): void;
  hover(place: number | null): void;
}

/** A finger that means to tap still wanders this far. */
const TAP_SLOP_PX = 6;
/** One notch of a wheel, about 100 px, changes the span by a third. */
const ZOOM_PER_WHEEL_PX = 0.003;
/** A touchpad's pinch comes as a wheel with Ctrl held, in much smaller steps. */
const ZOOM_PER_PINCH_PX = 0.01;
const WHEEL_LINE_PX = 33;
/** Closer than this, two fingers' distance is mostly noise. */
const LEAST_PINCH_PX = 24;

/** Turns wheel, drag, pinch and tap into moves along time. Bind it as the listener of each of those events. */
export class Gestures {
  private readonly pointersX = new Map<number, number>();
  private dragging = false;

  constructor(private readonly target: GestureTarget) {}

  handleEvent(event: PointerEvent | WheelEvent): void {
    const surface = event.currentTarget as HTMLElement;
    const box = surface.getBoundingClientRect();
    const place = (event.clientX - box.left) / box.width;
    if (event instanceof WheelEvent) return this.wheel(event, place, box.width);
    const down = this.pointersX.has(event.pointerId);
    if (event.type === 'pointerdown') {
      if (event.button !== 0) return;
      surface.setPointerCapture(event.pointerId);
      this.dragging = this.pointersX.set(event.pointerId, event.clientX).size > 1;
    } else if (event.type === 'pointermove') {
      if (down) this.drag(event, box);
      else this.target.hover(place);
    } else {
      if (event.type === 'pointerup' && down && !this.dragging) this.target.tap(place);
      this.pointersX.delete(event.pointerId);
      this.target.hover(null);
    }
  }

  private wheel(event: WheelEvent, place: number, widthPx: number): void {
    event.preventDefault();
    const unitPx = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PX;
    const [acrossPx, downPx] = [event.deltaX * unitPx, event.deltaY * unitPx];
    if (event.shiftKey || Math.abs(acrossPx) > Math.abs(downPx)) this.target.pan((acrossPx || downPx) / widthPx);
    else this.target.zoom(Math.exp(downPx * (event.ctrlKey ? ZOOM_PER_PINCH_PX : ZOOM_PER_WHEEL_PX)), place);
  }

  private drag({ pointerId, clientX }: PointerEvent, box: DOMRect): void {
    const beforeX = this.pointersX.get(pointerId) ?? clientX;
    this.dragging ||= Math.abs(clientX - beforeX) > TAP_SLOP_PX;
    if (!this.dragging) return;
    this.pointersX.set(pointerId, clientX);
    const otherX = [...this.pointersX].find(([id]) => id !== pointerId)?.[1];
    if (otherX === undefined) return this.target.pan((beforeX - clientX) / box.width);
    const apartPx = (x: number): number => Math.max(LEAST_PINCH_PX, Math.abs(x - otherX));
    this.target.zoom(apartPx(beforeX) / apartPx(clientX), (otherX - box.left) / box.width);
  }
}
