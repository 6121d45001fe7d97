type Words = Float32Array | Uint32Array;

/** Work for a kernel that gives each row a workgroup. It binds `shape`, `table`, each of `inputs`, then its output. */
export interface Batch {
  readonly rows: number;
  readonly shape: readonly number[];
  /** What every row shares. */
  readonly table: Float32Array;
  /** Each holds the same number of values for every row. */
  readonly inputs: readonly Words[];
  readonly outputWidth: number;
}

export type Limits = Pick<
  GPUSupportedLimits,
  'maxBufferSize' | 'maxStorageBufferBindingSize' | 'maxComputeWorkgroupsPerDimension'
>;

const WORD_BYTES = 4;
/** Whatever the device allows. A tablet's GPU also draws the waves, and a long dispatch would stall them. */
const MAX_PART_BYTES = 8 * 2 ** 20;
const ERROR_KINDS: readonly GPUErrorFilter[] = ['validation', 'out-of-memory', 'internal'];

/** Runs one kernel, in as many parts as the limits require, through buffers that it keeps from job to job. */
export class BatchRunner {
  private readonly buffers = new Map<string, GPUBuffer>();

  constructor(
    private readonly device: GPUDevice,
    private readonly pipeline: GPUComputePipeline,
    private readonly limits: Limits,
  ) {}

  /** One batch at a time, since they share the buffers. */
  async run(batch: Batch): Promise<Float32Array> {
    const { rows, outputWidth } = batch;
    const output = new Float32Array(rows * outputWidth);
    if (rows === 0) return output;
    const rowsPerPart = this.rowsPerPart(batch);
    for (let first = 0; first < rows; first += rowsPerPart) {
      const count = Math.min(rowsPerPart, rows - first);
      const readback = await this.checked(() => this.submit(batch, first, count));
      const bytes = count * outputWidth * WORD_BYTES;
      await readback.mapAsync(GPUMapMode.READ, 0, bytes);
      output.set(new Float32Array(readback.getMappedRange(0, bytes)), first * outputWidth);
      readback.unmap();
    }
    return output;
  }

  private rowsPerPart({ rows, inputs, outputWidth }: Batch): number {
    const { maxBufferSize, maxStorageBufferBindingSize, maxComputeWorkgroupsPerDimension } = this.limits;
    const partBytes = Math.min(MAX_PART_BYTES, maxBufferSize, maxStorageBufferBindingSize);
    const rowBytes = WORD_BYTES * Math.max(outputWidth, ...inputs.map((input) => input.length / rows));
    if (rowBytes > partBytes) throw new RangeError(`A row of ${rowBytes} bytes is over the limit of ${partBytes}.`);
    return Math.min(Math.floor(partBytes / rowBytes), maxComputeWorkgroupsPerDimension);
  }

  /** WebGPU does not throw: after an error, the output would quietly hold the last job's results. */
  private async checked<Result>(work: () => Result): Promise<Result> {
    for (const kind of ERROR_KINDS) this.device.pushErrorScope(kind);
    const result = work();
    const errors = await Promise.all(ERROR_KINDS.map(() => this.device.popErrorScope()));
    const error = errors.find((found) => found !== null);
    if (error) throw new Error(`The GPU reported an error: ${error.message}`);
    return result;
  }

  /** Returns the buffer in which the results will be. */
  private submit({ rows, shape, table, inputs, outputWidth }: Batch, first: number, count: number): GPUBuffer {
    const { device, pipeline } = this;
    const { UNIFORM, STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
    const part = (input: Words): Words =>
      input.subarray((first * input.length) / rows, ((first + count) * input.length) / rows);
    const bytes = count * outputWidth * WORD_BYTES;
    const output = this.buffer('output', bytes, STORAGE | COPY_SRC);
    const readback = this.buffer('readback', bytes, MAP_READ | COPY_DST);
    const bound = [
      this.upload('shape', Uint32Array.from(shape), UNIFORM),
      this.upload('table', table, STORAGE),
      ...inputs.map((input, index) => this.upload(`input ${index}`, part(input), STORAGE)),
      output,
    ];
    const entries = bound.map((buffer, binding) => ({ binding, resource: { buffer } }));

    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(count);
    pass.end();
    encoder.copyBufferToBuffer(output, 0, readback, 0, bytes);
    device.queue.submit([encoder.finish()]);
    return readback;
  }

  private upload(label: string, values: Words, usage: GPUBufferUsageFlags): GPUBuffer {
    const buffer = this.buffer(label, values.byteLength, usage | GPUBufferUsage.COPY_DST);
    this.device.queue.writeBuffer(buffer, 0, values.buffer, values.byteOffset, values.byteLength);
    return buffer;
  }

  private buffer(label: string, size: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const kept = this.buffers.get(label);
    if (kept && kept.size >= size) return kept;
    kept?.destroy();
    const buffer = this.device.createBuffer({ label, size, usage });
    this.buffers.set(label, buffer);
    return buffer;
  }
}
