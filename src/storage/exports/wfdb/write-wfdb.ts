import type { Annotation, Recording } from '../../../core/recording.ts';
import { chooseFraming, frameCountOf, frameLengthsS, framesIn } from '../frames.ts';
import { labelFor, warnOfClocks } from '../labels.ts';
import { localTime } from '../local-time.ts';
import { annotationsOf, patientOf } from '../marks.ts';
import { requireWaves, survey, SURVEY_SHARE } from '../survey.ts';
import { ascii, oneLine, piecesOf, utf8 } from '../text.ts';
import { type ExportedFile, type ExportOptions, part, SYNTHETIC_NOTICE } from '../writer.ts';
import { annotationFile } from './annotation-file.ts';
import { DataFile } from './data-file.ts';
import { recordNameFor } from './record-name.ts';

/** Enough that a month's last sample keeps its time, and few enough to hide the rounding of a division. */
const RATE_DIGITS = 13;
/** With these, no line passes the format's 255 characters. */
const TEXT_BYTES = { label: 80, unit: 20, comment: 250 };
const MAIN_ANNOTATOR = 'atr';
const ANNOTATOR = /^(?!dat$|hea$)[a-z0-9]{1,8}$/;

/** One data file, a file for each annotator, and last the header, which needs the data's checksums. */
export async function writeWfdb(recording: Recording, stem: string, options: ExportOptions): Promise<ExportedFile[]> {
  const { channels } = recording;
  requireWaves(recording);
  warnOfClocks(channels, options);
  const name = recordNameFor(stem);
  const framing = chooseFraming(channels, frameLengthsS(channels), options);
  const [frameRateHz, tickRateHz] = [1, Math.max(...framing.counts)].map((count) =>
    Number((count / framing.frameS).toPrecision(RATE_DIGITS)),
  );
  const data = new DataFile(await survey(recording, part(options.progress, 0, SURVEY_SHARE)), framing.counts);

  async function* samples(): AsyncGenerator<Uint8Array> {
    for await (const batch of framesIn(recording, framing, part(options.progress, SURVEY_SHARE, 1))) {
      yield data.encode(batch);
    }
  }
  async function* header(): AsyncGenerator<Uint8Array> {
    const record = [name, channels.length, frameRateHz, frameCountOf(recording, framing), ...startOf(recording)];
    const lines = [record.join(' '), ...signalLines(recording, name, data), ...(await commentsOf(recording))];
    yield utf8(`${lines.join('\n')}\n`);
  }
  const annotationFiles = [...byAnnotator(await annotationsOf(recording))].map(([annotator, annotations]) => ({
    name: `${name}.${annotator}`,
    bytes: annotationFile(annotations, tickRateHz, frameRateHz),
  }));
  return [{ name: `${name}.dat`, bytes: samples() }, ...annotationFiles, { name: `${name}.hea`, bytes: header() }];
}

function startOf({ startMs }: Recording): string[] {
  if (startMs === undefined) return [];
  const { year, month, day, hour, minute, second, ms } = localTime(startMs);
  return [`${hour}:${minute}:${second}.${ms}`, `${day}/${month}/${year}`];
}

/** `file format gain(baseline)/unit resolution zero first checksum block label` */
function signalLines({ channels }: Recording, name: string, { bits, signals }: DataFile): string[] {
  return signals.map(({ samplesPerFrame, gain, firstValue, checksum }, k) => {
    const format = samplesPerFrame === 1 ? bits : `${bits}x${samplesPerFrame}`;
    // With no unit at all, a reader would take millivolts.
    const unit = ascii(channels[k].unit.replace('no unit', '')).replaceAll(' ', '_').slice(0, TEXT_BYTES.unit) || 'NU';
    const label = labelFor(channels[k], (text) => ascii(text).slice(0, TEXT_BYTES.label).trim());
    return `${name}.dat ${format} ${gain}(0)/${unit} ${bits} 0 ${firstValue} ${checksum} 0 ${label}`;
  });
}

async function commentsOf(recording: Recording): Promise<string[]> {
  const patient = await patientOf(recording);
  const facts = { title: recording.name, ...patient?.identity, ...patient?.details };
  const comments = Object.entries(facts).flatMap(([key, value]) => (value ? [`${key}: ${value}`] : []));
  return [...(recording.synthetic ? [SYNTHETIC_NOTICE] : []), ...comments]
    .flatMap((comment) => piecesOf(oneLine(comment), TEXT_BYTES.comment))
    .map((comment) => `# ${comment}`);
}

/** The main file is written even if it is empty, lest an older record's be taken for this one's. */
function byAnnotator(annotations: readonly Annotation[]): Map<string, Annotation[]> {
  const sets = new Map<string, Annotation[]>([[MAIN_ANNOTATOR, []]]);
  for (const annotation of annotations) {
    const { annotator = MAIN_ANNOTATOR } = annotation;
    const ending = ANNOTATOR.test(annotator) ? annotator : MAIN_ANNOTATOR;
    const set = sets.get(ending) ?? [];
    sets.set(ending, set);
    set.push(annotation);
  }
  return sets;
}
