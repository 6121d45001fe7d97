import type { Chart, Mark } from '../../core/chart.ts';
import type { Annotation, Recording } from '../../core/recording.ts';
import type { Report } from '../../core/reports.ts';
import type { Channel } from '../../core/signals.ts';

/** A WFDB symbol, or the number of a code that has none. */
const CODE = /^(?:[!-~]|\[\d+\])$/;
/** The rhythms that PhysioNet's databases name. */
const RHYTHM = /^\((?:AB|AFIB|AFL|ASYS|B|BII|IVR|J|N|NOD|P|PREX|SBR|SVTA|T|VF|VFL|VT)$/;

type Alias = (name: string) => string;

/**
 * The recording with nothing that anyone typed, and nothing that was named after a file or a device: both often carry
 * a person's name. Channel labels and the start time stay.
 */
export function withoutPatient(recording: Recording): Recording {
  const { durationS, startMs, synthetic, chart, annotations, reports } = recording;
  const [clockOf, deviceOf] = [aliases('clock'), aliases('Device')];
  const channels = recording.channels.map((channel, k): Channel => ({
    ...channel,
    id: `${k}:${channel.label}`,
    clock: clockOf(channel.clock),
    ...(channel.device !== undefined && { device: deviceOf(channel.device) }),
  }));
  return {
    name: 'Recording',
    durationS,
    startMs,
    synthetic,
    channels,
    warnings: [],
    read: async (fromS, toS) =>
      (await recording.read(fromS, toS)).map((block, k) => ({ ...block, channel: channels[k] })),
    annotations: annotations && (async () => (await annotations()).flatMap(codeAlone)),
    reports: reports && (async (fromS, toS) => reportsWithoutPatient(await reports(fromS, toS), deviceOf)),
    chart: chart && chartWithoutPatient(chart, deviceOf),
  };
}

/** Numbers names in the order in which they are met, so that equal names stay equal. */
function aliases(kind: string): Alias {
  const known = new Map<string, string>();
  return (name) => {
    const alias = known.get(name) ?? `${kind} ${known.size + 1}`;
    known.set(name, alias);
    return alias;
  };
}

function codeAlone({ note, ...annotation }: Annotation): Annotation[] {
  if (!CODE.test(annotation.label)) return [];
  return [note !== undefined && RHYTHM.test(note) ? { ...annotation, note } : annotation];
}

function chartWithoutPatient(chart: Chart, deviceOf: Alias): Chart {
  return {
    marks: async () => (await chart.marks()).flatMap((mark) => markWithoutPatient(mark, deviceOf)),
    rows: (fromS, toS) => chart.rows(fromS, toS),
    beats: (fromS, toS) => chart.beats(fromS, toS),
    trend: (fromS, toS, maxBins) => chart.trend(fromS, toS, maxBins),
    reports: async (fromS, toS) => reportsWithoutPatient(await chart.reports(fromS, toS), deviceOf),
  };
}

function reportsWithoutPatient(reports: readonly Report[], deviceOf: Alias): Report[] {
  const kept = reports.filter(({ kind }) => kind !== 'base-station');
  return kept.map((report) => ({ ...report, device: deviceOf(report.device) }));
}

/** Every kind is listed, so that a new one does not compile until someone has decided about it. */
function markWithoutPatient(mark: Mark, deviceOf: Alias): Mark[] {
  switch (mark.type) {
    case 'patient':
    case 'note':
    case 'log':
      return [];
    case 'reading': {
      const { device } = mark.reading;
      return [device === undefined ? mark : { ...mark, reading: { ...mark.reading, device: deviceOf(device) } }];
    }
    case 'settings': {
      const probeCurves = mark.settings.probeCurves.map((curve, k) => ({ ...curve, name: `Curve ${k + 1}` }));
      return [{ ...mark, settings: { ...mark.settings, probeCurves } }];
    }
    case 'alarm':
    case 'alarm-held':
    case 'cuff':
    case 'cuff-discarded':
    case 'interruption':
      return [mark];
  }
}
