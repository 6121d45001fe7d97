import { readBytes } from '../bytes.ts';
import { decodeText } from '../decode-text.ts';
import { COUNT, type Limit, RATE_HZ, requireWithin, SIGNAL_COUNT } from '../limits.ts';
import { localStartMs } from '../local-start.ts';
import { decimal, integer } from '../numbers.ts';
import { quoted, RecordingError } from '../recording-error.ts';

export interface SignalSpec {
  readonly fileName: string;
  readonly format: number;
  readonly samplesPerFrame: number;
  /** How many frames late this signal is stored. */
  readonly skewFrames: number;
  readonly byteOffset: number;
  /** Stored steps per `unit`. */
  readonly gain: number;
  /** The stored value of zero `unit`. */
  readonly baseline: number;
  readonly unit: string;
  /** The stored value from which a file of differences starts. */
  readonly firstValue: number;
  /** Empty if the header gives none. */
  readonly label: string;
}

export interface SegmentSpec {
  /** The name of a record beside this one, or `~` for a gap. */
  readonly name: string;
  readonly frameCount: number;
}

/** A header describes either signals or segments, and the other list is empty. */
export interface Header {
  readonly frameRateHz: number;
  /** Null if the header leaves it to the size of the data files. */
  readonly frameCount: number | null;
  readonly signals: readonly SignalSpec[];
  readonly segments: readonly SegmentSpec[];
  readonly startMs?: number;
  /** Our own export says so. */
  readonly isSynthetic?: boolean;
}

/** What the format prescribes for a field that is left out. */
const DEFAULTS = { frameRateHz: 250, gain: 200, unit: 'mV' } as const;

/** A line for each of the most signals allowed, and pages of comments, fit many times over. */
const HEADER_BYTES: Limit = { min: 0, max: 1_000_000 };
/** A new one every few minutes for a month. */
const SEGMENT_COUNT: Limit = { min: 1, max: 20_000 };
/** The most that common file systems allow. */
const FILE_NAME_LENGTH: Limit = { min: 1, max: 255 };
const SAMPLES_PER_FRAME: Limit = { min: 1, max: 100_000 };
/** These two keep every sample finite in single precision, and lie far beyond any converter. */
const GAIN_SIZE: Limit = { min: 1e-12, max: 1e15 };
const BASELINE: Limit = { min: -1e15, max: 1e15 };

const FORMAT_FIELD = /^(\d+)(?:x(\d+))?(?::(\d+))?(?:\+(\d+))?$/i;
const GAIN_FIELD = /^([^(/]*)(?:\(([^)]*)\))?(?:\/(.*))?$/;
/** The fields between the gain and the label. Only the zero and the first value affect the samples. */
const CONVERTER_FIELDS = ['resolution', 'ADC zero', 'first value', 'checksum', 'block size'];

interface RecordLine extends Pick<Header, 'frameRateHz' | 'frameCount' | 'startMs'> {
  readonly segmentCount: number;
  readonly signalCount: number;
}

interface Line {
  readonly number: number;
  readonly fields: readonly string[];
}

export async function readHeader(name: string, blob: Blob): Promise<Header> {
  requireWithin('The size of the header in bytes', blob.size, HEADER_BYTES);
  const text = decodeText(await readBytes({ name, blob }, 0, blob.size));
  return { ...parseHeader(text), isSynthetic: /^# ?Synthetic data\b/m.test(text) };
}

function parseHeader(text: string): Header {
  const [first, ...rest] = linesOf(text);
  if (!first) throw new RecordingError('The header is empty.');
  const { segmentCount, signalCount, ...timing } = parseLine(first, parseRecordLine);
  if (segmentCount > 0) return { ...timing, signals: [], segments: parseSegments(rest, segmentCount) };
  const signals = rest
    .slice(0, signalCount)
    .map((line) => parseLine(line, (f) => parseSignalLine(f, timing.frameRateHz)));
  // An uncounted signal in one of the data files would shift every frame, so it cannot just be ignored.
  const uncounted = rest.slice(signalCount).filter(({ fields }) => signals.some((s) => s.fileName === fields[0]));
  const described = signals.length + uncounted.length;
  if (described !== signalCount) {
    throw new RecordingError(`The header gives ${signalCount} as its number of signals, but describes ${described}.`);
  }
  return { ...timing, signals, segments: [] };
}

/** `name frames`, a line each. */
function parseSegments(lines: readonly Line[], count: number): SegmentSpec[] {
  if (lines.length < count) {
    throw new RecordingError(`The header gives ${count} as its number of segments, but lists ${lines.length}.`);
  }
  return lines.slice(0, count).map((line) =>
    parseLine(line, ([name, frames = '']) => {
      requireWithin('the length of the name', name.length, FILE_NAME_LENGTH);
      return { name, frameCount: integer('the length of the segment', frames, COUNT) };
    }),
  );
}

function linesOf(text: string): Line[] {
  return text
    .split(/\r\n|\r|\n/)
    .map((line, index) => ({ number: index + 1, fields: line.split(/[\s\p{Cc}]+/u).filter(Boolean) }))
    .filter(({ fields }) => fields.length > 0 && !fields[0].startsWith('#'));
}

function parseLine<T>(line: Line, parse: (fields: readonly string[]) => T): T {
  try {
    return parse(line.fields);
  } catch (error) {
    if (!(error instanceof RecordingError)) throw error;
    throw new RecordingError(`Line ${line.number} of the header: ${error.message}`);
  }
}

/** `name[/segments] signals [rate[/counter rate] [frames [time [date]]]]` */
function parseRecordLine(fields: readonly string[]): RecordLine {
  const [name, signals, rate = `${DEFAULTS.frameRateHz}`, frames = '0', time = '', date = ''] = fields;
  if (!/^\d+$/.test(signals ?? '')) {
    throw new RecordingError(`expected a record's name and number of signals, but found ${quoted(fields.join(' '))}.`);
  }
  const segments = /\/(\d+)$/.exec(name)?.[1];
  return {
    segmentCount: segments ? integer('the number of segments', segments, SEGMENT_COUNT) : 0,
    signalCount: integer('the number of signals', signals, SIGNAL_COUNT),
    frameRateHz: requireWithin('the sampling rate in Hz', decimal('the sampling rate', rate.split('/')[0]), RATE_HZ),
    frameCount: integer('the number of samples', frames, COUNT) || null,
    startMs: localStartMs(date.split('/').map(Number), [0, 0, ...time.split(':').map(Number)].slice(-3)),
  };
}

/** `file format [gain [resolution [zero [first value [checksum [block size [label]]]]]]]` */
function parseSignalLine(fields: readonly string[], frameRateHz: number): SignalSpec {
  const [fileName, format = '', gain = '0', ...rest] = fields;
  requireWithin('the length of the file name', fileName.length, FILE_NAME_LENGTH);
  // Headers typed by hand often drop the numbers before the label.
  const numberCount = rest.slice(0, CONVERTER_FIELDS.length).findIndex((field) => !/^[-+\d]/.test(field));
  const numbers = rest.slice(0, numberCount < 0 ? CONVERTER_FIELDS.length : numberCount);
  const [, zero = 0, firstValue = zero] = numbers.map((field, index) =>
    decimal(`the ${CONVERTER_FIELDS[index]}`, field),
  );
  const layout = parseFormatField(format);
  requireWithin('the sampling rate in Hz', frameRateHz * layout.samplesPerFrame, RATE_HZ);
  return {
    fileName,
    ...layout,
    ...parseGainField(gain, zero),
    firstValue,
    label: rest.slice(numbers.length).join(' '),
  };
}

/** `format[xsamples per frame][:skew][+byte offset]` */
function parseFormatField(field: string): Pick<SignalSpec, 'format' | 'samplesPerFrame' | 'skewFrames' | 'byteOffset'> {
  const match = FORMAT_FIELD.exec(field);
  if (!match) throw new RecordingError(`the format is ${quoted(field)}; expected one like 16, 212x4 or 16+24.`);
  const [, format, samplesPerFrame = '1', skew = '0', byteOffset = '0'] = match;
  return {
    format: integer('the format', format, COUNT),
    samplesPerFrame: integer('the number of samples per frame', samplesPerFrame, SAMPLES_PER_FRAME),
    skewFrames: integer('the skew', skew, COUNT),
    byteOffset: integer('the byte offset', byteOffset, COUNT),
  };
}

/** `gain[(baseline)][/unit]`, where a gain of zero also means the default. */
function parseGainField(field: string, zero: number): Pick<SignalSpec, 'gain' | 'baseline' | 'unit'> {
  const match = GAIN_FIELD.exec(field);
  if (!match) throw new RecordingError(`the gain is ${quoted(field)}; expected one like 200 or 200(1024)/mV.`);
  const [, gainText, baselineText, unit] = match;
  const gain = decimal('the gain', gainText) || DEFAULTS.gain;
  requireWithin('the size of the gain', Math.abs(gain), GAIN_SIZE);
  const baseline = requireWithin('the baseline', baselineText ? decimal('the baseline', baselineText) : zero, BASELINE);
  return { gain, baseline, unit: unit || DEFAULTS.unit };
}
