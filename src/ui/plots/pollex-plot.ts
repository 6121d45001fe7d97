import { css, html, LitElement, nothing, svg, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { styleText } from '../design/style-text.ts';
import type { Mark, Plot, Point, Series } from './plot.ts';
import { scaleFor, type Scale } from './scale.ts';

export * from './plot.ts';

const MARGIN_PX = { left: 56, right: 14, top: 10, bottom: 44 };
const LEGEND_PX = 22;
const TICK_GAP_PX = { x: 44, y: 26 };
const LABEL_LINE_PX = 16;
const DOT_RADIUS_PX = 3;

interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly x: Scale;
  readonly y: Scale;
}

/** Points and lines on two axes. It fills the box that it is given, and its text keeps its size. */
@customElement('pollex-plot')
export class PollexPlot extends LitElement {
  @property({ attribute: false }) plot!: Plot;
  @state() private size = { width: 0, height: 0 };
  private readonly resizes = new ResizeObserver(([{ contentRect }]) => (this.size = contentRect));

  override connectedCallback(): void {
    super.connectedCallback();
    // The observer reports only at the next frame, which a hidden tab never draws.
    this.size = this.getBoundingClientRect();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  private frame(hasLegend: boolean): Frame | null {
    const { series, marks = [] } = this.plot;
    const [left, right] = [MARGIN_PX.left, this.size.width - MARGIN_PX.right];
    const [top, bottom] = [MARGIN_PX.top + (hasLegend ? LEGEND_PX : 0), this.size.height - MARGIN_PX.bottom];
    if (right <= left || bottom <= top) return null;
    const scale = (axis: 'x' | 'y', endsPx: number[]): Scale => {
      const plotted = series.flatMap(({ points }) => points.map((point) => point[axis]));
      const marked = marks.filter((mark) => mark.axis === axis).map(({ at }) => at);
      return scaleFor(this.plot[axis], [...plotted, ...marked], endsPx, TICK_GAP_PX[axis]);
    };
    return { left, right, top, bottom, x: scale('x', [left, right]), y: scale('y', [bottom, top]) };
  }

  override render(): TemplateResult {
    const { summary, series, marks = [] } = this.plot;
    const named = series.filter(({ label, points }) => label && points.length > 0);
    const frame = this.frame(named.length > 0);
    return html`
      <svg role="img" aria-label=${summary}>
        ${frame && [drawAxes(this.plot, frame), drawData(series, frame), drawMarks(marks, frame)]}
      </svg>
      <div class="legend" aria-hidden="true">
        ${named.map((one) => html`<span><i class=${one.kind} .style=${toneOf(one)}></i>${one.label}</span>`)}
      </div>
    `;
  }

  static override styles = css`
    :host {
      position: relative;
      display: block;
      min-height: 160px;
      color: var(--text-quiet);
      font-size: 13px;
    }
    svg {
      position: absolute;
      width: 100%;
      height: 100%;
      fill: none;
    }
    text {
      fill: currentColor;
      text-anchor: middle;
      dominant-baseline: central;
    }
    .start {
      text-anchor: start;
    }
    .end {
      text-anchor: end;
    }
    .grid {
      stroke: var(--line);
      shape-rendering: crispEdges;
    }
    .axis {
      stroke: var(--edge);
      shape-rendering: crispEdges;
    }
    path.points {
      fill: currentColor;
      fill-opacity: 0.8;
    }
    path.hollow,
    path.trace {
      stroke: currentColor;
      stroke-width: 1.25;
      stroke-linejoin: round;
    }
    path.line,
    path.dashed {
      stroke: currentColor;
      stroke-width: 2;
      stroke-linejoin: round;
    }
    path.dashed,
    .mark line {
      stroke-width: 1.25;
      stroke-dasharray: 5 4;
    }
    .mark line {
      stroke: currentColor;
    }
    .mark text {
      fill: var(--text);
      font-weight: 600;
      paint-order: stroke;
      stroke: var(--panel);
      stroke-width: 4;
      stroke-linejoin: round;
    }
    .legend {
      position: absolute;
      top: 4px;
      right: ${MARGIN_PX.right}px;
      display: flex;
      gap: 14px;
      white-space: nowrap;
    }
    i {
      display: inline-block;
      width: 16px;
      margin-right: 6px;
      border-top: 2px solid;
      vertical-align: middle;
    }
    i.dashed {
      border-top-style: dashed;
    }
    i.points,
    i.hollow {
      width: 5px;
      height: 5px;
      border: 1px solid;
      border-radius: 50%;
    }
    i.points {
      background: currentColor;
    }
  `;
}

const toneOf = ({ tone }: Series): string => styleText({ color: `var(--${tone})` });

function drawAxes(plot: Plot, { left, right, top, bottom, x, y }: Frame): TemplateResult {
  const grid = [
    ...x.ticks.map(({ px }) => `M${px} ${top}V${bottom}`),
    ...y.ticks.map(({ px }) => `M${left} ${px}H${right}`),
  ];
  return svg`
    <path class="grid" d=${grid.join('')} />
    <path class="axis" d="M${left} ${top}V${bottom}H${right}" />
    ${x.ticks.map(({ px, label }) => svg`<text x=${px} y=${bottom + 13}>${label}</text>`)}
    ${y.ticks.map(({ px, label }) => svg`<text class="end" x=${left - 7} y=${px}>${label}</text>`)}
    <text x=${(left + right) / 2} y=${bottom + 33}>${plot.x.title}</text>
    <text transform="translate(10 ${(top + bottom) / 2}) rotate(-90)">${plot.y.title}</text>
  `;
}

function drawData(series: readonly Series[], frame: Frame): TemplateResult {
  const { left, right, top, bottom } = frame;
  const bleed = DOT_RADIUS_PX + 1;
  return svg`
    <clipPath id="frame"><path d="M${left - bleed} ${top - bleed}H${right + bleed}V${bottom + bleed}H${left - bleed}z" /></clipPath>
    <g clip-path="url(#frame)">
      ${series.map((one) => svg`<path class=${one.kind} .style=${toneOf(one)} d=${pathOf(one, frame)} />`)}
    </g>
  `;
}

function pathOf({ kind, points }: Series, { x, y }: Frame): string {
  const isDrawn = (point?: Point): boolean => Number.isFinite(point?.x) && Number.isFinite(point?.y);
  const r = DOT_RADIUS_PX;
  const dot = `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  const steps = points.map((point, index) => {
    if (!isDrawn(point)) return '';
    const place = `${x.toPx(point.x).toFixed(1)} ${y.toPx(point.y).toFixed(1)}`;
    if (kind === 'points' || kind === 'hollow') return `M${place}${dot}`;
    return (isDrawn(points[index - 1]) ? 'L' : 'M') + place;
  });
  return steps.join('');
}

function drawMarks(marks: readonly Mark[], frame: Frame): unknown[] {
  const { left, right, top, bottom } = frame;
  const vertical = marks.filter(({ axis }) => axis === 'x');
  return marks.map((mark) => {
    if (!frame[mark.axis].holds(mark.at)) return nothing;
    const px = frame[mark.axis].toPx(mark.at);
    if (mark.axis === 'y') {
      return svg`<g class="mark">
        <line x1=${left} x2=${right} y1=${px} y2=${px} />
        <text class="end" x=${right - 4} y=${px - top < LABEL_LINE_PX ? px + 10 : px - 10}>${mark.label}</text>
      </g>`;
    }
    // Each label has a row of its own, on the roomier side of its line, so that close marks stay legible.
    const toLeft = px > left + 0.7 * (right - left);
    const labelY = top + LABEL_LINE_PX * (vertical.indexOf(mark) + 0.5);
    return svg`<g class="mark">
      <line x1=${px} x2=${px} y1=${top} y2=${bottom} />
      <text class=${toLeft ? 'end' : 'start'} x=${px + (toLeft ? -6 : 6)} y=${labelY}>${mark.label}</text>
    </g>`;
  });
}
