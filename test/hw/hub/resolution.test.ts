import { expect } from 'chai';
import { Random } from '../../../src/core/dsp/random.ts';
import { encodeRuns } from '../../../src/storage/formats/pollex/sample-coding.ts';
import { bench, channel } from './bench.ts';

describe('resampled samples', () => {
  it('are rounded finer than the device resolves, and so store compactly', () => {
    const [random, stepMv] = [new Random(1), 0.001];
    const { open, say, points } = bench();
    open(0, [channel('II', 'ecg', 250)]);
    for (let frame = 0; frame < 600; frame++) {
      const samples = Float32Array.from({ length: 25 }, () => Math.round(6 * random.normal()) * stepMv);
      say((frame + 1) * 0.10003, (host) => host.samples('II', frame / 10, samples));
    }
    const values = Float32Array.from(points('a/II').slice(1000), ({ value }) => value);
    const levels = [...new Set(values)].sort((a, b) => a - b);
    expect(Math.min(...levels.slice(1).map((level, n) => level - levels[n]))).to.be.within(stepMv / 4, stepMv / 2);
    expect((8 * encodeRuns([{ first: 0, samples: values }]).length) / values.length).to.be.below(7);
  });
});
