import { expect } from 'chai';
import fc from 'fast-check';
import { Random } from '../../../src/core/dsp/random.ts';
import { decodeRuns, encodeRuns } from '../../../src/storage/formats/pollex/sample-coding.ts';

/** Codes the samples, expects every bit of them back, and gives the bits that each took. */
function bitsEach(samples) {
  const bytes = encodeRuns([{ first: 5, samples }]);
  const back = new Float32Array(samples.length).fill(NaN);
  for (const run of decodeRuns(bytes, samples.length)) back.set(run.samples, run.first - 5);
  expect(samples.findIndex((value, n) => !Object.is(value, back[n]))).to.equal(-1);
  return (8 * bytes.length) / samples.length;
}

/** A slow wave of 500 steps with 6 steps of white noise, which no code can fit in under 4.63 bits. */
function converted(toValue, length = 20_000) {
  const random = new Random(1);
  return Float32Array.from({ length }, (_, n) => toValue(Math.round(500 * Math.sin(n / 200) + 6 * random.normal())));
}

describe('sample coding', () => {
  it('is exact for any bits', () => {
    const special = fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 1e-45, 3.4e38, -3.4e38, 1);
    const samples = fc.array(fc.oneof(fc.float(), special), { maxLength: 600, size: 'max' });
    for (const floats of [samples, fc.array(special), fc.array(fc.constantFrom(0, -0, 1))]) {
      fc.assert(
        fc.property(floats, (values) => void bitsEach(Float32Array.from(values))),
        { seed: 1, numRuns: 100 },
      );
    }
  });

  it('is exact for any step and offset', () => {
    const scale = fc.double({ min: -1e6, max: 1e6, noNaN: true });
    fc.assert(
      fc.property(scale, scale, (step, offset) => void bitsEach(converted((code) => code * step + offset, 500))),
      { seed: 1, numRuns: 200 },
    );
  });

  for (const [name, toValue] of Object.entries({
    counts: (code) => code + 2_000_000,
    'a decimal step': (code) => code * 0.001,
    'a small step on a large level': (code) => 180 + code * 0.001,
    'an EDF range': (code) => -5.12 + ((code + 32768) * 10.24) / 65535,
    'a negative gain': (code) => (code - 7) / -204.8,
  })) {
    it(`comes within 0.7 bits of the noise for ${name}`, () => expect(bitsEach(converted(toValue))).to.be.below(5.33));
  }

  it('takes next to nothing for missing or unchanging samples', () => {
    expect(bitsEach(new Float32Array(20_000).fill(NaN).fill(1, 0, 3))).to.be.below(0.02);
    expect(bitsEach(new Float32Array(20_000).fill(36.6))).to.be.below(0.12);
  });
});
