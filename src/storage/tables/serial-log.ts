import { isNumber } from './cell-numbers.ts';
import { cellsOf, separatorOf } from './cells.ts';
import { isClockTime } from './clock-times.ts';

/** How to make the rows of a table out of the lines that a serial terminal saved. */
export interface SerialLog {
  readonly rowOf: (text: string) => string;
  /** Only where every value comes with its name. */
  readonly names?: readonly string[];
}

interface Named {
  readonly name: string;
  readonly value: string;
  readonly unit: string | undefined;
}

/** A terminal's own stamp: `12:00:00.123 -> `, `12:00:00.123 > ` or `[12:00:00.123] `. */
const STAMPED = /^(?:\[([^\]]{5,40})\]|(\d[^>]{4,40}?) -?>)\s*(.*)$/;
/** Such as `red=90210`, `IR[512]`, `"ecg":0.2` or `Heart rate: 72 bpm`. */
const NAMED =
  /([a-z][\w ]{0,30}?)"? ?[:=[] ?([+-]?\d[\d.]*(?:e[+-]?\d+)?|nan)(?: ?(%|bpm|mV|mmHg|°?[CF])(?![\w:=]))?/gi;
const TIME_HEADING = 'Time';
const SNIFFED_LINES = 400;
/** Leaves room for a board's greetings, but not for names that take turns, whose lines would not be rows. */
const USUAL_SHARE = 0.75;

/** Null for an ordinary table. */
export function serialLogOf(texts: readonly string[], maxColumns: number): SerialLog | null {
  const sample = texts.slice(0, SNIFFED_LINES).map(withoutStamp);
  const isUsual = (count: number): boolean => count > USUAL_SHARE * sample.length;
  const isStamped = isUsual(sample.filter(({ stamp }) => stamp).length);
  const named = sample.map(({ rest }) => namedIn(rest).slice(0, maxColumns));
  const usual = (named[named.length >> 1] ?? []).filter(({ name }) =>
    isUsual(named.filter((line) => line.some((each) => each.name === name)).length),
  );
  if (usual.length > 0) return namedLog(usual, isStamped);
  if (!isStamped) return null;
  const rests = sample.map(({ rest }) => rest);
  return stampedLog(separatorOf(rests, maxColumns), maxColumns);
}

function namedLog(columns: readonly Named[], isStamped: boolean): SerialLog {
  const names = columns.map(({ name, unit }) => (unit ? `${name} (${unit})` : name));
  return {
    names: isStamped ? [TIME_HEADING, ...names] : names,
    rowOf(text) {
      const { stamp, rest } = withoutStamp(text);
      const named = namedIn(rest);
      const values = columns.map(({ name }) => named.find((each) => each.name === name)?.value ?? '');
      // Quoted, a message stays one cell, whatever numbers it holds.
      if (values.every((value) => value === '')) return `"${text.replaceAll('"', '')}"`;
      return (isStamped ? [stamp, ...values] : values).join('\t');
    },
  };
}

/** A line of words may be the headings, so it gets one for the stamps. */
function stampedLog(separator: string, maxColumns: number): SerialLog {
  return {
    rowOf(text) {
      const { stamp, rest } = withoutStamp(text);
      if (stamp === '') return text;
      const hasNumber = cellsOf(rest, separator, maxColumns).some((cell) => isNumber(cell));
      return `${hasNumber ? `"${stamp}"` : TIME_HEADING}${separator}${rest}`;
    },
  };
}

function withoutStamp(text: string): { stamp: string; rest: string } {
  const [, bracketed, bare, rest] = STAMPED.exec(text) ?? [];
  const stamp = bracketed ?? bare;
  return isClockTime(stamp) ? { stamp, rest } : { stamp: '', rest: text };
}

/** None unless every number in the text has a name. A name that comes again is numbered. */
function namedIn(text: string): Named[] {
  if (/\d/.test(text.replace(NAMED, ''))) return [];
  const counts = new Map<string, number>();
  return [...text.matchAll(NAMED)].map(([, name, value, unit]) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { name: count > 1 ? `${name} ${count}` : name, value, unit };
  });
}
