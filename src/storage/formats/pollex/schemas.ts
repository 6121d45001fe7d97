import * as v from 'valibot';
import { ALARMS, type AlarmId, type HoldReason, PRIORITIES } from '../../../core/alarms/catalogue.ts';
import type { Mark } from '../../../core/chart.ts';
import type { CuffBasis, CuffError } from '../../../core/cuff/cuff-events.ts';
import { ARMS, MEDICATIONS, SEXES } from '../../../core/patient.ts';
import type { Annotation } from '../../../core/recording.ts';
import { type Report, REPORTED_NAMES } from '../../../core/reports.ts';
import type { Channel, Role } from '../../../core/signals.ts';
import { decodePreferences } from '../../preferences-format.ts';
import { RATE_HZ } from '../limits.ts';

// What stored data must look like. A field that is added to one of these types must be optional here, with a default.

type Schema<T> = v.GenericSchema<unknown, T>;

export const finite = v.pipe(v.number(), v.finite());
const text = v.string();
const maybe = v.exactOptional;
const site = v.picklist(['skin', 'body']);
const priority = v.picklist(PRIORITIES);
const alarmId = v.picklist(Object.keys(ALARMS) as AlarmId[]);
/** A failed fit can leave NaN among a cuff's evidence. */
const anyNumber = v.custom<number>((value) => typeof value === 'number');
/** A name that only chooses words on screen, of which later releases may have more. */
const word = <T extends string>(): Schema<T> => v.custom<T>((w) => typeof w === 'string' && /^[a-z0-9-]+$/.test(w));

const ROLE = /^(?:ecg|pleth|red|ir|ambient|cuff|arterial|resp|temp|(?:chest|arm|wrist)-[xyz])$/;

export const channelSchema: Schema<Channel> = v.object({
  id: text,
  label: text,
  role: v.fallback(v.nullable(v.custom<Role>((role) => typeof role === 'string' && ROLE.test(role))), null),
  unit: text,
  rateHz: v.pipe(v.number(), v.minValue(RATE_HZ.min), v.maxValue(RATE_HZ.max)),
  clock: text,
  device: maybe(text),
  probeOhms: maybe(v.number()),
  site: maybe(site),
});

export const annotationSchema: Schema<Annotation> = v.object({
  timeS: finite,
  label: text,
  note: maybe(text),
  durationS: maybe(finite),
  annotator: maybe(text),
});

const said = { t: finite, device: text };

export const reportSchema: Schema<Report> = v.variant('kind', [
  v.object({
    kind: v.literal('vital'),
    ...said,
    name: v.picklist(REPORTED_NAMES),
    value: v.nullable(finite),
    site: maybe(site),
    spot: maybe(v.boolean()),
  }),
  v.object({ kind: v.literal('cuff-result'), ...said, sys: finite, dia: finite, map: v.nullable(finite) }),
  v.object({ kind: v.literal('cuff-pressure'), ...said, mmHg: v.nullable(finite), stuck: v.optional(v.boolean()) }),
  v.object({ kind: v.literal('battery'), ...said, percent: finite, charging: maybe(v.boolean()) }),
  v.object({ kind: v.literal('base-station'), ...said, id: text }),
  v.object({ kind: v.literal('named'), ...said, name: text, value: finite, unit: text }),
  v.object({ kind: v.literal('link'), ...said, state: v.picklist(['up', 'lost', 'removed']) }),
]);

function fitted<P extends string, F extends string>(
  point: readonly P[],
  fit: readonly F[],
): Schema<{ points: (Record<P, number> & { dropped: boolean })[]; fit: Record<F, number> | null }> {
  const numbers = <K extends string>(keys: readonly K[]): Schema<Record<K, number>> =>
    v.object(v.entriesFromList(keys, anyNumber)) as Schema<Record<K, number>>;
  const points = v.array(v.intersect([numbers(point), v.object({ dropped: v.boolean() })]));
  return v.optional(v.object({ points, fit: v.nullable(numbers(fit)) }), { points: [], fit: null });
}

const cuffCycle = {
  type: v.literal('cuff'),
  t: finite,
  startS: finite,
  kind: v.picklist(['inflation', 'partial', 'deflation']),
  evidence: v.object({
    envelope: fitted(
      ['appliedMmHg', 'heightMmHg'],
      ['amplitudeMmHg', 'centreMmHg', 'sigmaBelowMmHg', 'sigmaAboveMmHg', 'floorMmHg'],
    ),
    pleth: fitted(['appliedMmHg', 'height'], ['kneeMmHg', 'sysMmHg']),
    transit: fitted(['pttMs', 'effectiveMmHg'], ['mmHgPerMs', 'pttMs', 'mapMmHg']),
  }),
};

const cuffReading = {
  ...v.entriesFromList(['sys', 'dia', 'map', 'confidence'], finite),
  slope: v.nullable(finite),
  basis: v.object({ sys: word<CuffBasis['sys']>(), dia: word<CuffBasis['dia']>(), slope: word<CuffBasis['slope']>() }),
};

/** Settings are held to the same rules as in the preferences, where a missing field takes its default. */
const settings = v.pipe(
  v.looseObject({}),
  v.rawTransform(({ dataset, addIssue, NEVER }) => {
    const decoded = decodePreferences(JSON.stringify({ version: 1, preferences: { monitor: dataset.value } }));
    if ('preferences' in decoded) return decoded.preferences.monitor;
    addIssue();
    return NEVER;
  }),
);

export const identitySchema = v.object({ name: maybe(text), id: maybe(text) });

const details = v.object({
  ...v.entriesFromList(['ageYears', 'heightCm', 'weightKg'], maybe(finite)),
  sex: maybe(v.picklist(SEXES)),
  medication: maybe(v.picklist(MEDICATIONS)),
  arm: maybe(v.picklist(ARMS)),
});

export const markSchema: Schema<Mark> = v.variant('type', [
  v.object({ type: v.literal('alarm'), t: finite, id: alarmId, state: v.picklist(['on', 'off']), priority }),
  v.object({ type: v.literal('alarm-held'), t: finite, id: alarmId, reason: v.nullable(word<HoldReason>()) }),
  v.object({ ...cuffCycle, error: word<CuffError>() }),
  v.object({ ...cuffCycle, ...cuffReading }),
  v.object({
    type: v.literal('reading'),
    t: finite,
    reading: v.object({ t: finite, sys: finite, dia: finite, device: maybe(text) }),
    used: v.boolean(),
  }),
  v.object({ type: v.literal('cuff-discarded'), t: finite, startS: finite }),
  v.object({ type: v.literal('settings'), t: finite, settings }),
  v.object({
    type: v.literal('patient'),
    t: finite,
    details: v.optional(details, {}),
    identity: v.optional(identitySchema, {}),
  }),
  v.object({ type: v.literal('log'), t: finite, text, priority: v.optional(v.nullable(priority), null) }),
  v.object({ type: v.literal('note'), t: finite, id: text, text }),
  v.object({ type: v.literal('interruption'), t: finite, untilS: finite }),
]);
