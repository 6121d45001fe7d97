import type { Mark, VitalsRow } from '../../../core/chart.ts';
import { readingProblem } from '../../../core/pressure/reference-reading.ts';
import type { Recording } from '../../../core/recording.ts';
import { discardedCuffs, type IsDiscarded } from '../../../core/review/calibrations.ts';
import { findingsOf, takeUpTo } from '../findings.ts';
import { type PatientMark, patientOf } from '../marks.ts';
import { oneLine, seconds, utf8 } from '../text.ts';
import { type ExportOptions, SYNTHETIC_NOTICE } from '../writer.ts';
import { lastShownIn, type Measurement, readingIn } from './measurements.ts';

/** As often as a ward's records take values from a monitor. A day is then some 7,000 Observations. */
const INTERVAL_S = 60;
const SAMPLING = `The last value shown in each ${INTERVAL_S} s.`;

const VITAL_SIGNS = {
  coding: [
    {
      system: 'http://terminology.hl7.org/CodeSystem/observation-category',
      code: 'vital-signs',
      display: 'Vital Signs',
    },
  ],
};
const TEST_DATA = { system: 'http://terminology.hl7.org/CodeSystem/v3-ActReason', code: 'HTEST' };
const SYNTHETIC = {
  meta: {
    security: [{ ...TEST_DATA, display: 'test health data' }],
    tag: [{ code: 'synthetic', display: SYNTHETIC_NOTICE }],
  },
};
const UNKNOWN_TIME = {
  effectivePeriod: {
    extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/data-absent-reason', valueCode: 'unknown' }],
  },
};
const DEVICE = {
  resourceType: 'Device',
  deviceName: [{ name: 'Pollex', type: 'model-name' }],
  note: [{ text: 'Not a medical device. For research, teaching and device development.' }],
};

/** An R4 Bundle that collects the patient, the monitor and the vital signs, with an entry on each line. */
export async function* writeFhir(recording: Recording, options: ExportOptions): AsyncGenerator<Uint8Array> {
  const { startMs, synthetic } = recording;
  if (startMs === undefined) {
    options.warn?.('The recording does not say when it began, so each Observation gives its time as unknown.');
  }
  const tags = synthetic ? SYNTHETIC : {};
  const entryOf = (resource: object, fullUrl = newUrl()): string =>
    JSON.stringify({ fullUrl, resource: { ...resource, ...tags } });
  const [subject, device] = [{ reference: newUrl() }, { reference: newUrl() }];
  const bundle = JSON.stringify({ resourceType: 'Bundle', ...tags, type: 'collection' }).slice(0, -1);
  const patient = entryOf(patientResource(await patientOf(recording)), subject.reference);
  yield utf8(`${bundle},"entry":[\n${patient},\n${entryOf(DEVICE, device.reference)}`);

  let count = 0;
  for await (const { t, content, remarks = [], sampled } of measurementsOf(recording, options)) {
    const time =
      startMs === undefined ? UNKNOWN_TIME : { effectiveDateTime: new Date(startMs + 1000 * t).toISOString() };
    const note = [`At ${seconds(t)} s of the recording.${sampled ? ` ${SAMPLING}` : ''}`, ...remarks].map((text) => ({
      text,
    }));
    const observation = { resourceType: 'Observation', status: 'final', category: [VITAL_SIGNS], ...content };
    yield utf8(`,\n${entryOf({ ...observation, subject, device, ...time, note })}`);
    count++;
  }
  if (count === 0) options.warn?.('No vital sign was measured, so there are no Observations.');
  yield utf8('\n]}\n');
}

function newUrl(): string {
  return `urn:uuid:${crypto.randomUUID()}`;
}

function patientResource(patient: PatientMark | undefined): object {
  const [name, id] = [patient?.identity.name, patient?.identity.id].map((text) => oneLine(text ?? ''));
  return {
    resourceType: 'Patient',
    ...(id && { identifier: [{ value: id }] }),
    ...(name && { name: [{ text: name }] }),
    gender: patient?.details.sex ?? 'unknown',
  };
}

async function* measurementsOf(
  recording: Recording,
  options: ExportOptions,
): AsyncGenerator<Measurement & { sampled?: true }> {
  const isDiscarded = discardedCuffs((await recording.chart?.marks()) ?? []);
  const waiting: VitalsRow[] = [];
  function* sampleUpTo(endS: number): Generator<Measurement & { sampled: true }> {
    while (waiting.length > 0 && intervalEndS(waiting[0]) <= endS) {
      for (const shown of lastShownIn(takeUpTo(waiting, intervalEndS(waiting[0])))) yield { ...shown, sampled: true };
    }
  }
  for await (const { rows, marks } of findingsOf(recording, options)) {
    waiting.push(...rows);
    yield* sampleUpTo(rows.at(-1)?.t ?? 0);
    yield* marks.filter((mark) => !isRejected(mark, isDiscarded)).flatMap(readingIn);
  }
  yield* sampleUpTo(Infinity);
}

function intervalEndS({ t }: VitalsRow): number {
  return Math.ceil(t / INTERVAL_S) * INTERVAL_S;
}

/** A cuff cycle that the user discarded, or a device's reading that no cuff could give. */
function isRejected(mark: Mark, isDiscarded: IsDiscarded): boolean {
  if (mark.type === 'reading') return readingProblem(mark.reading.sys, mark.reading.dia) !== null;
  return mark.type === 'cuff' && isDiscarded(mark.startS);
}
