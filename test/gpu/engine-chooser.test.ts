import { expect } from 'chai';
import { cpuEngine } from '../../src/gpu/cpu-engine.ts';
import { EngineChooser } from '../../src/gpu/engine-chooser.ts';
import { largestDifference } from '../../src/gpu/race.ts';

const FRAMES = { size: 16, frames: new Float32Array(16).fill(1) };
const PULSES = { template: Float32Array.of(0, 1), lags: 1, windows: Float32Array.of(0, 2), lengths: Uint32Array.of(2) };
const GPU_WINS = { cpuMs: 2, gpuMs: 1, difference: 0 };
const CPU_WINS = { cpuMs: 1, gpuMs: 2, difference: 0 };

const gpuThat = (open) => async () => ({ name: 'test', open });
const working = gpuThat(async () => ({ ...cpuEngine, close() {} }));
const broken = gpuThat(() => Promise.reject(new Error('No device.')));

async function choices(findGpu, remembered) {
  const chooser = new EngineChooser(findGpu, remembered);
  await chooser.choose();
  return [await chooser.spectra(FRAMES), await chooser.match(PULSES)].map(({ used }) => `${used.engine} ${used.why}`);
}

describe('the choice of engine', () => {
  it('is made for each kind of work', async () => {
    const remembered = async () => ({ spectra: GPU_WINS, match: CPU_WINS });
    expect(await choices(working, remembered)).to.eql(['gpu faster', 'cpu faster']);
  });

  it('holds up no job, and is begun once', async () => {
    let races = 0;
    const chooser = new EngineChooser(working, () => new Promise(() => races++));
    for (let job = 0; job < 3; job++) {
      expect((await chooser.spectra(FRAMES)).used).to.eql({ engine: 'cpu', why: 'starting' });
    }
    expect(races).to.equal(1);
  });

  it('does not open a GPU that is known to be slower', async () => {
    const remembered = async () => ({ spectra: CPU_WINS, match: CPU_WINS });
    expect(await choices(broken, remembered)).to.eql(['cpu faster', 'cpu faster']);
  });

  it('falls on the CPU if there is no GPU, or it will not open', async () => {
    const timed = (_adapter, run) => run();
    expect(await choices(async () => null, timed)).to.eql(['cpu no-gpu', 'cpu no-gpu']);
    expect(await choices(broken, timed)).to.eql(['cpu gpu-failed', 'cpu gpu-failed']);
  });

  it('refuses a GPU that is quick but wrong', async () => {
    const zeros = async () => new Float32Array(2 ** 19);
    const wrong = gpuThat(async () => ({ spectra: zeros, match: zeros, close() {} }));
    expect(await choices(wrong, (_adapter, run) => run())).to.eql(['cpu gpu-differs', 'cpu gpu-differs']);
  });

  it('compares results as a share of the peak, and lets no missing value pass for a number', () => {
    expect(largestDifference(Float32Array.of(8, NaN, 1), Float32Array.of(8, NaN, 3))).to.equal(0.25);
    expect(largestDifference(Float32Array.of(8, 0), Float32Array.of(8, NaN))).to.equal(Infinity);
  });
});
