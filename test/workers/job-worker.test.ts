import { expect } from 'chai';
import { JobWorker } from '../../src/workers/job-worker.ts';

describe('a job worker', () => {
  const realSetInterval = setInterval;
  afterEach(() => (globalThis.setInterval = realSetInterval));

  it('waits for as long as its worker answers, and fails the job when it is killed without a word', async () => {
    let [tick, worker, outcome] = [null, null, 'waiting'];
    globalThis.setInterval = (callback) => void (tick = callback);
    const jobs = new JobWorker(
      () => (worker = new Worker(new URL('./job.worker.ts', import.meta.url), { type: 'module' })),
    );
    const job = jobs.call((api) => api.wait()).catch((error) => (outcome = error.message));
    for (let n = 0; n < 30; n++) {
      tick();
      await jobs.call((api) => api.echo(n));
    }
    expect(outcome).to.equal('waiting');
    worker.terminate();
    for (let n = 0; n < 13; n++) tick();
    expect(await job).to.contain('stopped without finishing');
    expect(await jobs.call((api) => api.echo('again'))).to.equal('again');
    jobs.cancel();
  });
});
