import { css, html, LitElement, unsafeCSS, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import uPlot from 'uplot';
import uPlotStyles from 'uplot/dist/uPlot.min.css?inline';
import type { Span } from '../../workers/review-protocol.ts';
import { canvasFont, paletteOf, Surface } from './canvas.ts';
import { PlotPainter } from './plot-painter.ts';
import type { Plot } from './plot.ts';
import { lengthOf } from './span.ts';

/** The values' scale stands to the left of the plot, and so do the bands' margins. */
export const SCALE_PX = 40;
const TICK_SPACING_PX = 17;
const LINE_PX = 1.4;
/** More than a rhythm strip has at 500 Hz. */
const CROWDED_SAMPLES = 6000;
/** A lane that is scrolled out of sight catches up once the view has come to rest. */
const OUT_OF_SIGHT_DELAY_MS = 400;

/** One lane's lines, against a span of time that it shares with the others. */
@customElement('pollex-review-plot')
export class PollexReviewPlot extends LitElement {
  @property({ attribute: false }) span!: Span;
  @property({ attribute: false }) plot!: Plot;
  /** Where the upright grid lines go. */
  @property({ attribute: false }) gridS: readonly number[] = [];
  private readonly surface = new Surface(this);
  private palette = paletteOf(this);
  private chart: uPlot | null = null;
  private drawn: { readonly plot: Plot; readonly data: uPlot.AlignedData } | null = null;
  private redraw: ReturnType<typeof setTimeout> | undefined;

  override render(): TemplateResult {
    return html`<div aria-hidden="true"></div>`;
  }

  protected override updated(): void {
    clearTimeout(this.redraw);
    if (this.surface.inSight) this.draw();
    else this.redraw = setTimeout(() => this.draw(), OUT_OF_SIGHT_DELAY_MS);
  }

  private draw(): void {
    const { plot } = this;
    const { width, height } = this.surface;
    if (width <= SCALE_PX || !this.isConnected) return;
    if (this.drawn?.plot !== plot) this.drawn = { plot, data: dataOf(plot) };
    this.palette = paletteOf(this);
    this.chart ??= new uPlot(this.options(), this.drawn.data, this.renderRoot.querySelector('div') ?? undefined);
    if (this.chart.width !== width || this.chart.height !== height) this.chart.setSize({ width, height });
    // A browser strokes a crowded line many times faster if it is one pixel wide.
    const isCrowded = lengthOf(this.span) / plot.stepS > CROWDED_SAMPLES;
    for (const series of this.chart.series) series.width = isCrowded ? 1 / devicePixelRatio : LINE_PX;
    this.chart.setData(this.drawn.data, false);
    this.chart.setScale('x', { min: this.span.fromS, max: this.span.toS });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.chart?.destroy();
    this.chart = null;
  }

  private options(): uPlot.Options {
    const grid = { stroke: () => this.palette('--line'), width: 1 };
    const painter = (chart: uPlot): PlotPainter => new PlotPainter(chart, this.plot, this.palette);
    const isEmpty = (): boolean => Number.isNaN(this.plot.range[0]);
    return {
      width: this.surface.width,
      height: this.surface.height,
      padding: [0, 0, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => [this.span.fromS, this.span.toS] },
        y: { range: () => (isEmpty() ? [0, 1] : [...this.plot.range]) },
      },
      axes: [
        { size: 0, grid, ticks: { show: false }, splits: () => [...this.gridS], values: () => [] },
        {
          size: SCALE_PX,
          gap: 4,
          space: TICK_SPACING_PX,
          grid,
          ticks: { show: false },
          font: canvasFont(11),
          stroke: () => this.palette('--text-quiet'),
          values: (chart, values) => values.map((value) => (isEmpty() ? null : scaleText(chart, value))),
        },
      ],
      series: [{}, ...this.plot.traces.map((_, index) => this.series(index))],
      hooks: {
        drawAxes: [(chart) => clipped(chart, () => painter(chart).spreads())],
        draw: [(chart) => clipped(chart, () => painter(chart).markers())],
      },
    };
  }

  private series(index: number): uPlot.Series {
    return {
      stroke: () => this.palette(this.plot.traces[index].colour),

      dash: this.plot.traces[index].dashed ? [3, 3] : undefined,
      pxAlign: 0,
      points: { show: false },
    };
  }

  static override styles = [
    unsafeCSS(uPlotStyles),
    css`
      :host {
        display: block;
        position: relative;
        overflow: hidden;
      }
      :host > div {
        position: absolute;
      }
    `,
  ];
}

/** uPlot takes null for a gap. */
function dataOf({ startS, stepS, traces }: Plot): uPlot.AlignedData {
  const timesS = new Float64Array(traces[0].values.length).map((_, n) => startS + n * stepS);
  return [
    timesS,
    ...traces.map(({ values }) =>
      values.every(Number.isFinite) ? values : Array.from(values, (value) => (Number.isFinite(value) ? value : null)),
    ),
  ];
}

/** Nothing for a figure that the lane's edge would cut through. */
function scaleText(chart: uPlot, value: number): string | null {
  const y = chart.valToPos(value, 'y');
  return y < TICK_SPACING_PX / 4 || y > chart.height - TICK_SPACING_PX / 4
    ? null
    : String(Number(value.toPrecision(6))).replace('-', '−');
}

function clipped({ ctx, bbox }: uPlot, draw: () => void): void {
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  draw();
  ctx.restore();
}
