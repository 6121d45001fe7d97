import { type NamedBlob, readBytes } from '../bytes.ts';
import { decodeText } from '../decode-text.ts';
import { COUNT, type Limit, requireWithin, SIGNAL_COUNT } from '../limits.ts';
import { localStartMs } from '../local-start.ts';
import { decimal, integer } from '../numbers.ts';
import { quoted, RecordingError } from '../recording-error.ts';

/** The width of each field, in the file's order. Each of a signal's fields is stored for all signals in a row. */
const FILE_FIELDS = {
  version: 8,
  patient: 80,
  recording: 80,
  start: 16,
  size: 8,
  kind: 44,
  records: 8,
  duration: 8,
  signals: 4,
};
const SIGNAL_FIELDS = {
  label: 16,
  transducer: 80,
  unit: 8,
  physicalMin: 8,
  physicalMax: 8,
  digitalMin: 8,
  digitalMax: 8,
  filters: 80,
  samples: 8,
  reserved: 32,
};
/** The file's own fields take this much, and so do each signal's. */
const PART_BYTES = 256;
const BDF_MARK = 0xff;
/** A file that was still being written gives -1. */
const RECORD_COUNT: Limit = { min: -1, max: COUNT.max };

export interface Signal {
  /** As text, since a signal whose scale cannot be understood costs only itself. */
  readonly fields: Readonly<Record<keyof typeof SIGNAL_FIELDS, string>>;
  readonly label: string;
  readonly holdsAnnotations: boolean;
  readonly samplesPerRecord: number;
  /** Where its samples lie in each data record. */
  readonly startByte: number;
  readonly endByte: number;
}

export interface Header {
  readonly headerBytes: number;
  /** 2 in EDF and 3 in BDF. */
  readonly sampleBytes: number;
  readonly recordBytes: number;
  readonly recordS: number;
  /** Null if the header leaves it to the size of the file. */
  readonly recordCount: number | null;
  /** Whether time may pass between one data record and the next. */
  readonly hasGaps: boolean;
  readonly signals: readonly Signal[];
  /** To the second. */
  readonly startMs: number | undefined;
  /** Our own export says so. */
  readonly isSynthetic: boolean;
}

export async function readHeader(file: NamedBlob): Promise<Header> {
  const start = await readPart(file, 0, PART_BYTES);
  const [fields] = fieldsOf(start, FILE_FIELDS, 1);
  const isBdf = start[0] === BDF_MARK;
  if (!isBdf && fields.version !== '0') {
    throw new RecordingError(`${file.name} is not EDF or BDF: it starts with ${quoted(fields.version)}.`);
  }
  const signalCount = integer('The number of signals', fields.signals, SIGNAL_COUNT);
  const headerBytes = PART_BYTES * (1 + signalCount);
  // With the wrong number of signals, every later field would be taken from the wrong place.
  if (decimal('The size of the header', fields.size) !== headerBytes) {
    throw new RecordingError(`The header gives its size as ${fields.size} bytes, but its signals take ${headerBytes}.`);
  }
  const sampleBytes = isBdf ? 3 : 2;
  const signals = signalsOf(await readPart(file, PART_BYTES, headerBytes), signalCount, sampleBytes);
  const recordCount = integer('The number of data records', fields.records, RECORD_COUNT);
  const what = 'The duration of a data record';
  return {
    headerBytes,
    sampleBytes,
    recordBytes: signals[signalCount - 1].endByte,
    recordS: requireWithin(what, decimalIn(what, fields.duration), COUNT),
    recordCount: recordCount > 0 ? recordCount : null,
    hasGaps: /^[EB]DF\+D/i.test(fields.kind),
    signals,
    startMs: startOf(fields.start, fields.recording),
    isSynthetic: /\bPollex Synthetic\b/.test(fields.recording),
  };
}

/** `dd.mm.yyhh.mm.ss`, with years from 1985. EDF+ gives the year in full, or an X if the date is unknown or hidden. */
function startOf(start: string, recording: string): number | undefined {
  if (/^Startdate X\b/i.test(recording) || start.startsWith('01.01.85')) return undefined;
  const [day, month, shortYear, ...time] = [0, 3, 6, 8, 11, 14].map((at) => Number(start.slice(at, at + 2)));
  const year = /^Startdate \d\d-\w{3}-(\d{4})/i.exec(recording)?.[1] ?? shortYear + (shortYear < 85 ? 2000 : 1900);
  return localStartMs([day, month, Number(year)], time);
}

/** Some recorders write the decimal comma of their country. */
export function decimalIn(what: string, field: string): number {
  return decimal(what, field.replace(',', '.'));
}

async function readPart(file: NamedBlob, start: number, end: number): Promise<Uint8Array> {
  if (file.blob.size < end)
    throw new RecordingError(`${file.name} ends within its header, after ${file.blob.size} bytes.`);
  return readBytes(file, start, end);
}

function signalsOf(bytes: Uint8Array, count: number, sampleBytes: number): Signal[] {
  let endByte = 0;
  return fieldsOf(bytes, SIGNAL_FIELDS, count).map((fields, k) => {
    const label = fields.label || `Signal ${k}`;
    const samplesPerRecord = integer(`The number of samples of ${label} in a data record`, fields.samples, COUNT);
    const startByte = endByte;
    endByte += samplesPerRecord * sampleBytes;
    return {
      fields,
      label,
      holdsAnnotations: /^[EB]DF Annotations$/i.test(label),
      samplesPerRecord,
      startByte,
      endByte,
    };
  });
}

function fieldsOf<Name extends string>(
  bytes: Uint8Array,
  widths: Record<Name, number>,
  count: number,
): Record<Name, string>[] {
  const rows = Array.from({ length: count }, () => ({}) as Record<Name, string>);
  // Padding should be spaces, but may be zeros.
  const printable = bytes.map((byte) => Math.max(byte, 0x20));
  let at = 0;
  for (const name of Object.keys(widths) as Name[]) {
    for (const row of rows) row[name] = decodeText(printable.subarray(at, (at += widths[name]))).trim();
  }
  return rows;
}
