/** Among this many uneven changes of a converter's output, noise alone makes one of a single step. */
const CHANGES_TO_TRUST = 256;

/**
 * Learns a converter's step from the smallest change in its samples. Resampling fills a float with digits far below that
 * step, which say nothing and would take several times the room to store.
 */
export class Resolution {
  private unevenChanges = 0;
  private last = 0;
  private smallest = Infinity;
  private grid = 0;

  note(change: number): void {
    const size = Math.abs(change);
    if (!(size > 0 && size < Infinity)) return;
    // A test ramp or a square wave changes by one amount only, which says nothing of the step.
    if (Math.abs(size - this.last) > this.smallest / 2) this.unevenChanges++;
    this.last = size;
    if (size >= this.smallest) return;
    this.smallest = size;
    this.grid = 2 ** Math.floor(Math.log2(size / 2));
  }

  /** To a power of two no more than half the step, and so with at most half the converter's own rounding error. */
  round(value: number): number {
    // Adding zero turns -0 into 0.
    return this.unevenChanges < CHANGES_TO_TRUST ? value : Math.round(value / this.grid) * this.grid + 0;
  }
}
