import type { Caveat, Mark, VitalsRow } from '../../../core/chart.ts';
import type { VitalName } from '../../../core/readings.ts';
import { timeOf } from '../marks.ts';

/** What was measured, and when. `content` is the part of an Observation that says what, how and how much. */
export interface Measurement {
  readonly t: number;
  readonly content: object;
  /** Sentences that must go with the number. */
  readonly remarks?: readonly string[];
}

type Code = readonly [code: string, display: string];

const LOINC = {
  heartRate: ['8867-4', 'Heart rate'],
  respiratoryRate: ['9279-1', 'Respiratory rate'],
  saturation: ['2708-6', 'Oxygen saturation in Arterial blood'],
  oximetry: ['59408-5', 'Oxygen saturation in Arterial blood by Pulse oximetry'],
  bodyTemperature: ['8310-5', 'Body temperature'],
  skinTemperature: ['61008-9', 'Body surface temperature'],
  pressure: ['85354-9', 'Blood pressure panel with all children optional'],
  sys: ['8480-6', 'Systolic blood pressure'],
  dia: ['8462-4', 'Diastolic blood pressure'],
  map: ['8478-0', 'Mean blood pressure'],
} as const satisfies Record<string, Code>;

/** The words for each UCUM code. */
const UNITS = { '/min': 'per minute', '%': '%', Cel: '°C', 'mm[Hg]': 'mmHg' } as const;

const METHODS = {
  ecg: 'ECG',
  pleth: 'Pulse oximeter',
  continuous: 'Continuous: estimated from pulse transit time, without a cuff',
  cuff: 'Cuff: automatic measurement',
  entered: 'Cuff: reading entered by a user',
} as const;

const REMARKS: Readonly<Partial<Record<Caveat, string>>> = {
  uncalibrated: 'Uncalibrated probe: no curve is known for it.',
  'colours-swapped': 'The red and infrared signals were swapped by a setting.',
  reported: "A connected device's own figure, not computed by Pollex.",
};

/**
 * Of each vital sign, the last number in these rows. One that was only held would pass for a new measurement, and is
 * left out. The pulse stands in for the heart rate only if there is none.
 */
export function lastShownIn(rows: readonly VitalsRow[]): Measurement[] {
  const last = (name: VitalName, content: (value: number, row: VitalsRow) => object): Measurement | undefined => {
    const row = rows.findLast(
      ({ values, caveats }) => typeof values[name] === 'number' && !caveats?.[name]?.includes('held'),
    );
    const remarks = row?.caveats?.[name]?.flatMap((caveat) => REMARKS[caveat] ?? []);
    return row && { t: row.t, content: content(Number(row.values[name]), row), remarks };
  };
  const rate = (method: string) => (value: number) => ({
    ...quantity([LOINC.heartRate], value, '/min'),
    method: { text: method },
  });
  return [
    last('hr', rate(METHODS.ecg)) ?? last('pr', rate(METHODS.pleth)),
    last('spo2', (value) => quantity([LOINC.saturation, LOINC.oximetry], value, '%')),
    last('rr', (value) => quantity([LOINC.respiratoryRate], value, '/min')),
    last('temp', (value, { temperatureSite }) =>
      temperatureSite === 'body'
        ? quantity([LOINC.bodyTemperature], value, 'Cel')
        : { ...quantity([LOINC.skinTemperature], value, 'Cel'), bodySite: { text: 'Skin' } },
    ),
    last('sys', (sys, { values: { dia, map } }) => pressure(METHODS.continuous, { sys, dia, map })),
  ].filter((measurement) => measurement !== undefined);
}

/** The pressure that a mark holds, if any. */
export function readingIn(mark: Mark): Measurement[] {
  if (mark.type === 'cuff' && !('error' in mark)) return [{ t: mark.t, content: pressure(METHODS.cuff, mark) }];
  if (mark.type !== 'reading') return [];
  const method = mark.reading.device === undefined ? METHODS.entered : METHODS.cuff;
  return [{ t: timeOf(mark), content: pressure(method, mark.reading) }];
}

function pressure(method: string, values: Partial<Record<'sys' | 'dia' | 'map', number | string>>): object {
  const component = (['sys', 'dia', 'map'] as const).flatMap((name) => {
    const value = values[name];
    if (typeof value === 'number') return [quantity([LOINC[name]], Math.round(value), 'mm[Hg]')];
    // The panel must always have its systolic and its diastolic.
    return name === 'map' ? [] : [{ code: conceptOf([LOINC[name]]), dataAbsentReason: { coding: [UNKNOWN] } }];
  });
  return { code: conceptOf([LOINC.pressure]), method: { text: method }, component };
}

const UNKNOWN = { system: 'http://terminology.hl7.org/CodeSystem/data-absent-reason', code: 'unknown' };

function quantity(codes: readonly Code[], value: number, unit: keyof typeof UNITS): object {
  const valueQuantity = { value, unit: UNITS[unit], system: 'http://unitsofmeasure.org', code: unit };
  return { code: conceptOf(codes), valueQuantity };
}

function conceptOf(codes: readonly Code[]): object {
  return { coding: codes.map(([code, display]) => ({ system: 'http://loinc.org', code, display })), text: codes[0][1] };
}
