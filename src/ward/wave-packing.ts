import type { Role } from '../core/signals.ts';
import type { Lane, WaveRun } from '../core/waves/display-waves.ts';
import { MAX_RUN_SAMPLES, type PackedRun } from './messages.ts';

/** A byte a sample, spread over each run's own span: finer than the pixels of a lane. The last level is a gap. */
const GAP = 255;
const ROLES: Readonly<Record<Lane, Role>> = { ecg: 'ecg', 'second-ecg': 'ecg', pleth: 'pleth', breath: 'resp' };

/** Of a very long run, as after a seek, only the end is kept. */
export function packRun({ lane, channel, startS, samples, range }: WaveRun): PackedRun {
  const { id, label, unit, rateHz } = channel;
  const kept = samples.subarray(-MAX_RUN_SAMPLES);
  const present = kept.filter(Number.isFinite);
  const lowest = present.length > 0 ? Math.min(...present) : 0;
  const step = (Math.max(lowest, ...present) - lowest) / (GAP - 1) || 1;
  return {
    lane,
    channel: { id, label, unit, rateHz },
    startS: startS + (samples.length - kept.length) / rateHz,
    range,
    lowest,
    step,
    levels: Uint8Array.from(kept, (sample) => (Number.isFinite(sample) ? Math.round((sample - lowest) / step) : GAP)),
  };
}

/** Lanes of a later release are left out. */
export function unpackRuns(runs: readonly PackedRun[]): WaveRun[] {
  return runs.flatMap(({ lane, channel, startS, range, lowest, step, levels }) => {
    if (!isLane(lane)) return [];
    const samples = Float32Array.from(levels, (level) => (level === GAP ? NaN : lowest + level * step));
    return [{ lane, channel: { ...channel, role: ROLES[lane], clock: 'bed' }, startS, range, samples }];
  });
}

function isLane(name: string): name is Lane {
  return Object.hasOwn(ROLES, name);
}
