import type { Annotation, Recording } from '../../../core/recording.ts';
import type { Channel } from '../../../core/signals.ts';
import { MISSING_NOTICE } from '../../formats/edf/signals.ts';
import { chooseFraming, type FrameBatch, frameCountOf, frameLengthsS, framesIn, type Framing } from '../frames.ts';
import { labelFor, warnOfClocks } from '../labels.ts';
import { annotationsOf, inOrder, patientOf } from '../marks.ts';
import { requireWaves, type Survey, survey, SURVEY_SHARE } from '../survey.ts';
import { ascii } from '../text.ts';
import { type ExportOptions, part, SYNTHETIC_NOTICE } from '../writer.ts';
import { AnnotationSignal } from './annotation-signal.ts';
import { headerOf, LABEL_CHARACTERS, type SignalFields } from './header.ts';
import { digitalOf, resolutionWarning, type Scale, scaleFor } from './scale.ts';

const SAMPLE_BYTES = 2;
/** EDF+ asks for data records of at most 61,440 bytes. This leaves the annotations some. */
const RECORD_SAMPLES = 30_000;
/** The header's two digits stand for these years. */
const YEARS = { min: 1985, max: 2084 };
const ANNOTATION_FIELDS = { label: 'EDF Annotations', transducer: '', unit: '', lowText: '-1', highText: '1' };

/** Continuous EDF+. A first pass finds each signal's range. */
export async function* writeEdf(recording: Recording, options: ExportOptions): AsyncGenerator<Uint8Array> {
  const { channels, name, synthetic } = recording;
  requireWaves(recording);
  warnOfClocks(channels, options);
  const framing = chooseFraming(channels, recordLengthsS(channels), options);
  const surveys = await survey(recording, part(options.progress, 0, SURVEY_SHARE));
  const scales = surveys.map(scaleFor);
  const signals = channels.map((channel, k) => {
    const warning = resolutionWarning(channel, surveys[k], scales[k]);
    if (warning) options.warn?.(warning);
    return { ...namesOf(channel), ...scales[k], samplesPerRecord: framing.counts[k] };
  });

  const startMs = writableStart(recording, options);
  const originS = new Date(startMs ?? 0).getMilliseconds() / 1000;
  const timing = { originS, recordS: framing.frameS, recordCount: frameCountOf(recording, framing) };
  const notices = noticesOf(recording, signals, surveys, timing.recordCount * timing.recordS);
  const annotations = new AnnotationSignal(inOrder([...notices, ...(await annotationsOf(recording))]), timing);
  yield headerOf({
    ...timing,
    startMs,
    patient: await patientOf(recording),
    remark: synthetic ? `Synthetic ${name}` : name,
    signals: [...signals, { ...ANNOTATION_FIELDS, samplesPerRecord: annotations.samplesPerRecord }],
  });
  for await (const batch of framesIn(recording, framing, part(options.progress, SURVEY_SHARE, 1))) {
    yield dataRecordsOf(batch, framing, scales, annotations);
  }
}

/** Whole seconds are preferred. Any other length must fit the header's eight characters. */
function recordLengthsS(channels: readonly Channel[]): number[] {
  const longestS = RECORD_SAMPLES / channels.reduce((sum, { rateHz }) => sum + rateHz, 0);
  const lengthsS = frameLengthsS(channels, longestS).map((lengthS) => Number(lengthS.toFixed(6).slice(0, 8)));
  return [...lengthsS.filter(Number.isInteger), ...lengthsS];
}

function namesOf(channel: Channel): Pick<SignalFields, 'label' | 'transducer' | 'unit'> {
  const fit = (text: string): string => ascii(text).slice(0, LABEL_CHARACTERS).trim();
  const label = labelFor(channel, fit).replace(/^([EB]DF) (?=Annotations)/i, '$1_');
  return { label, transducer: MISSING_NOTICE, unit: channel.unit === 'no unit' ? '' : channel.unit };
}

function writableStart({ startMs }: Recording, { warn }: ExportOptions): number | undefined {
  if (startMs === undefined) return undefined;
  const year = new Date(startMs).getFullYear();
  if (year >= YEARS.min && year <= YEARS.max) return startMs;
  warn?.(`EDF cannot give a start in ${year}, so it is written as unknown.`);
  return undefined;
}

/** What other programs must be told: they draw a missing sample as a value, and the last record's filling as data. */
function noticesOf(
  { synthetic, durationS }: Recording,
  signals: readonly SignalFields[],
  surveys: readonly Survey[],
  writtenS: number,
): Annotation[] {
  const gaps = surveys.flatMap(({ gaps }, k) =>
    gaps.map(({ fromS, toS }) => ({
      timeS: fromS,
      durationS: toS - fromS,
      label: `Missing samples: ${signals[k].label}`,
    })),
  );
  return [
    ...(synthetic ? [{ timeS: 0, label: SYNTHETIC_NOTICE }] : []),
    ...gaps,
    ...(writtenS - durationS > 1e-6 ? [{ timeS: durationS, label: 'Recording ends' }] : []),
  ];
}

function dataRecordsOf(
  { first, count, samples }: FrameBatch,
  { counts }: Framing,
  scales: readonly Scale[],
  annotations: AnnotationSignal,
): Uint8Array {
  const recordBytes = SAMPLE_BYTES * counts.reduce((sum, each) => sum + each, annotations.samplesPerRecord);
  const bytes = new Uint8Array(count * recordBytes);
  const view = new DataView(bytes.buffer);
  for (let record = 0; record < count; record++) {
    let at = record * recordBytes;
    for (const [k, perRecord] of counts.entries()) {
      const run = samples[k].subarray(record * perRecord, (record + 1) * perRecord);
      for (let n = 0; n < perRecord; n++, at += SAMPLE_BYTES) view.setInt16(at, digitalOf(run[n], scales[k]), true);
    }
    annotations.fill(first + record, bytes.subarray(at, (record + 1) * recordBytes));
  }
  return bytes;
}
