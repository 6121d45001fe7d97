import { expect } from 'chai';
import fc from 'fast-check';
import { Random } from '../../src/core/dsp/random.ts';
import { cpuEngine } from '../../src/gpu/cpu-engine.ts';
import { EngineChooser } from '../../src/gpu/engine-chooser.ts';
import { GpuEngine } from '../../src/gpu/gpu-engine.ts';
import { largestDifference } from '../../src/gpu/race.ts';

const RUNS = { seed: 6, numRuns: 25 };
const SMALL = { maxBufferSize: 4096, maxStorageBufferBindingSize: 1024, maxComputeWorkgroupsPerDimension: 5 };

async function openDevice() {
  const adapter = await navigator.gpu?.requestAdapter();
  if (!adapter) throw new Error('Chromium offers no WebGPU adapter, not even its software one.');
  return adapter.requestDevice();
}

function signal(seed, length, gain = 1) {
  const random = new Random(seed);
  const step = random.uniform(0, 1);
  return Float32Array.from({ length }, (_, n) => gain * (0.5 + Math.sin(step * n) + 0.3 * random.normal()));
}

const frames = (seed, size, rows, gain = 1) => ({ size, frames: signal(seed, size * rows, gain) });

function pulses(seed, length, lags, rows, gain = 1) {
  const windows = signal(seed, rows * (length + lags - 1), gain);
  const lengths = Uint32Array.from({ length: rows }, (_, row) => length - (row % (length / 2)));
  return { template: windows.slice(0, length).map((value) => value / gain), lags, windows, lengths };
}

/** Replaces a method until `work` is done. `around` gets the real one and the arguments. */
async function withPatched(owner, name, around, work) {
  const real = owner[name];
  owner[name] = function (...args) {
    return around(real.bind(this), ...args);
  };
  try {
    return await work();
  } finally {
    owner[name] = real;
  }
}

/** The first argument of each call that `work` makes to a method. */
async function callsTo(owner, name, work) {
  const calls = [];
  await withPatched(owner, name, (real, ...args) => (calls.push(args[0]), real(...args)), work);
  return calls;
}

async function expectTwins(gpu, task, job) {
  const [expected, actual] = [await cpuEngine[task](job), await gpu[task](job)];
  expect(actual).to.have.length(expected.length);
  expect(largestDifference(expected, actual)).to.be.at.most(1e-4);
}

describe('the GPU kernels', () => {
  const gain = fc.constantFrom(1e-6, 1, 1e6);
  const upTo = (min, max) => fc.integer({ min, max });
  let device, gpu;
  before(async () => (gpu = await GpuEngine.open((device = await openDevice()))));
  after(() => gpu?.close());

  it('give the spectra of their twin to 1e-4 of the peak, at any size and gain', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), upTo(4, 11), upTo(0, 6), gain, (seed, bits, rows, gain) =>
        expectTwins(gpu, 'spectra', frames(seed, 2 ** bits, rows, gain)),
      ),
      { ...RUNS, examples: [[1, 11, 3, 1]] },
    ));

  it('give the correlations of their twin to 1e-4 of the peak, at any length, lags and gain', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), upTo(8, 200), upTo(1, 57), upTo(1, 20), gain, (...args) =>
        expectTwins(gpu, 'match', pulses(...args)),
      ),
      { ...RUNS, examples: [[1, 200, 57, 3, 1]] },
    ));

  it('put a cosine in its own bin, and find the template at its own lag', async () => {
    const cosine = Float32Array.from({ length: 64 }, (_, n) => Math.cos((2 * Math.PI * 5 * n) / 64));
    const template = Float32Array.of(0, 1, 4, 2, 0);
    const windows = Float32Array.of(7, 7, 7, 9, 15, 11, 7, 7);
    for (const engine of [cpuEngine, gpu]) {
      const magnitudes = await engine.spectra({ size: 64, frames: cosine });
      magnitudes.forEach((magnitude, bin) => expect(magnitude).to.be.closeTo(bin === 5 ? 32 : 0, 1e-4));
      const correlations = await engine.match({ template, lags: 4, windows, lengths: Uint32Array.of(5) });
      expect([...correlations].map((r) => r > 0.9999)).to.eql([false, false, true, false]);
    }
  });

  it('blank only the rows that lack a sample, and match a flat row with nothing', async () => {
    const [spectra, match] = [frames(1, 16, 3), pulses(1, 60, 2, 3)];
    spectra.frames[20] = match.windows[70] = NaN;
    match.windows.fill(0.1, 122);
    for (const engine of [cpuEngine, gpu]) {
      const missing = [...(await engine.spectra(spectra))].map(Number.isNaN);
      expect(missing).to.eql([false, true, false].flatMap((row) => Array(9).fill(row)));
      const correlations = [...(await engine.match(match))];
      expect(correlations.slice(0, 4).map(Number.isNaN)).to.eql([false, false, true, true]);
      expect(Math.max(...correlations.slice(4))).to.be.below(1e-6);
    }
  });

  it('split work to fit small limits, and refuse a row that cannot fit', async () => {
    const small = await GpuEngine.open(device, SMALL);
    const work = async () => {
      await expectTwins(small, 'spectra', frames(2, 16, 12));
      await expectTwins(small, 'spectra', frames(2, 128, 5));
      await expectTwins(small, 'match', pulses(2, 60, 9, 7));
    };
    let dispatches;
    const buffers = await callsTo(device, 'createBuffer', async () => {
      dispatches = await callsTo(GPUComputePassEncoder.prototype, 'dispatchWorkgroups', work);
    });
    expect(dispatches).to.eql([5, 5, 2, 2, 2, 1, 3, 3, 1]);
    expect(Math.max(...buffers.map(({ size }) => size))).to.be.at.most(SMALL.maxStorageBufferBindingSize);
    expect(await small.spectra(frames(2, 512, 1)).catch(String)).to.match(/2048 bytes is over the limit of 1024/);
  });

  it('reuse their buffers, even for jobs that are asked for at once', async () => {
    await gpu.spectra(frames(3, 256, 8));
    const jobs = [frames(4, 256, 8), frames(5, 64, 3), frames(6, 256, 2)];
    const work = () => Promise.all(jobs.map((job) => expectTwins(gpu, 'spectra', job)));
    expect(await callsTo(device, 'createBuffer', work)).to.eql([]);
  });
});

describe('a GPU that fails in the middle of a job', () => {
  const faults = {
    'is lost': (device) => device.destroy(),
    'reports an error': (device, pass) => pass.dispatchWorkgroups(device.limits.maxComputeWorkgroupsPerDimension + 1),
  };
  for (const [name, fault] of Object.entries(faults)) {
    it(`leaves the CPU to finish, which says so, when it ${name}`, async () => {
      const device = await openDevice();
      const heat = { cpuMs: 2, gpuMs: 1, difference: 0 };
      const found = { name: 'test', open: () => GpuEngine.open(device, SMALL) };
      const chooser = new EngineChooser(
        async () => found,
        async () => ({ spectra: heat, match: heat }),
      );
      await chooser.choose();
      const job = frames(7, 16, 12);
      expect((await chooser.spectra(job)).used).to.eql({ engine: 'gpu', why: 'faster' });

      let parts = 0;
      const spoil = (real) => {
        const pass = real();
        if (++parts === 2) fault(device, pass);
        return pass;
      };
      const result = await withPatched(GPUCommandEncoder.prototype, 'beginComputePass', spoil, () =>
        chooser.spectra(job),
      );
      expect(result).to.eql({ values: await cpuEngine.spectra(job), used: { engine: 'cpu', why: 'gpu-failed' } });
      expect((await chooser.match(pulses(7, 60, 9, 2))).used.why).to.equal('gpu-failed');
    });
  }
});
