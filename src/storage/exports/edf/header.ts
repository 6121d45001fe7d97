import { localTime } from '../local-time.ts';
import type { PatientMark } from '../marks.ts';
import { ascii, seconds, utf8 } from '../text.ts';
import { DIGITAL } from './scale.ts';

export const LABEL_CHARACTERS = 16;
/** Half of the patient's field, so that the other subfields always have room. */
const MAX_CODE_CHARACTERS = 40;
const PART_BYTES = 256;
const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
/** What EDF+ prescribes for a subfield, and for a start, that is not known. */
const UNKNOWN = 'X';
const UNKNOWN_START = { date: UNKNOWN, field: '01.01.8500.00.00' };

export interface SignalFields {
  readonly label: string;
  readonly transducer: string;
  readonly unit: string;
  readonly lowText: string;
  readonly highText: string;
  readonly samplesPerRecord: number;
}

export interface FileFields {
  readonly patient: PatientMark | undefined;
  readonly startMs: number | undefined;
  /** Follows the equipment in the recording's field, as far as there is room. */
  readonly remark: string;
  readonly recordS: number;
  readonly recordCount: number;
  readonly signals: readonly SignalFields[];
}

export function headerOf({ patient, startMs, remark, recordS, recordCount, signals }: FileFields): Uint8Array {
  const start = startMs === undefined ? UNKNOWN_START : startOf(startMs);
  const each = (width: number, text: (signal: SignalFields) => string | number): string =>
    signals.map((signal) => field(width, text(signal))).join('');
  const fields = [
    field(8, 0),
    field(80, patientField(patient)),
    field(80, `Startdate ${start.date} ${UNKNOWN} ${UNKNOWN} Pollex ${remark}`),
    field(16, start.field),
    field(8, PART_BYTES * (1 + signals.length)),
    field(44, 'EDF+C'),
    field(8, recordCount),
    field(8, seconds(recordS)),
    field(4, signals.length),
    each(LABEL_CHARACTERS, ({ label }) => label),
    each(80, ({ transducer }) => transducer),
    each(8, ({ unit }) => unit),
    each(8, ({ lowText }) => lowText),
    each(8, ({ highText }) => highText),
    each(8, () => DIGITAL.min),
    each(8, () => DIGITAL.max),
    each(80, () => ''),
    each(8, ({ samplesPerRecord }) => samplesPerRecord),
    each(32, () => ''),
  ];
  return utf8(fields.join(''));
}

function field(width: number, text: string | number): string {
  return ascii(String(text)).slice(0, width).padEnd(width);
}

/** Code, sex, birth date and name. */
function patientField(patient: PatientMark | undefined): string {
  const subfield = (text = ''): string => ascii(text).replaceAll(' ', '_') || UNKNOWN;
  const sex = patient?.details.sex?.[0].toUpperCase();
  const code = subfield(patient?.identity.id).slice(0, MAX_CODE_CHARACTERS);
  return [code, subfield(sex), UNKNOWN, subfield(patient?.identity.name)].join(' ');
}

function startOf(startMs: number): typeof UNKNOWN_START {
  const { year, month, day, hour, minute, second } = localTime(startMs);
  return {
    date: `${day}-${MONTHS[Number(month) - 1]}-${year}`,
    field: `${day}.${month}.${year.slice(2)}${hour}.${minute}.${second}`,
  };
}
