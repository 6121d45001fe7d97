import type { ComputeApi } from '../../workers/compute.worker.ts';
import { JobWorker } from '../../workers/job-worker.ts';

export function computeWorker(): JobWorker<ComputeApi> {
  return new JobWorker(
    () => new Worker(new URL('../../workers/compute.worker.ts', import.meta.url), { type: 'module' }),
  );
}
