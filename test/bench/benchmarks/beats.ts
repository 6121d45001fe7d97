import { openFile } from '../../../cli/open-file.ts';
import { EcgAnalyser } from '../../../src/core/ecg/ecg-analyser.ts';
import { type Channel, type SampleBlock, samplesBefore } from '../../../src/core/signals.ts';
import { sum } from '../../accuracy/scoring.ts';
import { steadyBeats, type SyntheticEcg, syntheticEcg } from '../../support/synthetic-ecg.ts';
import { type Benchmark, cpuSeconds, headersIn, type Speed } from '../benchmark.ts';

const RATE_HZ = 360;
const DURATION_S = 2 * 3600;
/** As the Monitor feeds it. */
const STEP_S = 0.25;
/** The speed of sleepecg's detector, in C, on the same kind of machine. */
const TARGET_MILLIONS_PER_S = 41;
/** Every peak of noise must be judged, which is the worst case. */
const NOISE_MILLIONS_PER_S = 20;

/** Beat detection alone. A sample is one value of one lead. */
export const beats: Benchmark = {
  name: 'beats',
  async *run(folder) {
    const beatsS = steadyBeats(75, 0.5, DURATION_S);
    yield measure('synthetic ECG, two leads at 360 Hz', [twoLeads({ beatsS, noiseMv: 0.01 })]);
    yield measure(
      'synthetic noise, two leads at 360 Hz',
      [twoLeads({ beatsS: [], noiseMv: 0.3 })],
      NOISE_MILLIONS_PER_S,
    );
    if (!folder) return;
    const recordings = await Promise.all((await headersIn(folder)).map((path) => openFile(path)));
    const records = await Promise.all(recordings.map((each) => each.read(0, each.durationS)));
    const ecgs = records.map((blocks) => blocks.filter((block) => block.channel.role === 'ecg'));
    const present = ecgs.filter((leads) => leads.length > 0);
    if (present.length > 0) yield measure(`the ECG in ${folder}`, present);
  },
};

function twoLeads(shape: Pick<SyntheticEcg, 'beatsS' | 'noiseMv'>): SampleBlock[] {
  return ['II', 'V1'].map((label, seed) => {
    const channel: Channel = { id: label, label, role: 'ecg', unit: 'mV', rateHz: RATE_HZ, clock: 'bench' };
    const samples = syntheticEcg({ ...shape, rateHz: RATE_HZ, durationS: DURATION_S, seed, polarity: seed ? -1 : 1 });
    return { channel, startS: 0, samples };
  });
}

async function measure(
  label: string,
  records: readonly SampleBlock[][],
  target = TARGET_MILLIONS_PER_S,
): Promise<Speed> {
  const inputs = records.map((leads) => ({ channels: leads.map((lead) => lead.channel), steps: cutIntoSteps(leads) }));
  const costS = await cpuSeconds(() => {
    for (const { channels, steps } of inputs) {
      const analyser = new EcgAnalyser(channels, 0);
      steps.forEach((samples, step) => analyser.step(samples, (step + 1) * STEP_S));
    }
  });
  const sampleCount = sum(inputs.flatMap(({ steps }) => steps.flat()).map((samples) => samples.length));
  return { label, value: sampleCount / costS / 1e6, unit: 'million samples/s', target };
}

function cutIntoSteps(leads: readonly SampleBlock[]): Float32Array[][] {
  const length = Math.floor(leads[0].samples.length / leads[0].channel.rateHz / STEP_S);
  return Array.from({ length }, (_, step) =>
    leads.map(({ channel: { rateHz }, samples }) =>
      samples.subarray(samplesBefore(step * STEP_S, rateHz), samplesBefore((step + 1) * STEP_S, rateHz)),
    ),
  );
}
