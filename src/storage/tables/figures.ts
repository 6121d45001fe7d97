import type { Recording } from '../../core/recording.ts';
import type { Report } from '../../core/reports.ts';
import { FIGURE_RANGES } from './guesses.ts';
import type { Figure } from './mapping.ts';

/** The name on screen of whatever wrote the table. */
const DEVICE = 'Logged device';

/**
 * A table's ready-made numbers, as a device would have sent them: each second, the latest that it logged.
 * `figures` has an entry for each of the recording's channels.
 */
export function figureReports(recording: Recording, figures: readonly (Figure | null)[]): Recording['reports'] {
  const longestStepS = Math.max(...recording.channels.map(({ rateHz }, k) => (figures[k] ? 1 / rateHz : 0)));
  return async (fromS, toS) => {
    const reports: Report[] = [];
    const [firstS, endS] = [Math.max(0, Math.ceil(fromS)), Math.min(toS, recording.durationS)];
    if (firstS >= endS) return reports;
    const blocks = await recording.read(firstS - longestStepS, endS + longestStepS);
    for (let t = firstS; t < endS; t++) {
      for (const [k, { channel, startS, samples }] of blocks.entries()) {
        const name = figures[k];
        const logged = samples[Math.floor((t - startS) * channel.rateHz + 1e-6)] ?? NaN;
        if (!name || Number.isNaN(logged)) continue;
        const { min, max } = FIGURE_RANGES[name];
        const value = logged >= min && logged <= max ? Number(logged.toPrecision(6)) : null;
        reports.push({ kind: 'vital', name, value, t, device: DEVICE });
      }
    }
    return reports;
  };
}
