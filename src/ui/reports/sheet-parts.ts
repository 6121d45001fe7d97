import { html, svg, type TemplateResult } from 'lit';
import type { TrendSeries } from '../../core/chart.ts';

/** Each row's first cell is its heading. On a narrow screen the table scrolls, so it can take the keyboard's focus. */
export function table(label: string, titles: readonly string[], rows: readonly (readonly unknown[])[]): TemplateResult {
  return html`
    <div class="table" role="group" aria-label=${label} tabindex="0">
      <table>
        <thead>
          <tr>
            ${titles.map((title) => html`<th scope="col">${title}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            ([first, ...cells]) =>
              html`<tr>
                <th scope="row">${first}</th>
                ${cells.map((cell) => html`<td>${cell}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
  `;
}

/** A table under its heading, or the words that there is nothing to list. */
export function list(title: string, titles: readonly string[], rows: readonly (readonly unknown[])[]): TemplateResult {
  return html`<h3>${title}</h3>
    ${rows.length > 0 ? table(title, titles, rows) : html`<p>None recorded.</p>`}`;
}

export interface SmallTrend {
  readonly title: string;
  readonly series: readonly TrendSeries[];
  /** The scale begins and ends at multiples of this, so that a steady number looks steady. */
  readonly step: number;
  /** Where the span begins and ends, in bins, and in words. */
  readonly bins: readonly [from: number, to: number];
  readonly times: readonly string[];
}

/** The mean as a line, on a band from lowest to highest. It stretches to any width with no script, as paper needs. */
export function smallTrend({ title, series, step, bins: [from, to], times }: SmallTrend): TemplateResult | null {
  const values = series.flatMap(({ min, max }) => [...min, ...max]).filter(Number.isFinite);
  if (values.length === 0) return null;
  const low = step * (Math.ceil(Math.min(...values) / step) - 1);
  const high = step * Math.ceil(Math.max(...values) / step);
  return html`
    <figure>
      <figcaption>${title}</figcaption>
      <div class="scale upright"><span>${high}</span><span>${low}</span></div>
      <svg
        role="img"
        aria-label="Trend of ${title}"
        viewBox="${from} ${-high} ${to - from} ${high - low}"
        preserveAspectRatio="none"
      >
        ${series.map((one) => svg`<path class="range" d=${bandOf(one)} /><path d=${lineOf(one.mean)} />`)}
      </svg>
      <div class="scale">${times.map((time) => html`<span>${time}</span>`)}</div>
    </figure>
  `;
}

function bandOf({ min, max }: TrendSeries): string {
  const bar = (low: number, bin: number): string => `M${bin} ${-low.toFixed(1)}h1V${-max[bin].toFixed(1)}h-1z`;
  return Array.from(min, (low, bin) => (Number.isFinite(low) ? bar(low, bin) : '')).join('');
}

/** A bin with no number breaks the line, and one that stands alone is a dot. */
function lineOf(means: Float32Array): string {
  const step = (mean: number, bin: number): string =>
    `${Number.isFinite(means[bin - 1]) ? 'L' : 'M'}${bin + 0.5} ${-mean.toFixed(1)}h0`;
  return Array.from(means, (mean, bin) => (Number.isFinite(mean) ? step(mean, bin) : '')).join('');
}
