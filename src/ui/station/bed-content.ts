import type { Priority } from '../../core/alarms/catalogue.ts';
import type { VitalName } from '../../core/readings.ts';
import type { BedFacts, WardVitals } from '../../ward/bed-state.ts';
import type { WardAlarm, WardBed } from '../../ward/station-view.ts';
import type { WardPlan } from '../../ward/ward-plan.ts';
import type { Pose } from '../monitor/figures.ts';
import { TILE_ALARMS } from '../monitor/tile-alarms.ts';
import { numberText, type Note } from '../monitor/tile-content.ts';
import type { TemperatureUnit } from '../settings/preferences.ts';
import { ACTIVITY_WORDS, POSTURE_WORDS } from '../words/body.ts';
import { CAVEAT_WORDS } from '../words/caveats.ts';
import { identityText } from '../words/identity.ts';
import { DASHES, QUIET_REASONS, REASON_WORDS } from '../words/reasons.ts';
import { blankText, namesOf, SOURCE_WORDS, standingTitle, turnText } from './words.ts';

export type NumberName = 'hr' | 'pr' | 'spo2' | 'rr' | 'pressure' | 'map' | 'temp' | 'perfusion' | 'pttMs';

export interface NumberContent {
  readonly name: NumberName;
  readonly title: string;
  readonly unit: string;
  readonly text: string;
  /** Why there is no number, or what must be said beside it. */
  readonly note: Note | null;
  readonly alarm: Priority | null;
}

export interface AlarmContent {
  readonly key: string;
  readonly priority: Priority;
  readonly title: string;
  readonly turn: string;
  readonly answered: boolean;
}

/** All that a tile shows, as plain data, so that one whose words are the same is not drawn again. */
export interface BedContent {
  readonly id: string;
  readonly label: string;
  readonly patient: string;
  readonly source: string;
  readonly numbers: readonly NumberContent[];
  readonly pose: Pose | null;
  readonly posture: string;
  readonly activity: string;
  /** Why there are no numbers at all. */
  readonly blank: string | null;
  readonly caregivers: string;
  readonly alarms: readonly AlarmContent[];
}

const NUMBER_WORDS: Readonly<Record<NumberName, readonly [title: string, unit: string]>> = {
  hr: ['HR', '/min'],
  pr: ['Pulse', '/min'],
  spo2: ['SpO2', '%'],
  rr: ['Resp', '/min'],
  pressure: ['BP', 'mmHg'],
  map: ['Mean', 'mmHg'],
  temp: ['Temp', '°'],
  perfusion: ['Perfusion', '%'],
  pttMs: ['Transit', 'ms'],
};

export function bedContent(bed: WardBed, plan: WardPlan, blankS: number | null, unit: TemperatureUnit): BedContent {
  const { id, label, facts, alarms } = bed;
  const known = facts ?? bed.lastKnown;
  const pulseOnly = facts?.vitals?.hr.value === null && facts.vitals.pr.value !== null;
  const names = [pulseOnly ? 'pr' : 'hr', 'spo2', 'rr', 'pressure', 'temp'] as const;
  return {
    id,
    label,
    patient: known ? identityText(known.patient) : '',
    source: known ? SOURCE_WORDS[known.source] : '',
    numbers: names.map((name) => withoutAdvice(numberContent(name, bed, unit))),
    pose: facts && poseOf(facts, alarms),
    posture: facts?.posture && facts.posture !== 'unknown' ? POSTURE_WORDS[facts.posture] : DASHES,
    activity: facts?.activity ? ACTIVITY_WORDS[facts.activity] : '',
    blank: blankText(bed, blankS),
    caregivers: namesOf(plan.assignments.get(id) ?? [], plan).join(', then ') || 'No caregiver assigned',
    alarms: alarms.map((alarm) => alarmContent(alarm, plan)),
  };
}

export function alarmContent(alarm: WardAlarm, plan: WardPlan): AlarmContent {
  const { key, priority, acknowledged } = alarm;
  return { key, priority, title: standingTitle(alarm), turn: turnText(alarm, plan), answered: acknowledged !== null };
}

export function numberContent(name: NumberName, { facts, alarms }: WardBed, unit: TemperatureUnit): NumberContent {
  const vitals = facts?.vitals;
  const parts: readonly VitalName[] = name === 'pressure' ? ['sys', 'dia'] : [name];
  const texts = parts.map((part) => {
    const value = vitals?.[part].value ?? null;
    return value === null ? DASHES : numberText(part, value, unit);
  });
  const [title, symbol] = NUMBER_WORDS[name];
  return {
    name,
    title,
    unit: name === 'temp' ? symbol + unit : symbol,
    text: texts.includes(DASHES) ? DASHES : texts.join('/'),
    note: vitals ? noteOf(vitals, parts[0]) : null,
    alarm: alarms.find((alarm) => !alarm.stale && TILE_ALARMS[name]?.some((id) => id === alarm.id))?.priority ?? null,
  };
}

/** A tile has room for the cause alone, which stands before the comma. */
function withoutAdvice({ note, ...number }: NumberContent): NumberContent {
  return { ...number, note: note && { ...note, text: note.text.split(',')[0] } };
}

function noteOf(vitals: WardVitals, name: VitalName): Note | null {
  const reading = vitals[name];
  if (reading.value !== null) {
    if (reading.caveat) return { text: CAVEAT_WORDS[reading.caveat], caution: reading.caveat !== 'skin' };
    return reading.reported ? { text: CAVEAT_WORDS.reported, caution: false } : null;
  }
  const { reason } = reading;
  if (reason === 'unknown') return { text: 'See the bed', caution: true };
  return { text: REASON_WORDS[reason], caution: !QUIET_REASONS.has(reason) };
}

function poseOf({ posture, activity }: BedFacts, alarms: readonly WardAlarm[]): Pose | null {
  if (activity === 'walking') return 'walking';
  return posture !== 'upright' && alarms.some(({ id }) => id === 'fall') ? 'fallen' : posture;
}
