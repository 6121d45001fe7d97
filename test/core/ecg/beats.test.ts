import { expect } from 'chai';
import fc from 'fast-check';
import { Random } from '../../../src/core/dsp/random.ts';
import { steadyBeats } from '../../support/synthetic-ecg.ts';
import {
  altered,
  analyse,
  BEATS_S,
  DURATION_S,
  expectBeats,
  expectRate,
  lead,
  RATE_HZ,
  reasons,
  sum,
} from './analyse.ts';

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((n) => min + (n / 1000) * (max - min));
const sine = (sizeMv, hz) => (mv, t) => mv + sizeMv * Math.sin(2 * Math.PI * hz * t);

describe('beat detection', () => {
  it('finds every beat, first and last too, at any sample rate, heart rate, gain, polarity, width and offset', () => {
    const shape = fc.record({
      rateHz: between(100, 1000),
      sizeMv: between(0.3, 5),
      polarity: fc.constantFrom(1, -1),
      qrsWidthS: between(0.07, 0.14),
    });
    const property = fc.property(shape, between(20, 220), between(-300, 300), (options, perMinute, offsetMv) => {
      const beatsS = steadyBeats(perMinute, 0.25, 14.9);
      expectBeats(
        analyse([altered(lead({ ...options, beatsS, durationS: 15 }), 0, 15, (mv) => mv + offsetMv)]),
        beatsS,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('joins twelve leads of different rates, sizes and polarities', () => {
    const leads = Array.from({ length: 12 }, (_, n) =>
      lead({ rateHz: 100 + 62.4725 * n, sizeMv: 0.2 * (n + 1), polarity: n % 2 ? 1 : -1, seed: n }),
    );
    expectBeats(analyse(leads), BEATS_S);
  });

  it('keeps time after a year', () => {
    const startS = 365 * 86_400;
    expectBeats(
      analyse([lead({ rateHz: 1000 })], startS),
      BEATS_S.map((t) => startS + t),
    );
  });

  it('finds the beats of a record shorter than its first look', () => {
    expectBeats(analyse([lead({ durationS: 1, beatsS: [0.2, 0.9] })]), [0.2, 0.9]);
  });

  it('finds both beats of bigeminy when one is five times the other', () => {
    const normalS = steadyBeats(40, 0.3, 39);
    const ectopicS = normalS.map((t) => t + 0.5);
    for (const [normalMv, ectopicMv] of [
      [0.6, 3],
      [2.5, 0.9],
    ]) {
      const ectopic = lead({ beatsS: ectopicS, sizeMv: ectopicMv, polarity: -1, qrsWidthS: 0.16, pWaveMv: 0, seed: 2 });
      expectBeats(analyse([sum(lead({ beatsS: normalS, sizeMv: normalMv }), ectopic)]), [...normalS, ...ectopicS]);
    }
  });

  it('follows a sudden broad tachycardia', () => {
    const [sinusS, fastS] = [steadyBeats(70, 0.3, 15), steadyBeats(190, 15.3, 39.5)];
    const fast = lead({ beatsS: fastS, sizeMv: 1.5, polarity: -1, qrsWidthS: 0.25, pWaveMv: 0, tWaveMv: -0.6 });
    expectBeats(analyse([sum(lead({ beatsS: sinusS }), fast)]), [...sinusS, ...fastS]);
  });

  it('finds complexes of 0.15 mV by the T waves that follow them', () => {
    const small = lead({ sizeMv: 0.15, tWaveMv: 0.06, qrsWidthS: 0.12, noiseMv: 0.003 });
    expectBeats(analyse([small]), BEATS_S, [0, 1]);
  });

  it('does not count T waves of 1.2 mV after a QRS of 1 mV', () => {
    for (const perMinute of [40, 60, 80, 100, 120]) {
      for (const rateHz of [125, 500]) {
        const beatsS = steadyBeats(perMinute, 0.3, 39.5);
        expectBeats(analyse([lead({ rateHz, beatsS, tWaveMv: 1.2, qrsWidthS: 0.1 })]), beatsS);
      }
    }
  });

  it('sees through mains hum and wander of 1 mV', () => {
    for (const hz of [0.4, 50, 60]) expectBeats(analyse([altered(lead(), 0, DURATION_S, sine(1, hz))]), BEATS_S);
  });

  it('finds no beats in a flat line', () => {
    for (const levelMv of [0, -4.2]) expectBeats(analyse([altered(lead(), 0, DURATION_S, () => levelMv)]), []);
  });

  const pWave = (heightMv) => (mv, t) => mv + heightMv * Math.exp(-0.5 * (((t % 0.8) - 0.6) / 0.022) ** 2);
  const noise = new Random(3);
  const pauses = {
    'low-level noise': (mv) => mv + 0.03 * noise.normal(),
    'hum at 50 Hz': sine(0.3, 50),
    'hum at 60 Hz': sine(0.3, 60),
    wander: sine(1, 0.5),
    'P waves of 0.15 mV': pWave(0.15),
    'P waves of 0.25 mV': pWave(0.25),
  };
  for (const [name, change] of Object.entries(pauses)) {
    it(`finds no beats in a pause with ${name}, after beats or from the start`, () => {
      for (const rateHz of [125, 360]) {
        for (const beatsS of [steadyBeats(72, 0.3, 10), []]) {
          const result = analyse([
            altered(lead({ rateHz, beatsS, durationS: 120 }), beatsS.length ? 10 : 0, 120, change),
          ]);
          expectBeats(result, beatsS);
          expect(reasons(result.readings.slice(15))).to.deep.equal(['no-beats']);
        }
      }
    });
  }

  it('loses nothing to one missing or impossible sample, wherever it falls', () => {
    const property = fc.property(between(10, 11), fc.constantFrom(NaN, Infinity, -3e38), (t, value) => {
      const result = analyse([altered(lead(), t, t + 1 / RATE_HZ, () => value)]);
      expectBeats(result, BEATS_S);
      expectRate(result.readings.slice(4), 72, 1);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('makes neither a beat nor a long interval of a 2 s gap, even if the level has moved', () => {
    const property = fc.property(between(10, 11), (t) => {
      const result = analyse([altered(lead(), t, DURATION_S, (mv, at) => (at < t + 2 ? NaN : mv + 3))]);
      expectBeats(result, BEATS_S, [t - 0.1, t + 2.1]);
      expectRate(
        result.readings.filter((reading) => reading.value !== null),
        72,
        2,
      );
      expectRate(result.readings.slice(15), 72, 2);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('recovers within 3 s from a spike, even one before the first beat', () => {
    for (const t of [0.05, 1, 10.1, 10.5]) {
      for (const spikeMv of [10, 1000]) {
        expectBeats(analyse([altered(lead(), t, t + 0.02, () => spikeMv)]), BEATS_S, [t < 1.5 ? 0 : t - 0.4, t + 3]);
      }
    }
  });

  it("finds every beat in a 24-bit converter's counts", () => {
    expectBeats(analyse([altered(lead(), 0, DURATION_S, (mv) => 2 ** 23 + 40_000 * mv)]), BEATS_S);
  });

  it('recovers within 4 s from a tenfold change of size either way', () => {
    for (const [sizeMv, gain] of [
      [0.4, 10],
      [1, 10],
      [1, 0.1],
      [2, 0.1],
      [5, 0.1],
    ]) {
      for (const qrsWidthS of [0.08, 0.12]) {
        const result = analyse([altered(lead({ sizeMv, qrsWidthS }), 15, DURATION_S, (mv) => mv * gain)]);
        expectBeats(result, BEATS_S, [15, 19]);
      }
    }
  });

  const faults = { off: () => 0, missing: () => NaN, noisy: (mv) => mv + noise.normal() };
  for (const [name, fault] of Object.entries(faults)) {
    it(`carries on with one lead while the other is ${name}`, () => {
      for (const fromS of [0, 10]) {
        const result = analyse([altered(lead(), fromS, 30, fault), lead({ sizeMv: 0.6, polarity: -1, seed: 2 })]);
        expectBeats(result, BEATS_S);
        expectRate(result.readings.slice(4), 72, 2);
        expect(result.readings[25]).to.include({ source: 'V1' });
        expect(result.readings[40]).to.include({ source: 'II + V1' });
      }
    });
  }
});
