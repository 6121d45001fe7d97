import { expect } from 'chai';
import { openDB } from 'idb';
import { Random } from '../../src/core/dsp/random.ts';
import { mean, median, standardDeviation } from '../../src/core/dsp/statistics.ts';
import { raceAgain, raceOnce, recallRace } from '../../src/workers/compute-memory.ts';
import { pulseQualityOf } from '../../src/workers/pulse-quality.ts';
import { latestSpectrogram, spectrogramOf } from '../../src/workers/spectrogram.ts';
import { charted } from '../support/charted.ts';
import { alter, monitored, simulate } from '../support/monitored.ts';

describe('a spectrogram', () => {
  const channel = { id: 'ir', label: 'IR', role: 'ir', unit: 'counts', rateHz: 128, clock: 'one' };
  const samples = Float32Array.from({ length: 128 * 200 }, (_, n) => {
    return 1e5 + 10 * Math.sin((2 * Math.PI * (n < 128 * 100 ? 2 : 50) * n) / 128);
  });
  const peaks = ({ columns, bins, binHz, levelsDb }) =>
    Array.from({ length: columns }, (_, column) => {
      const levels = levelsDb.subarray(column * bins, (column + 1) * bins);
      const topDb = Math.max(...levels);
      return levels.every(Number.isNaN) ? null : `${levels.indexOf(topDb) * binHz} Hz ${topDb.toFixed(1)} dB`;
    });
  const [slow, fast] = ['2 Hz 20.0 dB', '50 Hz 20.0 dB'];

  it('shows each tone at its time and level, and reads only what lies under its columns', async () => {
    const recording = charted([{ channel, samples }]);
    const spans = [];
    const read = (...span) => (spans.push(span), recording.read(...span));
    expect(peaks(await spectrogramOf({ ...recording, read }, 'ir', 0, 200, 4))).to.eql([slow, slow, fast, fast]);
    expect(spans).to.eql([25, 75, 125, 175].map((t) => [t - 4, t + 4]));
  });

  it('leaves out columns that lack a sample or run past either end', async () => {
    const recording = charted([{ channel, samples: samples.with(128 * 18, NaN) }]);
    expect(peaks(await spectrogramOf(recording, 'ir', -5, 35, 4))).to.eql([null, slow, null, slow]);
    expect(peaks(await spectrogramOf(recording, 'ir', 185, 215, 3))).to.eql([fast, null, null]);
  });

  it('of a live channel ends with the last whole window', async () => {
    expect(peaks(await latestSpectrogram(channel, samples, 3, 3))).to.eql([fast, fast, fast]);
  });

  it('names what is wrong with a request', async () => {
    const refusal = (...args) => spectrogramOf(charted([{ channel, samples }]), ...args).catch(String);
    expect(await refusal('ecg', 0, 10, 5)).to.match(/no channel "ecg"/);
    expect(await refusal('ir', 0, 10, 1e9)).to.match(/from 1 to 4096 columns/);
    expect(await refusal('ir', 10, 10, 5)).to.match(/from 10 s to 10 s/);
  });
});

describe('pulse quality', () => {
  const blocks = simulate(150, { roles: ['ecg', 'red', 'ir', 'ambient'] });
  const ecg = blocks.filter(({ channel }) => channel.role === 'ecg');
  const ir = blocks.find(({ channel }) => channel.role === 'ir');
  const live = monitored(blocks);
  const beatsS = live.ofType('beat').map(({ t }) => t);
  const pulsesOf = async (blocks, fromS = 90, toS = 140) =>
    (await pulseQualityOf(charted(blocks, beatsS), fromS, toS)).pulses;
  const transitsMs = (pulses) => pulses.map(({ transitMs }) => transitMs ?? NaN);

  function pleth(delayS, clock = ir.channel.clock) {
    const delay = Math.round(delayS * ir.channel.rateHz);
    const channel = { ...ir.channel, id: 'pleth', role: 'pleth', clock };
    return { channel, startS: 0, samples: ir.samples.map((_, n) => -ir.samples[n - delay]) };
  }

  it('finds a pulse for every beat, with the transit time that the monitor charted', async () => {
    const pulses = await pulsesOf(blocks);
    expect(pulses.length).to.be.closeTo(beatsS.filter((t) => t >= 90 && t < 140).length, 1);
    expect(Math.min(...pulses.map(({ match }) => match))).to.be.within(0.95, 1);
    expect(mean(transitsMs(pulses))).to.be.closeTo(mean(live.values('pttMs', 105, 145)), 1.5);
  });

  it('pairs a pleth that is delayed by more than a beat with its own beats', async () => {
    const [prompt, delayed] = [await pulsesOf([...ecg, pleth(0)]), await pulsesOf([...ecg, pleth(1)])];
    expect(median(transitsMs(delayed)) - median(transitsMs(prompt))).to.be.closeTo(1000, 2);
  });

  it('gives matches but no transit times without an ECG on the same clock', async () => {
    for (const channels of [[pleth(0)], [...ecg, pleth(0, 'another')]]) {
      const pulses = await pulsesOf(channels);
      expect(median(pulses.map(({ match }) => match))).to.be.above(0.95);
      expect(pulses.filter(({ rS, transitMs }) => rS !== null || transitMs !== null)).to.eql([]);
    }
  });

  it('has no pulses in a gap or without a probe, and times none that match badly', async () => {
    const shake = (t) => 0.02 * (Math.sin(23 * t) + Math.sin(37 * t) + Math.sin(13 * t));
    const spoil = (light, t) => (t > 100 && t < 110 ? NaN : t > 120 && t < 130 ? light * (1 + shake(t)) : light);
    const pulses = await pulsesOf(alter(blocks, 'ir', spoil));
    const between = (fromS, toS) => pulses.filter(({ footS }) => footS > fromS && footS < toS);
    expect(between(99.6, 110)).to.eql([]);
    expect(median(between(111, 119).map(({ match }) => match))).to.be.above(0.95);
    const poor = between(120, 130).filter(({ match }) => match < 0.8);
    expect(poor.length).to.be.above(between(120, 130).length / 2);
    expect(poor.filter(({ transitMs }) => transitMs !== null)).to.eql([]);
    expect(await pulseQualityOf(charted(ecg, beatsS), 0, 150)).to.eql({ pulses: [], used: null });
  });

  it('finds the foot more steadily in noise than tangents do', async () => {
    const random = new Random(1);
    const clean = await pulsesOf(blocks, 20, 140);
    const noisy = await pulsesOf(
      alter(blocks, 'ir', (light) => light * (1 + 0.002 * random.normal())),
      20,
      140,
    );
    const spreadS = (name) => {
      const errorsS = noisy.map((pulse) => pulse[name] - clean.find(({ rS }) => rS === pulse.rS)?.[name]);
      return standardDeviation(errorsS.filter(Number.isFinite));
    };
    expect(spreadS('refinedFootS')).to.be.below(0.8 * spreadS('footS'));
  });
});

describe('the memory of races', () => {
  let stored, race;
  before(async () => {
    stored = await (await fetch('/test/fixtures/race-v1.json')).json();
    race = { spectra: stored.spectra, match: stored.match };
  });

  it('times an adapter once, however many ask, and again on request', async () => {
    let runs = 0;
    const run = async () => (runs++, race);
    expect(await Promise.all([raceOnce('a', run), raceOnce('a', run)])).to.eql([race, race]);
    expect(runs).to.equal(1);
    await raceOnce('b', run);
    await raceAgain('a', run);
    expect(runs).to.equal(3);
  });

  it('reads version 1, and takes anything else for untimed', async () => {
    await recallRace('c');
    const database = await openDB('pollex-compute');
    const recalled = [];
    for (const value of [stored, { ...stored, version: 0 }, 'damaged']) {
      await database.put('races', value, 'c');
      recalled.push(await recallRace('c'));
    }
    database.close();
    expect(recalled).to.eql([race, null, null]);
  });
});
