import { readingProblem, type ReferenceReading } from '../src/core/pressure/reference-reading.ts';
import { UsageError } from './errors.ts';

const READING = /^(\d+(?:\.\d+)?):(\d+(?:\.\d+)?)\/(\d+(?:\.\d+)?)$/;

/** The value of `--calibrate`. */
export function parseReading(text: string): ReferenceReading {
  const match = READING.exec(text.trim());
  if (!match) throw new UsageError(`--calibrate ${text}: expected T:SYS/DIA with T in seconds, such as 60:120/80.`);
  const [t, sys, dia] = match.slice(1).map(Number);
  const problem = readingProblem(sys, dia);
  if (problem) throw new UsageError(`--calibrate ${text}: ${problem}`);
  return { t, sys, dia };
}

export function warningsOfLate(readings: readonly ReferenceReading[], durationS: number): string[] {
  const late = readings.filter(({ t }) => t > durationS);
  return late.map(({ t }) => `The reading at ${t} s comes after the end of the record, and has no effect.`);
}
