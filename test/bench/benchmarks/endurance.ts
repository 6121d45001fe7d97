import { mean, median } from '../../../src/core/dsp/statistics.ts';
import { DRIFT_PPM } from '../../support/long-watch.ts';
import { type Benchmark, HOURS } from '../benchmark.ts';
import { bundled, costOf } from '../own-process.ts';

const DAYS = 3;

/** Three eventful days of one live, recorded patient, whose leads come off at a known moment in every hour. */
export const endurance: Benchmark = {
  name: 'endurance',
  long: true,
  async *run() {
    const count = Math.ceil(DAYS * HOURS);
    const { stdout } = costOf('--expose-gc', bundled('test/bench/endurance-job.ts'), String(count));
    const { hours, rows, breaksS, leadAlarms } = JSON.parse(stdout);
    const [first, last] = [hours.slice(0, Math.ceil(HOURS)), hours.slice(-Math.ceil(HOURS))];

    const [firstMb, lastMb] = [first, last].map((day) => median(day.map(({ keptMb }) => keptMb)));
    yield { label: `memory in use in the first third of ${count} synthetic hours`, value: firstMb, unit: 'MB' };
    yield { label: 'its growth by the last third', value: lastMb - firstMb, unit: 'MB', limit: 1 };
    const [firstS, lastS] = [first, last].map((day) => mean(day.map(({ cpuS }) => cpuS)));
    yield { label: 'an hour of the first third, simulator included', value: firstS, unit: 's' };
    yield { label: 'an hour of the last third', value: lastS / firstS, unit: 'times that', limit: 1.2 };

    const errorsMs = hours.map(({ offS }, hour) => 1000 * Math.abs((breaksS[hour] ?? Infinity) - offS));
    yield { label: "the recording's worst error of time", value: Math.max(...errorsMs), unit: 'ms', limit: 50 };
    yield { label: "by the device's own clock it would be", value: (3600 * count * DRIFT_PPM) / 1000, unit: 'ms' };
    yield { label: 'other breaks in the recorded ECG', value: breaksS.length - count, unit: 'breaks', limit: 0 };
    // The last second is still waiting for its samples.
    yield { label: 'seconds with no recorded numbers', value: 3600 * count - 1 - rows, unit: 's', limit: 0 };
    yield { label: 'recorded for the leads', value: leadAlarms, unit: 'alarms', target: count };
  },
};
