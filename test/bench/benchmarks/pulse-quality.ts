import { pulseQualityOf } from '../../../src/workers/pulse-quality.ts';
import { spectrogramOf } from '../../../src/workers/spectrogram.ts';
import { charted } from '../../support/charted.ts';
import { monitored, simulate } from '../../support/monitored.ts';
import { cpuSeconds, type Benchmark } from '../benchmark.ts';

const SPAN_S = 600;

export const pulseQuality: Benchmark = {
  name: 'pulse-quality',
  async *run() {
    const blocks = simulate(SPAN_S, { roles: ['ecg', 'red', 'ir', 'ambient'] });
    const beatsS = monitored(blocks)
      .ofType('beat')
      .map(({ t }) => t);
    const recording = charted(blocks, beatsS);
    const qualityS = await cpuSeconds(() => pulseQualityOf(recording, 0, SPAN_S));
    yield { label: 'ten synthetic minutes of pulses, on the CPU', value: 1000 * qualityS, unit: 'ms', limit: 500 };
    const spectraS = await cpuSeconds(() => spectrogramOf(recording, blocks[0].channel.id, 0, SPAN_S, 600));
    yield { label: 'their spectrogram in 600 columns, on the CPU', value: 1000 * spectraS, unit: 'ms' };
  },
};
