import type { Caveat, VitalsRow } from '../chart.ts';
import type { VitalName } from '../readings.ts';

/** What a report sums up. Skin and body temperature are never mixed. */
export const MEASURES = ['hr', 'pr', 'spo2', 'rr', 'sys', 'dia', 'map', 'bodyTemp', 'skinTemp'] as const;
export type Measure = (typeof MEASURES)[number];

export interface Summary {
  readonly median: number;
  readonly min: number;
  readonly max: number;
  readonly shownS: number;
  /** For how much of that time each was said beside the number. */
  readonly caveatsS: Readonly<Partial<Record<Caveat, number>>>;
}

/** A measure that was never shown has no entry. */
export type Summaries = Readonly<Partial<Record<Measure, Summary>>>;

interface Tally {
  readonly counts: Map<number, number>;
  readonly caveatsS: Partial<Record<Caveat, number>>;
}

/** Rows hold rounded numbers, so counting each gives exact medians in memory that does not grow with time. */
export class VitalsSummary {
  private readonly tallies = new Map<Measure, Tally>(
    MEASURES.map((measure) => [measure, { counts: new Map(), caveatsS: {} }]),
  );

  add(rows: readonly VitalsRow[]): this {
    for (const [measure, { counts, caveatsS }] of this.tallies) {
      for (const row of rows) {
        const name = vitalOf(measure, row);
        const value = name && row.values[name];
        if (!name || typeof value !== 'number') continue;
        counts.set(value, (counts.get(value) ?? 0) + 1);
        for (const caveat of row.caveats?.[name] ?? []) caveatsS[caveat] = (caveatsS[caveat] ?? 0) + 1;
      }
    }
    return this;
  }

  get summaries(): Summaries {
    const shown = [...this.tallies].filter(([, { counts }]) => counts.size > 0);
    return Object.fromEntries(shown.map(([measure, tally]) => [measure, summaryOf(tally)]));
  }
}

function vitalOf(measure: Measure, { temperatureSite }: VitalsRow): VitalName | null {
  if (measure !== 'bodyTemp' && measure !== 'skinTemp') return measure;
  return measure === `${temperatureSite}Temp` ? 'temp' : null;
}

function summaryOf({ counts, caveatsS }: Tally): Summary {
  const values = [...counts.keys()].sort((a, b) => a - b);
  let shownS = 0;
  const upTo = values.map((value) => (shownS += counts.get(value) ?? 0));
  const ranked = (rank: number): number => values[upTo.findIndex((count) => count > rank)];
  const middle = (shownS - 1) / 2;
  const median = (ranked(Math.floor(middle)) + ranked(Math.ceil(middle))) / 2;
  return { median, min: values[0], max: values[values.length - 1], shownS, caveatsS };
}
