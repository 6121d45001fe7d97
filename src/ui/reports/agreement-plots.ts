import { mean } from '../../core/dsp/statistics.ts';
import { blandAltman, type Agreement, type PairedEpoch } from '../../core/review/agreement.ts';
import type { PressureName } from '../../core/review/arterial-line.ts';
import type { Plot, Point } from '../plots/plot.ts';
import { signedText } from './report-words.ts';

export const PRESSURE_WORDS: Readonly<Record<PressureName, string>> = {
  sys: 'Systolic',
  dia: 'Diastolic',
  map: 'Mean',
};

/** More dots than this only overlap, and slow the page. The figures still use every pair. */
export const MAX_DOTS = 1500;
/** Lines closer than this share of the scale would write over each other's labels. */
const LABEL_SHARE = 0.15;
const HOURS_FROM_S = 3 * 3600;

export function timePlot({ epochs, calibrations }: Agreement, name: PressureName): Plot {
  const endS = epochs.at(-1)?.toS ?? 1;
  const [unit, unitS] = endS > HOURS_FROM_S ? ['h', 3600] : ['min', 60];
  const trace = (valueOf: (epoch: PairedEpoch) => number): Point[] =>
    epochs.map((epoch) => ({ x: mean([epoch.fromS, epoch.toS]) / unitS, y: valueOf(epoch) }));
  const held = calibrations.flatMap((calibration, index) =>
    [calibration.t, calibrations.at(index + 1)?.t ?? endS].map((t) => ({ x: t / unitS, y: calibration[name] })),
  );
  return {
    summary: `${PRESSURE_WORDS[name]} pressure over time: the arterial line's, Pollex's, and the last calibration held`,
    x: { title: `Time from the start, ${unit}`, range: [0, endS / unitS] },
    y: { title: `${PRESSURE_WORDS[name]}, mmHg` },
    series: [
      { kind: 'dashed', tone: 'text-quiet', label: 'Holding', points: held },
      {
        kind: 'trace',
        tone: 'text',
        label: 'Line',
        points: trace(({ line }) => (typeof line === 'string' ? NaN : line[name])),
      },
      { kind: 'line', tone: 'pressure', label: 'Pollex', points: trace(({ ours }) => ours?.[name] ?? NaN) },
    ],
  };
}

/** The monitor's and the baseline's, on the same scale of differences. */
export function blandAltmanPlots({ pairs }: Agreement, name: PressureName): Plot[] {
  const drawn = pairs.filter((_, index) => index % Math.ceil(pairs.length / MAX_DOTS) === 0);
  const methods = (['ours', 'held'] as const).map((method) => ({
    isOurs: method === 'ours',
    ...blandAltman(pairs, method, name),
    points: drawn.map(({ line, [method]: other }) => ({
      x: mean([other[name], line[name]]),
      y: other[name] - line[name],
    })),
  }));
  const extremes = methods.flatMap(({ lower, upper, points }) => [lower, upper, ...points.map(({ y }) => y)]);
  const reach = 1.15 * Math.max(5, ...extremes.map(Math.abs));
  return methods.map(({ isOurs, bias, lower, upper, points }) => {
    const hasRoom = upper - bias > LABEL_SHARE * reach;
    const title = isOurs ? 'Pollex' : 'Holding';
    return {
      summary: `Bland-Altman plot of ${PRESSURE_WORDS[name].toLowerCase()} pressure: ${title} against the line`,
      x: { title: 'Mean of the two, mmHg' },
      y: { title: `${title} − line, mmHg`, range: [-reach, reach] },
      series: [{ kind: 'points', tone: isOurs ? 'pressure' : 'text-quiet', label: title, points }],
      marks: [upper, bias, lower].map((at) => ({ axis: 'y', at, label: hasRoom ? signedText(at, 1) : '' })),
    };
  });
}
