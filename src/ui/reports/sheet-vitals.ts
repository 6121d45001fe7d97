import { html, nothing, type TemplateResult } from 'lit';
import { CAVEATS, type TrendSeries } from '../../core/chart.ts';
import type { ShiftReport } from '../../core/review/shift-report.ts';
import { MEASURES, type Measure, type Summary } from '../../core/review/vitals-summary.ts';
import type { TemperatureUnit } from '../../storage/preferences-format.ts';
import { numberText } from '../monitor/tile-content.ts';
import { CAVEAT_WORDS } from '../words/caveats.ts';
import { lengthText, shareText, timeText, when } from './report-words.ts';
import { smallTrend, table } from './sheet-parts.ts';

const MEASURE_WORDS: Readonly<Record<Measure, readonly [name: string, short: string, unit: string]>> = {
  hr: ['Heart rate', 'HR', '/min'],
  pr: ['Pulse rate', 'Pulse', '/min'],
  spo2: ['SpO2', 'SpO2', '%'],
  rr: ['Breathing', 'Breaths', '/min'],
  sys: ['Systolic', 'Sys', 'mmHg'],
  dia: ['Diastolic', 'Dia', 'mmHg'],
  map: ['Mean pressure', 'Mean', 'mmHg'],
  bodyTemp: ['Body temperature', 'Body', '°'],
  skinTemp: ['Skin temperature', 'Skin', '°'],
};

const isTemperature = (measure: Measure): boolean => measure.endsWith('Temp');
const degreesIn = (unit: TemperatureUnit, celsius: number): number => (unit === 'F' ? 1.8 * celsius + 32 : celsius);

/** The span's vital signs: summed up, as trends, and by the hour. */
export function renderVitals(report: ShiftReport, unit: TemperatureUnit): TemplateResult {
  const { vitals, hours, fromS, toS } = report;
  const shown = MEASURES.filter((measure) => vitals[measure]);
  const never = MEASURES.filter((measure) => !vitals[measure] && !isTemperature(measure));
  const text = (measure: Measure, value?: number): string => {
    if (value === undefined) return '–';
    return numberText(measure === 'bodyTemp' || measure === 'skinTemp' ? 'temp' : measure, value, unit);
  };
  const summaries = shown.map((measure) => {
    const [name, , measuredIn] = MEASURE_WORDS[measure];
    const summary = vitals[measure];
    return [
      `${name}, ${measuredIn}${isTemperature(measure) ? unit : ''}`,
      ...[summary?.median, summary?.min, summary?.max].map((value) => text(measure, value)),
      coverageText(summary?.shownS ?? 0, toS - fromS),
    ];
  });
  const hourly = hours.map((hour) => [
    when(hour.fromS, report),
    ...shown.map((measure) => text(measure, hour.vitals[measure]?.median)),
    hour.alarms,
    coverageText(hour.recordedS, hour.toS - hour.fromS),
  ]);
  return html`
    <h3>Vital signs</h3>
    ${table('Vital signs', ['Vital sign', 'Median', 'Lowest', 'Highest', 'Time shown'], summaries)}
    ${shown.map((measure) => renderCaveats(measure, vitals[measure]))}
    ${never.length > 0 ? html`<p>Never shown: ${never.map((measure) => MEASURE_WORDS[measure][0]).join(', ')}.</p>` : nothing}
    ${vitals.sys ? html`<p>These pressures are estimates from pulse transit time, and not cuff readings.</p>` : nothing}
    <h3>Trends</h3>
    <div class="trends">${renderTrends(report, unit)}</div>
    <h3>Medians by the hour</h3>
    ${table('Hours', ['From', ...shown.map((measure) => MEASURE_WORDS[measure][1]), 'Alarms', 'Recorded'], hourly)}
  `;
}

/** The three pressures always share theirs, so they are said once. */
function renderCaveats(measure: Measure, summary?: Summary): unknown {
  if (!summary || measure === 'dia' || measure === 'map') return nothing;
  const said = CAVEATS.flatMap((caveat) => {
    const seconds = summary.caveatsS[caveat];
    const length = seconds && (seconds === summary.shownS ? 'throughout' : `for ${lengthText(seconds)}`);
    return length ? `${CAVEAT_WORDS[caveat].toLowerCase()} ${length}` : [];
  });
  const name = measure === 'sys' ? 'Pressure' : MEASURE_WORDS[measure][0];
  return said.length > 0 ? html`<p>${name}: ${said.join('; ')}.</p>` : nothing;
}

/** Rows stand at whole seconds, and the first a second in, so a span that is one short has missed nothing. */
export function coverageText(seconds: number, lengthS: number): string {
  return shareText(seconds > 0 && seconds >= Math.ceil(lengthS) - 1 ? 1 : seconds / (lengthS || 1));
}

function renderTrends({ trend, fromS, toS, startMs }: ShiftReport, unit: TemperatureUnit): unknown[] {
  const { hr, pr, spo2, rr, sys, dia, temp } = trend.vitals;
  const binOf = (t: number): number => (t - trend.startS) / trend.binS;
  const times = [fromS, (fromS + toS) / 2, toS].map((t) => timeText(t, startMs));
  const draw = (title: string, step: number, ...series: TrendSeries[]): unknown =>
    smallTrend({ title, step, series, times, bins: [binOf(fromS), binOf(toS)] });
  const [min, mean, max] = [temp.min, temp.mean, temp.max].map((bins) => bins.map((value) => degreesIn(unit, value)));
  return [
    draw('Heart rate, /min', 20, hr),
    draw('Pulse rate, /min', 20, pr),
    draw('SpO2, %', 10, spo2),
    draw('Breathing, /min', 10, rr),
    draw('Systolic and diastolic, mmHg', 20, sys, dia),
    draw(`Temperature, °${unit}`, 2, { min, mean, max }),
  ];
}
