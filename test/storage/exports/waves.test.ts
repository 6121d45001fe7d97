import { expect } from 'chai';
import fc from 'fast-check';
import { openRecordingFromFiles } from '../../../src/storage/open-recording.ts';
import { exported } from '../../support/exported.ts';
import { madeChart, madeRecording } from '../../support/made-recording.ts';

const wave =
  (size, centre = 0) =>
  (n) =>
    centre + size * Math.sin(n / 3);
const LEAD = { label: 'II', role: 'ecg', unit: 'mV', rateHz: 250, at: wave(1) };
const KINDS = [
  LEAD,
  { label: 'IR', role: 'ir', unit: 'counts', at: (n) => Math.round(wave(900, 200_000)(n)) },
  { label: 'Temp', role: 'temp', unit: '°C', at: wave(0.2, 33) },
  { label: 'CHEST_X', role: 'chest-x', unit: 'g', at: () => -1 },
  { label: 'Tiny', role: null, unit: 'T', at: wave(3e-6) },
  { label: 'Vast', role: null, unit: 'counts', at: wave(3e9, -1e9) },
];
/** Families of rates that share a frame. */
const RATES_HZ = [
  [50, 62.5, 125, 250, 360, 500],
  [62.4725, 124.945, 249.89],
  [51.2, 128, 204.8],
  [200 / 3, 100],
];
const signalsArbitrary = fc.constantFrom(...RATES_HZ).chain((ratesHz) =>
  fc.uniqueArray(fc.tuple(fc.constantFrom(...KINDS), fc.constantFrom(...ratesHz), fc.nat(300), fc.nat(40)), {
    minLength: 1,
    selector: ([kind]) => kind.label,
  }),
);
/** The largest error allowed, as a share of a channel's range. */
const TOLERANCE = { edf: 1e-5, wfdb: 1e-9, 'waves-csv': 0 };

const reopened = async (recording, format, options) =>
  openRecordingFromFiles((await exported(recording, format, options)).files);

describe('exported waves', () => {
  for (const [format, tolerance] of Object.entries(TOLERANCE)) {
    it(`come back from ${format} with their labels, rates and values`, async () => {
      const property = fc.asyncProperty(
        signalsArbitrary,
        fc.integer({ min: 700, max: 1200 }),
        async (chosen, centiS) => {
          const signals = chosen.map(([kind, rateHz, gapAt, gapLength]) => {
            const isMissing = (n) => n > gapAt && n <= gapAt + gapLength;
            return { ...kind, rateHz, at: (n) => (isMissing(n) ? NaN : kind.at(n)) };
          });
          const recording = madeRecording(signals, centiS / 100);
          // A table with no vital sign in it is not opened without asking the user.
          fc.pre(format !== 'waves-csv' || signals.some(({ role }) => role !== null));
          const back = await reopened(recording, format);
          const described = ({ channels }) => channels.map(({ label, role, unit }) => [label, role, unit]);
          expect(described(back)).to.eql(described(recording));
          const blocks = await back.read(0, back.durationS);
          for (const [k, { channel, samples }] of (await recording.read(0, Infinity)).entries()) {
            expect(blocks[k].channel.rateHz / channel.rateHz).to.be.closeTo(1, 1e-6);
            const present = samples.filter(Number.isFinite);
            const allowed = tolerance * (Math.max(...present) - Math.min(...present)) * 1.25;
            const isWrong = (value, n) =>
              !Object.is(value, blocks[k].samples[n]) && !(Math.abs(value - blocks[k].samples[n]) <= allowed);
            expect(samples.findIndex(isWrong), channel.label).to.equal(-1);
          }
        },
      );
      await fc.assert(property, { seed: 1, numRuns: 25 });
    });

    it(`keep their roles in ${format}, whatever their labels`, async () => {
      const signals = [
        { ...LEAD, label: 'Column 2' },
        { ...LEAD, label: 'V1', role: null },
        { ...LEAD, label: '=Linke Radialis', role: 'arterial', unit: 'mmHg' },
      ];
      const { channels } = await reopened(madeRecording(signals, 2), format);
      expect(channels.map(({ role }) => role)).to.eql(['ecg', null, 'arterial']);
    });

    it(`warn in ${format} that separate clocks cannot be told`, async () => {
      const signals = [LEAD, { ...KINDS[1], rateHz: 50, clock: 'other' }];
      expect((await exported(madeRecording(signals, 1), format)).warnings.join()).to.contain('different clocks');
    });
  }

  for (const format of ['edf', 'wfdb']) {
    it(`keep time in ${format} at rates that share no frame`, async () => {
      const clock = (rateHz) => ({ label: 'Clock', unit: 's', rateHz, at: (n) => (n / rateHz) % 10 });
      const { files, warnings } = await exported(madeRecording([clock(25), clock(100.003217)], 3000), format);
      expect(warnings.join()).to.contain('nearest to its 100.003217 Hz');
      for (const { startS, samples } of await (await openRecordingFromFiles(files)).read(2995, 2996)) {
        expect(samples[0]).to.be.closeTo(startS % 10, 0.006);
      }
    });

    it(`carry annotations, alarms, readings and notes in ${format}`, async () => {
      const long = 'é😀'.repeat(150);
      const marks = [
        { type: 'alarm', t: 1, id: 'spo2-low', state: 'on', priority: 'medium' },
        { type: 'alarm', t: 3, id: 'spo2-low', state: 'off', priority: 'medium' },
        { type: 'reading', t: 9, reading: { t: 4, sys: 120, dia: 80 }, used: true },
        { type: 'note', t: 19.5, id: 'a', text: `turned\x14\0 ${long}` },
      ];
      const beats = Array.from({ length: 200 }, (_, n) => ({ timeS: 19 + n / 500, label: 'V' }));
      const signals = [
        { ...LEAD, rateHz: 500 },
        { ...KINDS[2], rateHz: 1 },
      ];
      const rest = { chart: madeChart({ marks }), annotations: async () => beats, startMs: 1.7e12 + 250 };
      const back = await (await reopened(madeRecording(signals, 20, rest), format)).annotations();
      const timesOf = (annotations) => annotations.map(({ timeS }) => timeS.toFixed(4));
      expect(timesOf(back.filter(({ label }) => label === 'V'))).to.eql(timesOf(beats));
      const at = (t) =>
        back
          .filter(({ timeS }) => timeS === t)
          .map(({ label, note }) => note ?? label)
          .join('');
      expect(at(1)).to.contain('Alarm: spo2-low (medium)');
      expect(at(4)).to.equal('Entered reading 120/80 mmHg');
      expect(at(19.5)).to.equal(`Note: turned ${long}`);
    });
  }

  it('are marked in EDF where they are missing', async () => {
    const signal = { ...LEAD, at: (n) => (n >= 250 && n < 375 ? NaN : LEAD.at(n)) };
    const back = await reopened(madeRecording([signal], 2.5), 'edf');
    expect(await back.annotations()).to.eql([
      { timeS: 1, durationS: 0.5, label: 'Missing samples: II' },
      { timeS: 2.5, label: 'Recording ends' },
    ]);
  });

  it('warn in EDF only if 16 bits are too few', async () => {
    const light = (size) => ({ ...KINDS[1], rateHz: 50, at: (n) => (n < 9 ? 250_000 - size : 250_000 + (n % 7)) });
    expect((await exported(madeRecording([LEAD, light(60_000)], 4), 'edf')).warnings).to.eql([]);
    const { warnings } = await exported(madeRecording([LEAD, light(250_000)], 4), 'edf');
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain("IR needs more than EDF's 16 bits");
  });

  it('have a first value, a checksum and a safe name in WFDB', async () => {
    const signal = { label: 'Steps', unit: '', rateHz: 2, at: (n) => [30_000, NaN, 30_000, 20_000][n] };
    const { files, text } = await exported(madeRecording([signal], 2), 'wfdb', { stem: '../bed 7/é' });
    const name = files[0].name.replace('.dat', '');
    expect(name).to.match(/^\w+$/);
    const checksum = 80_000 - 32_768 - 65_536;
    expect(text.split('\n').slice(0, 2)).to.eql([
      `${name} 1 2 4`,
      `${name}.dat 16 1(0)/NU 16 0 30000 ${checksum} 0 Steps`,
    ]);
  });

  it('keep negative numbers in CSV, and make text of a formula', async () => {
    const signals = [
      { label: '=1+1', unit: 'V', rateHz: 2, at: (n) => [-0.1, NaN][n] },
      { label: 'a;@b', unit: '', rateHz: 1, at: () => -3 },
    ];
    const { text } = await exported(madeRecording(signals, 1), 'waves-csv');
    expect(text).to.equal(`time_s,'=1+1 (V),"a;'@b"\r\n0,-0.1,-3\r\n0.5,NaN,\r\n`);
  });
});
