import type { VitalsEvent } from '../../core/events.ts';
import type { ReferenceReading } from '../../core/pressure/reference-reading.ts';
import { HELD_AFTER_S, VITAL_DECIMALS, type Measured, type Reason, type VitalName } from '../../core/readings.ts';
import type { TemperatureUnit } from '../settings/preferences.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { CAVEAT_WORDS } from '../words/caveats.ts';
import { DASHES, MOTION_WORDS, QUIET_REASONS, REASON_WORDS, STATUS_WORDS } from '../words/reasons.ts';
import { durationText } from '../words/times.ts';

/** A fraction of a millisecond is for analysis: on screen it would only flicker. */
const DECIMALS = { ...VITAL_DECIMALS, pttMs: 0 };
/** Oximeters are calibrated down to here only, so a lower figure would claim more than is known. */
const LOWEST_SPO2_SHOWN = 70;

/** The line under a number. */
export interface Note {
  readonly text: string;
  /** It asks something of the nurse. */
  readonly caution: boolean;
}

type Shown = Pick<Monitoring, 'present' | 'status' | 'info' | 'devices' | 'picture' | 'enteredReadings'>;

export function valueText(name: VitalName, { present }: Shown, temperatureUnit: TemperatureUnit = 'C'): string {
  const value = present?.vitals[name].value ?? null;
  return value === null ? DASHES : numberText(name, value, temperatureUnit);
}

export function numberText(name: VitalName, value: number, temperatureUnit: TemperatureUnit): string {
  if (belowScale(name, value)) return `<${LOWEST_SPO2_SHOWN}`;
  return name === 'temp' ? temperatureText(value, temperatureUnit) : value.toFixed(DECIMALS[name]);
}

export function temperatureText(valueC: number, unit: TemperatureUnit): string {
  return (unit === 'F' ? 1.8 * valueC + 32 : valueC).toFixed(DECIMALS.temp);
}

/** What must be said beside a number wherever it is shown. */
export function caveatText(name: VitalName, { present }: Shown): string | null {
  const reading = present?.vitals[name];
  return reading && reading.value !== null && reading.caveat ? CAVEAT_WORDS[reading.caveat] : null;
}

/** Why there is no number, or else where it comes from and whether it is old. */
export function noteFor(name: VitalName, shown: Shown): Note {
  const { present, status } = shown;
  if (!present) return waitingNote(status);
  const reading = present.vitals[name];
  if (reading.value === null) return reasonNote(reading.reason, present);
  if (belowScale(name, reading.value)) return { text: `<${LOWEST_SPO2_SHOWN}, check sensor`, caution: true };
  if (reading.ageS <= HELD_AFTER_S) return { text: sourceText(reading, shown), caution: false };
  const age = durationText(reading.ageS);
  // A thermometer's reading is taken once, and is meant to stand for a while.
  return name === 'temp' && reading.reported
    ? { text: `${age} ago by ${reading.device}`, caution: false }
    : { text: `Held, ${age} old`, caution: true };
}

export function reasonNote(reason: Reason, { body }: VitalsEvent): Note {
  const excuse = reason === 'motion' && body?.activity && MOTION_WORDS[body.activity];
  return { text: excuse || REASON_WORDS[reason], caution: !excuse && !QUIET_REASONS.has(reason) };
}

/** A device is named only where there could be another: a simulated patient has just one. */
function sourceText({ source, device, reported }: Measured, { info, devices }: Shown): string {
  if (reported) return `Reported by ${device}`;
  const isAlone = info?.kind === 'demo' || info?.synthetic || devices.length === 1;
  return device && !isAlone ? `From ${source} · ${device}` : `From ${source}`;
}

/** A device's own figure for a number that we computed. That of the device whose signals we used comes first. */
export function secondOpinion(
  name: VitalName,
  { present }: Shown,
  temperatureUnit: TemperatureUnit,
): { readonly by: string; readonly text: string } | null {
  const ours = present?.vitals[name];
  if (!ours || ours.value === null || ours.reported) return null;
  const figures = present.reported.filter((figure) => figure.name === name);
  const figure = figures.find(({ device }) => device === ours.device) ?? figures.at(0);
  if (!figure) return null;
  return {
    by: figure.device === ours.device ? 'Device' : figure.device,
    text: numberText(name, figure.value, temperatureUnit),
  };
}

/** The time since the last turn, or why it is not known. */
export function turnNote({ present, status }: Shown): Note {
  if (!present) return waitingNote(status);
  const { body } = present;
  if (!body) return { text: REASON_WORDS['no-sensor'], caution: false };
  if (body.activity === null) return { text: REASON_WORDS['no-data'], caution: true };
  if (body.activity === 'walking') return { text: 'A walk counts as a turn', caution: false };
  if (body.sinceTurnS === null) return { text: 'No steady chest reading', caution: false };
  const since = durationText(body.sinceTurnS);
  return { text: body.turns > 0 ? `Turned ${since} ago` : `No turn in ${since}`, caution: false };
}

/** The age of continuous pressure's calibration, or what became of the reading last entered. */
export function calibrationNote({ present, picture, enteredReadings }: Shown): Note | null {
  if (!present) return null;
  const { t, calibration } = present;
  // Vitals come once a second, so a reading just entered is a little ahead of them.
  const entered = enteredReadings.toSorted((a, b) => a.t - b.t).findLast((reading) => reading.t <= t + 1);
  if (entered && entered.t > (calibration?.t ?? -Infinity)) {
    return unappliedNote(entered, t, picture.unusedReadingsS.has(entered.t));
  }
  if (!calibration) return null;
  const { due } = calibration;
  const age = durationText(Math.max(0, t - calibration.t));
  return { text: `Calibrated ${age} ago${due ? ' · due' : ''}`, caution: due };
}

function waitingNote(status: Shown['status']): Note {
  const running = status === 'playing' || status === 'paused';
  return { text: running ? REASON_WORDS.learning : STATUS_WORDS[status], caution: status === 'restarting' };
}

function unappliedNote({ t, sys, dia }: ReferenceReading, nowS: number, unused: boolean): Note {
  if (!unused && t >= nowS) return { text: `Reading ${sys}/${dia} entered`, caution: false };
  const fate = unused ? 'was not used: no transit time' : 'waits for a transit time';
  return { text: `Reading ${sys}/${dia} ${fate}`, caution: true };
}

function belowScale(name: VitalName, value: number): boolean {
  return name === 'spo2' && Math.round(value) < LOWEST_SPO2_SHOWN;
}
