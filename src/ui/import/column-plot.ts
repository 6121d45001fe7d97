import { html, type TemplateResult } from 'lit';
import type { ColumnPlan } from '../../storage/tables/plan.ts';

const [WIDTH, HEIGHT] = [200, 40];
/** A few beats, which show a wave's shape and which way up it is. Anything slower is shown whole. */
const WAVE_S = 4;
const WAVES = ['ecg', 'pleth', 'red', 'ir', 'arterial'];

/** A column's first values after its scale and offset, as a line and as a range in words. */
export function columnPlot(column: ColumnPlan, rateHz: number | undefined): TemplateResult {
  const { meaning, scale, offset } = column;
  const count = rateHz && WAVES.includes(meaning) ? WAVE_S * rateHz : Infinity;
  const values = column.values
    .map((value) => value * scale + offset)
    .filter(Number.isFinite)
    .slice(0, count);
  if (values.length === 0) return html`<p class="range">${column.cells.find(Boolean) ?? 'Empty in the first rows'}</p>`;
  const [low, high] = rangeOf(values);
  const yOf = (value: number): string => (HEIGHT * (high > low ? (high - value) / (high - low) : 0.5)).toFixed(1);
  const points = Array.from({ length: WIDTH }, (_, x) => {
    const first = Math.floor((x * values.length) / WIDTH);
    const range = rangeOf(values.slice(first, Math.max(first + 1, ((x + 1) * values.length) / WIDTH)));
    return range.map((value) => `${x},${yOf(value)}`).join(' ');
  });
  const [from, to] = [low, high].map((value) => Number(value.toPrecision(Math.abs(value) < 1000 ? 4 : 13)));
  return html`
    <svg viewBox="0 -2 ${WIDTH} ${HEIGHT + 4}" preserveAspectRatio="none" aria-hidden="true">
      <polyline points=${points.join(' ')}></polyline>
    </svg>
    <p class="range">${from === to ? from : `${from} to ${to}`} ${column.unit}</p>
  `;
}

function rangeOf(values: readonly number[]): [low: number, high: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}
