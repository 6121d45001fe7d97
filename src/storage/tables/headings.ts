import { type Role, roleOfLabel } from '../../core/signals.ts';
import { isVoltage } from '../formats/units.ts';
import { isMissing } from './cell-numbers.ts';
import type { Figure } from './mapping.ts';

export interface Heading {
  /** As it stands in the file. */
  readonly text: string;
  /** Without its unit. */
  readonly name: string;
  /** Empty if the table gives none. */
  readonly unit: string;
}

const UNIT =
  /^([mnuµμ]?s(ecs?)?|(milli|micro|nano)?(seconds?|volts?)|min(utes?)?|hours?|[muµμ]?v|mm ?hg|kpa|m?g|m\/s\S*|(°|deg) ?[cf]|%|pct|bpm|\/min|adc|adu|counts?|a\.?u\.?|nu|pm|ohms?|samples?|[hms:.]{5,})$/i;
const BRACKETED = /^(.*?)\s*[([（]([^()[\]]*)[)\]）]$/;
const SUFFIXED = /^(.+?)(?:\s+in\s+|\s*[/,]\s*|[_\s-]+)([^\s_]+)$/;
/** Far more than a name needs. */
const MAX_HEADING_LENGTH = 120;
const FILLER = /\b(raw|adc|led|data|value|signal|wave(form)?|channel|pressure|acc(el(eration|erometer)?)?|axis)\b/g;
const ROLE_WORDS: readonly (readonly [RegExp, Role])[] = [
  [/^(ppg )?(ir|infra ?(red|rot|rouge|rrojo))( ppg)?$/, 'ir'],
  [/^(ppg red|red ppg|rouge|rojo)$/, 'red'],
  [/^(ppg|pleth|(photo)?plethysmogra(m|ph))( \d+| green)?$/, 'pleth'],
  [/^respiration$/, 'resp'],
  [/^(skin |body )?temp([eé]ratur[ae]?)?$/, 'temp'],
];
const MEASURED_ON_ECG = /\b(st|amp\w*|peaks?|noise|offset|baseline|threshold|batt\w*|ref\w*|resp\w*)\b/;
const FIGURE_WORDS: readonly (readonly [RegExp, Figure])[] = [
  [/^(sp ?[o0] ?2|sao2|o2 sat\w*|oxygen (level|saturation)|blood oxygen)( \d+)?$/, 'spo2'],
  [/^(pulse( rate)?|pr|pulso?|pouls)( \d+)?$/, 'pr'],
  [/^(hr|heart ?rate|bpm)( \d+)?$/, 'hr'],
  [/^(pi|perfusion( index)?)( \d+)?$/, 'perfusion'],
  [/^(rr|resp|breaths|(resp\w*|breathing) rate)( \d+)?$/, 'rr'],
];
const TIME = /^t$|^(elapsed|timer|epoch|unix|ts|zeit|temps|tiempo|tempo|tijd)\b|\b(date ?)?time( ?stamps?)?\b/;
const TIME_UNIT_ALONE = /^(ms|millis|micros|[mu]?secs?|(milli|micro)?seconds)$/;
const COUNTER = /^(n|no|nr|idx|index|row|seq\w*|counter|frame|samples?( (no|nr|num\w*|index|count\w*|interval))?)$/;
const SENSOR = /\b(sensor|channel|signal|device|source|lead|parameter|variable|type|id)\b/;

export function headingOf(cell: string, unitCell = ''): Heading {
  const ownUnit = isMissing(unitCell) ? '' : bareUnit(unitCell.slice(0, MAX_HEADING_LENGTH));
  const text = cell.slice(0, MAX_HEADING_LENGTH).replace(/\p{Cc}/gu, ' ');
  const bracketed = BRACKETED.exec(text);
  const suffixed = SUFFIXED.exec(text.replace(/([a-z])(Ms|Us|Sec)$/, '$1 $2'));
  // In "ECG V" the V is a lead, and not volts.
  const hasSuffix = suffixed && UNIT.test(suffixed[2]) && roleOfLabel(text) !== 'ecg';
  const [, name, unit] = bracketed ?? (hasSuffix ? suffixed : ['', text, '']);
  return { text, name: name || text, unit: ownUnit || unit.trim() };
}

export function isUnit(cell: string): boolean {
  return UNIT.test(bareUnit(cell)) || bareUnit(cell) !== cell;
}

export function roleNamed({ name, unit }: Heading): Role | null {
  // Loggers put their own name and the electrodes around it. The ST level and the like are also in volts.
  if (/\be[ck]g\b/.test(wordsOf(name)) && isVoltage(unit) && !MEASURED_ON_ECG.test(wordsOf(name))) return 'ecg';
  const words = wordsOf(name).replace(FILLER, '').replace(/ +/g, ' ').trim();
  return roleOfLabel(name) ?? roleOfLabel(words) ?? ROLE_WORDS.find(([pattern]) => pattern.test(words))?.[1] ?? null;
}

export function figureNamed({ name, unit }: Heading): Figure | null {
  // RR and PR in milliseconds are intervals of the ECG.
  if (/^m?s/i.test(unit)) return null;
  return FIGURE_WORDS.find(([pattern]) => pattern.test(wordsOf(name)))?.[1] ?? null;
}

export const namesTime = ({ name }: Heading): boolean =>
  TIME.test(wordsOf(name)) || TIME_UNIT_ALONE.test(wordsOf(name));
export const namesCounter = ({ name }: Heading): boolean => COUNTER.test(wordsOf(name));
export const namesSensor = ({ name }: Heading): boolean => SENSOR.test(wordsOf(name));

function bareUnit(cell: string): string {
  return cell.replace(/^[([](.*)[)\]]$/, '$1').trim();
}

/** "SpO₂_1" becomes "spo2 1", and "elapsedTime" becomes "elapsed time". */
function wordsOf(name: string): string {
  const spaced = name.normalize('NFKC').replace(/([a-z]{2})([A-Z])/g, '$1 $2');
  return spaced
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}
