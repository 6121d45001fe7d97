import type { AlarmId, Priority } from '../../../core/alarms/catalogue.ts';
import type { Mark, VitalsRow } from '../../../core/chart.ts';
import { VITAL_NAMES, type VitalName } from '../../../core/readings.ts';
import type { Recording } from '../../../core/recording.ts';
import { type Findings, findingsOf, takeUpTo } from '../findings.ts';
import { eventText } from '../marks.ts';
import { utf8 } from '../text.ts';
import type { ExportOptions } from '../writer.ts';
import { END_OF_ROW, textCell } from './cells.ts';

/** Without it, Excel reads notes in the machine's own code page. */
const BYTE_ORDER_MARK = '\uFEFF';
const UNITS: Readonly<Record<VitalName, string>> = {
  hr: '/min',
  pr: '/min',
  spo2: '%',
  perfusion: '%',
  rr: '/min',
  temp: 'degC',
  pttMs: 'ms',
  sys: 'mmHg',
  dia: 'mmHg',
  map: 'mmHg',
};
const TEXT_COLUMNS = [
  'temp_site',
  'caveats',
  'withheld',
  'posture',
  'activity',
  'calibration',
  'alarms',
  'events',
  'notes',
  'time_utc',
  'data',
] as const;
type Texts = Partial<Record<(typeof TEXT_COLUMNS)[number], string | null>>;

/** A second that was not recorded has a row only if something was marked in it. */
interface Second {
  readonly t: number;
  readonly row?: VitalsRow;
  readonly marks: readonly Mark[];
}

/** A row a second, with what was marked since the row before. */
export async function* writeVitals(recording: Recording, options: ExportOptions): AsyncGenerator<Uint8Array> {
  const { startMs, synthetic } = recording;
  const headings = ['time_s', ...VITAL_NAMES.map((name) => `${name} (${UNITS[name]})`), ...TEXT_COLUMNS];
  yield utf8(BYTE_ORDER_MARK + headings.join(',') + END_OF_ROW);
  const alarmsOn = new Map<AlarmId, Priority>();
  for await (const findings of findingsOf(recording, options)) {
    const lines = secondsOf(findings).map(({ t, row, marks }) => {
      const texts: Texts = {
        ...(row && statesOf(row)),
        alarms: followAlarms(alarmsOn, marks),
        events: listOf(marks.map(eventText)),
        notes: listOf(marks.map((mark) => (mark.type === 'note' ? mark.text : null))),
        time_utc: startMs === undefined ? null : new Date(startMs + 1000 * t).toISOString(),
        data: synthetic ? 'synthetic' : 'recorded',
      };
      const numbers = VITAL_NAMES.map((name) => (typeof row?.values[name] === 'number' ? row.values[name] : ''));
      return [t, ...numbers, ...TEXT_COLUMNS.map((column) => textCell(texts[column] ?? ''))].join(',') + END_OF_ROW;
    });
    yield utf8(lines.join(''));
  }
}

function secondsOf({ rows, marks }: Findings): Second[] {
  const waiting = marks.filter((mark) => mark.type === 'alarm' || mark.type === 'note' || eventText(mark) !== null);
  const seconds: Second[] = [];
  for (const row of [...rows, undefined]) {
    while (waiting.length > 0 && Math.ceil(waiting[0].t) < (row?.t ?? Infinity)) {
      const t = Math.ceil(waiting[0].t);
      seconds.push({ t, marks: takeUpTo(waiting, t) });
    }
    if (row) seconds.push({ t: row.t, row, marks: takeUpTo(waiting, row.t) });
  }
  return seconds;
}

function statesOf({ values, caveats, temperatureSite, posture, activity, calibration }: VitalsRow): Texts {
  const reasons = VITAL_NAMES.map((name) => (typeof values[name] === 'string' ? `${name}: ${values[name]}` : null));
  const site = typeof values.temp === 'number' ? temperatureSite : null;
  const said = VITAL_NAMES.flatMap((name) => caveats?.[name]?.map((caveat) => `${name}: ${caveat}`) ?? []);
  return { temp_site: site, caveats: listOf(said), withheld: listOf(reasons), posture, activity, calibration };
}

/** Updates the alarms that are on, and names them, with any that came and went within this second. */
function followAlarms(on: Map<AlarmId, Priority>, marks: readonly Mark[]): string {
  const begun = new Map<AlarmId, Priority>();
  for (const mark of marks) {
    if (mark.type === 'interruption') on.clear();
    if (mark.type !== 'alarm') continue;
    if (mark.state === 'off') on.delete(mark.id);
    else for (const alarms of [on, begun]) alarms.set(mark.id, mark.priority);
  }
  return listOf([...new Map([...on, ...begun])].map(([id, priority]) => `${id} (${priority})`));
}

function listOf(texts: readonly (string | null)[]): string {
  return texts.filter(Boolean).join(' | ');
}
