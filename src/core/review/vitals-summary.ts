import type { VitalsRow } from '../chart.ts';

/** What a report sums up. Skin and body temperature are never mixed. */
export const MEASURES = ['hr', 'pr', 'spo2', 'rr', 'sys', 'dia', 'map', 'bodyTemp', 'skinTemp'] as const;
export type Measure = (typeof MEASURES)[number];

export interface Summary {
  readonly median: number;
  readonly min: number;
  readonly max: number;
  readonly shownS: number;
}

/** A measure that was never shown has no entry. */
export type Summaries = Readonly<Partial<Record<Measure, Summary>>>;

/** Rows hold rounded numbers, so counting each gives exact medians in memory that does not grow with time. */
export class VitalsSummary {
  private readonly counts = new Map(MEASURES.map((measure) => [measure, new Map<number, number>()]));

  add(rows: readonly VitalsRow[]): this {
    for (const [measure, counts] of this.counts) {
      for (const row of rows) {
        const value = valueIn(row, measure);
        if (typeof value === 'number') counts.set(value, (counts.get(value) ?? 0) + 1);
      }
    }
    return this;
  }

  get summaries(): Summaries {
    const shown = [...this.counts].filter(([, counts]) => counts.size > 0);
    return Object.fromEntries(shown.map(([measure, counts]) => [measure, summaryOf(counts)]));
  }
}

function valueIn({ values, temperatureSite }: VitalsRow, measure: Measure): number | string | null {
  if (measure !== 'bodyTemp' && measure !== 'skinTemp') return values[measure];
  return measure === `${temperatureSite}Temp` ? values.temp : null;
}

function summaryOf(counts: ReadonlyMap<number, number>): Summary {
  const values = [...counts.keys()].sort((a, b) => a - b);
  let shownS = 0;
  const upTo = values.map((value) => (shownS += counts.get(value) ?? 0));
  const ranked = (rank: number): number => values[upTo.findIndex((count) => count > rank)];
  const middle = (shownS - 1) / 2;
  const median = (ranked(Math.floor(middle)) + ranked(Math.ceil(middle))) / 2;
  return { median, min: values[0], max: values[values.length - 1], shownS };
}
