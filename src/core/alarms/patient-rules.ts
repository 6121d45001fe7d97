import { STOPPED_DEPTH } from '../breathing/breath-depth.ts';
import type { VitalName } from '../readings.ts';
import type { HoldReason, RhythmAlarmId } from './catalogue.ts';
import type { LimitName } from './limits.ts';
import type { Condition, Rule } from './rule.ts';
import { fresh, reasonFor, type Situation } from './situation.ts';

/** A number that hovers at its limit gives one alarm and not many: it must come back by a margin, and stay back. */
const MARGIN = { rate: 3, spo2: 1, breaths: 1, pressure: 3, temperature: 0.2, breathDepth: 0.3 };
const LIMIT_CLEAR_S = 5;
/** Whatever the profile and the activity, a clean SpO2 under this for this long alarms. */
const GRAVE_SPO2 = { percent: 80, delayS: 60 };
/** The patent holds SpO2 back around a change of posture, which shifts venous blood for about this long. */
const POSTURE_SETTLING_S = 30;
/** 15 s without a pulse, of which the pleth's own analysis has already waited four. */
const NO_PULSE_DELAY_S = 11;
/** With the 10 s over which depth is judged, about 30 s. Periodic breathing pauses for less, all night long. */
const APNOEA_DELAY_S = 20;
/** About as long as the beats that the same alarms count on an ECG. */
const REPORTED_RATE_DELAY_S = 7;
/** A patient passes through any posture while turning over. */
const FORBIDDEN_POSTURE_DELAY_S = 30;

type Value = (situation: Situation) => number | null;

const vital =
  (name: VitalName): Value =>
  (situation) =>
    fresh(situation, name);
/** The pleth beyond an inflated cuff says nothing of the patient. */
const beyondCuff =
  (name: VitalName): Value =>
  (situation) =>
    situation.cuffUp ? null : fresh(situation, name);
const spo2 = beyondCuff('spo2');
const heartRate: Value = (situation) => fresh(situation, 'hr') ?? beyondCuff('pr')(situation);
const pressure =
  (name: 'sys' | 'dia' | 'map'): Value =>
  (situation) => {
    const reading = situation.vitals[name];
    const continuous = reading.value === null ? (reading.beyond ?? null) : fresh(situation, name);
    const value = situation.loneCuff ? situation.loneCuff[name] : continuous;
    return value === null ? null : Math.round(value);
  };
/** A device's own rate comes without beats for the rhythm's analysis to count. */
const reportedRate: Value = (situation) => {
  const { hr, pr } = situation.vitals;
  const used = hr.value === null ? pr : hr;
  return used.value !== null && used.reported ? heartRate(situation) : null;
};
const bodyTemperature: Value = (situation) => {
  const { temp } = situation.vitals;
  return temp.value === null || temp.caveat === 'skin' ? null : temp.value;
};

function beyond(side: 1 | -1, valueOf: Value, limit: LimitName | number, margin: number): Condition {
  return (situation, isOn) => {
    const value = valueOf(situation);
    const bound = typeof limit === 'number' ? limit : situation.limits[limit];
    return value === null ? null : side * (value - bound) > (isOn ? -margin : 0);
  };
}
const under = beyond.bind(null, -1);
const over = beyond.bind(null, 1);

function either(a: Condition, b: Condition): Condition {
  return (situation, isOn) => {
    const first = a(situation, isOn);
    return first || (b(situation, isOn) ?? first);
  };
}

/** A fall or a convulsion spoils every number, and alarms for itself. */
function byViolentMotion({ body }: Situation): HoldReason | null {
  return body?.activity === 'falling' || body?.activity === 'convulsing' ? body.activity : null;
}

function byActivity(situation: Situation): HoldReason | null {
  return situation.body?.activity === 'walking' ? 'walking' : byViolentMotion(situation);
}

function byRaised(name: LimitName): Rule['heldBy'] {
  return (situation) => {
    const excused = (heartRate(situation) ?? Infinity) <= situation.raisedLimits[name];
    return byViolentMotion(situation) ?? (excused ? 'walking' : null);
  };
}

function byUpright({ body }: Situation): HoldReason | null {
  return body?.posture === 'upright' ? 'upright' : null;
}

/** The patent's rule. It is not the default, because breathless people sit up. */
function byPosture(situation: Situation): HoldReason | null {
  const { t, body, settings } = situation;
  if (settings.profile !== 'patent') return null;
  return (
    byUpright(situation) ?? (t - (body?.postureChangedS ?? -Infinity) < POSTURE_SETTLING_S ? 'posture-change' : null)
  );
}

function limit(
  id: Rule['id'],
  priority: Rule['priority'],
  delayS: number,
  when: Condition,
  heldBy?: Rule['heldBy'],
): Rule {
  return { id, priority, delayS, when, heldBy, clearS: LIMIT_CLEAR_S };
}

function spo2Limit(priority: Rule['priority'], delayS: number, name: LimitName): Rule {
  return {
    ...limit('spo2-low', priority, delayS, under(spo2, name, MARGIN.spo2)),
    heldBy: (situation) => byActivity(situation) ?? byPosture(situation),
    slowedBy: byUpright,
  };
}

/** The analysers have already waited as long as they need, and do not flicker. */
function atOnce(id: Rule['id'], priority: Rule['priority'], when: Condition, heldBy?: Rule['heldBy']): Rule {
  return { id, priority, when, heldBy, delayS: 0, clearS: 0 };
}

function rhythm(id: RhythmAlarmId, heldBy?: Rule['heldBy']): Rule {
  return atOnce(id, 'high', ({ rhythms }) => rhythms.includes(id), heldBy);
}

const noPulse: Condition = (situation) => {
  const reason = reasonFor(situation, 'pr');
  return reason === 'noisy' || reason === 'motion' || reason === 'cuff-up' ? null : reason === 'no-pulse';
};

const shallow = under(({ breathDepth }) => breathDepth, STOPPED_DEPTH, MARGIN.breathDepth);

/** Without a heartbeat in sight, a flat breathing signal is as likely a sensor that has come off. */
const apnoea: Condition = (situation, isOn) => {
  if (fresh(situation, 'rr') !== null) return false;
  return heartRate(situation) === null ? null : shallow(situation, isOn);
};

const notTurned: Condition = ({ body, settings }) =>
  settings.turnIntervalH !== null && (body?.sinceTurnS ?? 0) >= 3600 * settings.turnIntervalH;

const inForbiddenPosture: Condition = ({ body, settings }) =>
  body?.posture === 'unknown' ? null : settings.forbiddenPostures.some((posture) => posture === body?.posture);

const pressureLow = either(
  under(pressure('sys'), 'sysLow', MARGIN.pressure),
  under(pressure('map'), 'mapLow', MARGIN.pressure),
);
const pressureHigh = either(
  over(pressure('sys'), 'sysHigh', MARGIN.pressure),
  over(pressure('dia'), 'diaHigh', MARGIN.pressure),
);

/** The long delays are a ward's, for mild breaches. The rhythm alarms are the fast ones. */
export const PATIENT_RULES: readonly Rule[] = [
  rhythm('asystole'),
  rhythm('vf'),
  rhythm('vt'),
  rhythm('extreme-brady'),
  rhythm('extreme-tachy', byViolentMotion),
  limit('extreme-brady', 'high', REPORTED_RATE_DELAY_S, under(reportedRate, 'extremeBrady', MARGIN.rate)),
  limit(
    'extreme-tachy',
    'high',
    REPORTED_RATE_DELAY_S,
    over(reportedRate, 'extremeTachy', MARGIN.rate),
    byRaised('extremeTachy'),
  ),
  atOnce('fall', 'high', ({ body }) => body?.activity === 'falling'),
  atOnce('convulsion', 'high', ({ body }) => body?.activity === 'convulsing'),
  limit('no-pulse', 'high', NO_PULSE_DELAY_S, noPulse),
  limit('apnoea', 'high', APNOEA_DELAY_S, apnoea, byActivity),
  limit('hr-low', 'medium', 60, under(heartRate, 'hrLow', MARGIN.rate), byViolentMotion),
  limit('hr-high', 'medium', 60, over(heartRate, 'hrHigh', MARGIN.rate), byRaised('hrHigh')),
  spo2Limit('medium', 30, 'spo2Low'),
  spo2Limit('high', 10, 'spo2VeryLow'),
  limit('spo2-low', 'high', GRAVE_SPO2.delayS, under(spo2, GRAVE_SPO2.percent, MARGIN.spo2)),
  limit('rr-low', 'medium', 60, under(vital('rr'), 'rrLow', MARGIN.breaths), byActivity),
  limit('rr-high', 'medium', 120, over(vital('rr'), 'rrHigh', MARGIN.breaths), byActivity),
  limit('pressure-low', 'medium', 60, pressureLow, byActivity),
  limit('pressure-high', 'medium', 180, pressureHigh, byActivity),
  limit('temp-low', 'low', 300, under(bodyTemperature, 'tempLowC', MARGIN.temperature), byViolentMotion),
  limit('temp-high', 'low', 300, over(bodyTemperature, 'tempHighC', MARGIN.temperature), byViolentMotion),
  limit('forbidden-posture', 'medium', FORBIDDEN_POSTURE_DELAY_S, inForbiddenPosture),
  atOnce('not-turned', 'low', notTurned),
];
