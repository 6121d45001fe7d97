import type uPlot from 'uplot';
import type { Palette } from './canvas.ts';
import type { Marker, Plot } from './plot.ts';

const SPREAD_TINT = 0.3;
const LONE_PX = 2;
const MARKER_PX = 4.5;

/** Draws the parts of a plot that uPlot does not: spreads and markers. */
export class PlotPainter {
  private readonly context: CanvasRenderingContext2D;

  constructor(
    private readonly chart: uPlot,
    private readonly plot: Plot,
    private readonly palette: Palette,
  ) {
    this.context = chart.ctx;
  }

  /** A bar for each bin, so that a gap has exact edges . */
  spreads(): void {
    const { context, plot } = this;
    context.save();
    for (const { colour, spread } of plot.traces) {
      context.fillStyle = this.palette(colour);
      spread?.min.forEach((min, bin) => {
        if (Number.isNaN(min)) return;
        const [left, right] = [bin - 0.5, bin + 0.5].map((edge) => Math.round(this.x(plot.startS + edge * plot.stepS)));
        // No line can be drawn through one value, so its bar stands in at full strength.
        const isLone = !Number.isFinite(spread.min[bin - 1]) && !Number.isFinite(spread.min[bin + 1]);
        context.globalAlpha = isLone ? 1 : SPREAD_TINT;
        const top = this.y(spread.max[bin]) - devicePixelRatio;
        context.fillRect(
          left,
          top,
          Math.max(isLone ? LONE_PX * devicePixelRatio : 1, right - left),
          this.y(min) + devicePixelRatio - top,
        );
      });
    }
    context.restore();
  }

  markers(): void {
    const { context } = this;
    context.save();
    context.setLineDash([]);
    context.lineWidth = 1.25 * devicePixelRatio;
    for (const marker of this.plot.markers) {
      context.fillStyle = context.strokeStyle = this.palette(marker.colour);
      this.marker(marker, this.x(marker.t));
    }
    context.restore();
  }

  private marker(marker: Marker, x: number): void {
    const { context } = this;
    const size = MARKER_PX * devicePixelRatio;
    context.beginPath();
    switch (marker.shape) {
      case 'beat':
        this.arrowhead(x, 1.6 * size, -size);
        return context.fill();
      case 'foot':
        this.arrowhead(x, this.y(marker.value), size);
        return context.fill();
      case 'dot':
        context.arc(x, this.y(marker.value), size / 4, 0, 2 * Math.PI);
        return context.fill();
      default: {
        // As on an observation chart: arrows at systolic and diastolic, joined by a line.
        const [top, bottom] = [this.y(marker.value), this.y(marker.low)];
        this.arrowhead(x, top, -size);
        this.arrowhead(x, bottom, size);
        if (marker.shape === 'cuff') context.fill();
        context.moveTo(x, top);
        context.lineTo(x, bottom);
        return context.stroke();
      }
    }
  }

  /** With its tip at the point. It points up if `size` is positive. */
  private arrowhead(x: number, y: number, size: number): void {
    this.context.moveTo(x, y);
    this.context.lineTo(x - size, y + 1.5 * size);
    this.context.lineTo(x + size, y + 1.5 * size);
    this.context.closePath();
  }

  private x(t: number): number {
    return this.chart.valToPos(t, 'x', true);
  }

  private y(value: number): number {
    return this.chart.valToPos(value, 'y', true);
  }
}
