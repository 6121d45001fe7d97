import { openRecordingFromFiles } from '../../../src/storage/open-recording.ts';
import { type Benchmark, cpuSeconds } from '../benchmark.ts';

const [RATE_HZ, DURATION_S, SPAN_S] = [250, 1800, 30];

/** A synthetic CSV of five signals. */
export const tables: Benchmark = {
  name: 'tables',
  async *run() {
    const cellsOf = (n: number): string[] => [1, 2, 3, 4, 5].map((k) => Math.sin((k * n) / 100).toFixed(4));
    const rows = Array.from({ length: RATE_HZ * DURATION_S }, (_, n) => `${n / RATE_HZ},${cellsOf(n)}\n`);
    const file = new File([`Time (s),II,V,PLETH,RED,IR\n${rows.join('')}`], 'log.csv');
    const recording = await openRecordingFromFiles([file]);
    const indexS = await cpuSeconds(async () => void (await openRecordingFromFiles([file])));
    yield { label: 'indexing a table', value: file.size / 1e6 / indexS, unit: 'MB/s' };
    const readS = await cpuSeconds(async () => {
      for (let fromS = 0; fromS < DURATION_S; fromS += SPAN_S) await recording.read(fromS, fromS + SPAN_S);
    });
    yield { label: 'reading it', value: file.size / 1e6 / readS, unit: 'MB/s' };
  },
};
