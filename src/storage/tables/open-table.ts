import type { Progress } from '../../core/progress.ts';
import type { Recording } from '../../core/recording.ts';
import { type Channel, type Role, roleOfLabel } from '../../core/signals.ts';
import type { NamedBlob } from '../formats/bytes.ts';
import { stemOf } from '../formats/file-names.ts';
import { RATE_HZ } from '../formats/limits.ts';
import { signalUse, standardLabel } from '../formats/signal-use.ts';
import { recordingOf } from '../formats/spans.ts';
import { figureReports } from './figures.ts';
import { TableError, TextFile } from './lines.ts';
import { holdsSamples, isFigure, isRole, type TableMapping } from './mapping.ts';
import { type ColumnPlan, isAnalysed, planOf } from './plan.ts';
import { previewOf } from './preview.ts';
import { indexTable } from './table-index.ts';
import { TableSamples, type TableSignal } from './table-samples.ts';
import { TableQuestion } from './table-question.ts';
import type { Timing } from './timing.ts';

/** Reads the table through once to index it. Its samples are then read as they are asked for. */
export async function openTable(file: NamedBlob, mapping?: TableMapping, progress?: Progress): Promise<Recording> {
  const preview = await previewOf(await TextFile.open(file));
  const { columns, timing, questions, doubts } = planOf(preview, mapping);
  if (!timing || questions.length > 0) throw new TableQuestion(questions);
  const filters = columns.filter(({ meaning }) => meaning === 'only');
  const wanted = columns.filter(({ meaning }) => holdsSamples(meaning));
  const layout = { preview, timing, filters, signals: wanted };
  const index = await indexTable(layout, progress);

  const name = stemOf(file.name);
  const warnings = [...doubts, ...index.warnings];
  if (mapping?.rateHz !== undefined && timing.format?.isCounter === false && mapping.rateHz !== timing.rateHz) {
    warnings.push(`The table's own times are used. They give ${timing.rateHz} Hz, and not ${mapping.rateHz} Hz.`);
  }
  const signals = wanted.flatMap((column, k) => signalOf(column, index.ratesHz[k], timing, name, warnings) ?? []);
  if (signals.length === 0) throw new TableError(`There is no signal to play. ${warnings.at(-1)}`);
  const samples = new TableSamples(layout, index, signals);
  const channels = signals.map(({ channel }) => channel);
  const recording = recordingOf(name, { ...index, channels, warnings, fill: (spans) => samples.fill(spans) });
  const figures = signals.map(({ column: { meaning } }) => (isFigure(meaning) ? meaning : null));
  const logged = "The numbers are the logged device's own, and were not computed by Pollex.";
  return {
    ...recording,
    ...(figures.some(Boolean) && { warnings: [logged, ...warnings], reports: figureReports(recording, figures) }),
    ...(timing.startMs !== undefined && { startMs: timing.startMs }),
    ...(/^\W*synthetic data\b/im.test(preview.notes) && { synthetic: true }),
  };
}

function signalOf(
  column: ColumnPlan,
  rateHz: number,
  timing: Timing,
  clock: string,
  warnings: string[],
): (TableSignal & { channel: Channel }) | null {
  const role = isRole(column.meaning) && isAnalysed(column) ? column.meaning : null;
  const label = labelOf(column, role);
  if (!(rateHz >= RATE_HZ.min)) {
    warnings.push(`${label} is left out: it has too few numbers.`);
    return null;
  }
  const use = signalUse({ label, role, unit: column.unit, rateHz });
  if (use.warning) warnings.push(use.warning);
  return {
    column,
    rateHz,
    scale: column.scale * use.scale,
    offset: column.offset * use.scale + use.offset,
    isInEveryRow: rateHz === timing.rateHz && timing.mergedFrom === undefined,
    isFigure: isFigure(column.meaning),
    channel: { id: `${clock}:${column.index}`, label, role: use.role, unit: use.unit, rateHz, clock },
  };
}

/** In other formats only the label carries the role, so one that would lose it on export is replaced. */
function labelOf({ heading, index }: ColumnPlan, role: Role | null): string {
  if (!role || roleOfLabel(heading.name) === role) return heading.name || `Column ${index + 1}`;
  return standardLabel(role);
}
