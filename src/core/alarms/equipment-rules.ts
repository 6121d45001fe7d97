import type { Reason, VitalName } from '../readings.ts';
import type { AlarmId } from './catalogue.ts';
import type { Condition, Rule } from './rule.ts';
import { fresh, reasonFor, type Situation } from './situation.ts';

/** A sensor that is put back must work for this long, so that a loose one gives one alarm and not many. */
const CLEAR_S = 3;
/** An automatic cuff has answered by then, and nobody need come. */
const CALIBRATION_DUE_DELAY_S = 600;
/** A slope that is not the patient's own is cautious: a fall shown as a fifth may be twice that, and no limit sees it. */
const UNTRUSTED_FALL = { share: 0.2, delayS: 60 };
/** These have an alarm of their own, which says more than "unavailable". */
const ANNOUNCED: readonly (Reason | null)[] = ['no-data', 'lead-off', 'probe-off', 'no-pulse'];
/** These follow only from someone taking a device away on purpose. */
const CHOSEN: readonly Reason[] = ['no-sensor', 'needs-light', 'needs-ecg', 'needs-pleth'];
/** On most sensors, some hours and some minutes of use. */
const BATTERY_PERCENT = { low: 15, medium: 5 };
/** A reading sags under load, so it must stay down. */
const BATTERY_DELAY_S = 30;

const isSilent = ({ silent }: Situation): boolean => silent;
const inArrest = ({ rhythms }: Situation): boolean => rhythms.includes('asystole') || rhythms.includes('vf');

/** An ECG without beats while the pulse goes on is a loose lead. */
const leadOff: Condition = (situation) => {
  if (isSilent(situation) || inArrest(situation)) return false;
  const reason = reasonFor(situation, 'hr');
  return reason === 'lead-off' || reason === 'no-data' || (reason === 'no-beats' && fresh(situation, 'pr') !== null);
};

/** The other leads still give a heart rate, so there is no hurry. */
const someLeadOff: Condition = (situation) => situation.looseLead && fresh(situation, 'hr') !== null;

const heartUnwatched: Condition = (situation, isOn) => leadOff(situation, isOn) && fresh(situation, 'pr') === null;

const probeOff: Condition = (situation) => {
  // Some oximeters call a probe off when a cuff has stopped the pulse.
  if (situation.cuffUp) return null;
  const reasons = [reasonFor(situation, 'pr'), reasonFor(situation, 'spo2')];
  return !isSilent(situation) && (reasons.includes('probe-off') || reasons.includes('no-data'));
};

/** A vital sign that was showing has gone. Walking and the cuff take numbers away as a matter of course. */
function unavailable(name: VitalName): Condition {
  return (situation) => {
    const reason = reasonFor(situation, name);
    if (reason === null || !situation.wasShown.has(name)) return false;
    if (ANNOUNCED.includes(reason) || CHOSEN.includes(reason) || inArrest(situation)) return false;
    return situation.body?.activity === 'walking' || situation.cuffUp ? null : true;
  };
}

/** Without an ECG, the pulse is all that watches the heart. */
const rateUnavailable: Condition = (situation, isOn) =>
  !leadOff(situation, isOn) && unavailable(situation.wasShown.has('hr') ? 'hr' : 'pr')(situation, isOn);

const untrustedFall: Condition = (situation) => {
  const { calibration } = situation;
  if (!calibration || calibration.hasOwnSlope) return false;
  const sys = fresh(situation, 'sys');
  return sys === null ? null : sys <= (1 - UNTRUSTED_FALL.share) * calibration.sys;
};

/** Low priority at first, and medium if nobody mends it. */
function rising(id: AlarmId, when: Condition, lowAfterS: number, mediumAfterS: number): Rule[] {
  return [
    { id, when, priority: 'low', delayS: lowAfterS, clearS: CLEAR_S },
    { id, when, priority: 'medium', delayS: mediumAfterS, clearS: CLEAR_S },
  ];
}

function battery(priority: keyof typeof BATTERY_PERCENT): Rule {
  const when: Condition = ({ batteryPercent }) => batteryPercent <= BATTERY_PERCENT[priority];
  return { id: 'battery-low', priority, when, delayS: BATTERY_DELAY_S, clearS: BATTERY_DELAY_S };
}

export const EQUIPMENT_RULES: readonly Rule[] = [
  { id: 'cuff-stuck', priority: 'high', when: ({ cuffStuck }) => cuffStuck, delayS: 0, clearS: 0 },
  { id: 'no-data', priority: 'medium', when: isSilent, delayS: 0, clearS: 0 },
  { id: 'device-lost', priority: 'medium', when: ({ deviceLost }) => deviceLost, delayS: 5, clearS: 0 },
  ...rising('lead-off', leadOff, 5, 60),
  { id: 'lead-off', priority: 'medium', when: heartUnwatched, delayS: 5, clearS: CLEAR_S },
  { id: 'lead-off', priority: 'low', when: someLeadOff, delayS: 30, clearS: CLEAR_S },
  ...rising('probe-off', probeOff, 10, 180),
  ...rising('hr-unavailable', rateUnavailable, 30, 180),
  ...rising('spo2-unavailable', unavailable('spo2'), 30, 300),
  ...rising('pressure-unavailable', unavailable('sys'), 180, 900),
  ...rising('rr-unavailable', unavailable('rr'), 180, 900),
  { id: 'calibration-due', priority: 'medium', when: untrustedFall, delayS: UNTRUSTED_FALL.delayS, clearS: CLEAR_S },
  battery('low'),
  battery('medium'),
  {
    id: 'calibration-due',
    priority: 'low',
    when: ({ calibration }) => calibration?.due ?? false,
    delayS: CALIBRATION_DUE_DELAY_S,
    clearS: 0,
  },
];
