import { median } from '../../../src/core/dsp/statistics.ts';
import { type Benchmark, headersIn, type Speed } from '../benchmark.ts';
import { longRecord } from '../long-record.ts';
import { releasedAnalyze } from '../pollex-command.ts';

const TARGET_TIMES = 2500;
/** Starting and compiling take seconds, so the speed depends on the length of the batch. */
const BATCH = { records: 16, hours: 0.25 };
const RUNS = 3;

export const analyze: Benchmark = {
  name: 'analyze',
  async *run(folder) {
    const run = await releasedAnalyze();
    function measure(label: string, headers: readonly string[]): Speed {
      const speeds = Array.from({ length: RUNS }, () => run(headers)).map(({ recordedS, cpuS }) => recordedS / cpuS);
      return { label, value: median(speeds), unit: 'times real time', target: TARGET_TIMES };
    }
    const headers = Array.from({ length: BATCH.records }, (_, seed) => longRecord(BATCH.hours, seed)[0]);
    yield measure(`${BATCH.records} synthetic records of ${60 * BATCH.hours} min, 16 channels`, headers);
    if (folder) yield measure(`the records in ${folder}`, await headersIn(folder));
  },
};
