import { BatchRunner, type Batch, type Limits } from './batch-runner.ts';
import { withGaps, type Engine, type MatchJob, type SpectraJob, type Task } from './engine.ts';
import { MATCH_WGSL, matchBatch } from './match-kernel.ts';
import { SPECTRA_WGSL, spectraBatch } from './spectra-kernel.ts';

/** A graphics adapter that has been found, which costs far less than opening it. */
export interface Gpu {
  readonly name: string;
  /** It is the browser's imitation, and runs on the CPU. */
  readonly software: boolean;
  open(): Promise<Engine & { close(): void }>;
}

/** Null if the browser has no WebGPU, or no adapter that it will use. */
export async function findGpu(): Promise<Gpu | null> {
  const adapter = 'gpu' in navigator ? await navigator.gpu.requestAdapter() : null;
  if (!adapter) return null;
  const { vendor, architecture, device, description, isFallbackAdapter } = adapter.info;
  return {
    name: [vendor, architecture, device, description].filter(Boolean).join(' ') || 'Unnamed adapter',
    software: isFallbackAdapter === true,
    open: async () => GpuEngine.open(await adapter.requestDevice()),
  };
}

/** Rejects a job if the device is lost or reports any error. */
export class GpuEngine implements Engine {
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly device: GPUDevice,
    private readonly runners: Readonly<Record<Task, BatchRunner>>,
  ) {}

  static async open(device: GPUDevice, limits: Limits = device.limits): Promise<GpuEngine> {
    const runnerOf = async (code: string): Promise<BatchRunner> => {
      const compute = { module: device.createShaderModule({ code }) };
      return new BatchRunner(device, await device.createComputePipelineAsync({ layout: 'auto', compute }), limits);
    };
    const [spectra, match] = await Promise.all([runnerOf(SPECTRA_WGSL), runnerOf(MATCH_WGSL)]);
    return new GpuEngine(device, { spectra, match });
  }

  async spectra(job: SpectraJob): Promise<Float32Array> {
    const batch = spectraBatch(job);
    return withGaps(await this.inTurn('spectra', batch), job.frames, batch.rows);
  }

  async match(job: MatchJob): Promise<Float32Array> {
    const batch = matchBatch(job);
    return withGaps(await this.inTurn('match', batch), job.windows, batch.rows);
  }

  close(): void {
    this.device.destroy();
  }

  private inTurn(task: Task, batch: Batch): Promise<Float32Array> {
    const result = this.queue.then(() => this.runners[task].run(batch));
    this.queue = result.catch(() => undefined);
    return result;
  }
}
