import { type Benchmark, HOURS } from '../benchmark.ts';
import { longRecord } from '../long-record.ts';
import { releasedAnalyze } from '../pollex-command.ts';

const TIMES = 10;
/** The garbage collector's timing moves the peak by about a tenth. Keeping each second's numbers would double it. */
const SAME_MEMORY = 1.15;

/** `pollex analyze` on a synthetic day of all channels, and on a tenth of it. */
export const scaling: Benchmark = {
  name: 'scaling',
  long: true,
  async *run() {
    const run = await releasedAnalyze();
    const [short, long] = [HOURS / TIMES, HOURS].map((hours) => run([longRecord(hours)[0]]));
    for (const { recordedS, cpuS, peakMb } of [short, long]) {
      yield { label: `${(recordedS / 3600).toFixed(1)} h, in ${cpuS.toFixed(1)} s`, value: peakMb, unit: 'MB at peak' };
    }
    yield { label: 'the longer takes', value: long.cpuS / short.cpuS, unit: 'times as long', limit: TIMES };
    yield { label: 'and at its peak', value: long.peakMb / short.peakMb, unit: 'times the memory', limit: SAME_MEMORY };
  },
};
