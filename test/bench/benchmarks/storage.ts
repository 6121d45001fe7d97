import { build } from 'esbuild';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { addressOf, serveFolder } from '../../../cli/serve.ts';
import { launchOptions } from '../../support/chromium.js';
import type { Benchmark, Speed } from '../benchmark.ts';

const PAGE = `<script>
  window.speeds = new Promise((resolve, reject) => {
    const worker = new Worker('worker.js', { type: 'module' });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  });
</script>`;

/** In Chromium, with a profile on the disk, and so by the wall clock. */
export const storage: Benchmark = {
  name: 'storage',
  async *run() {
    const folder = await mkdtemp(join(tmpdir(), 'pollex-storage-'));
    const entryPoints = ['test/bench/storage.worker.ts'];
    await build({ entryPoints, bundle: true, format: 'esm', outfile: join(folder, 'worker.js') });
    await writeFile(join(folder, 'index.html'), PAGE);
    const server = await serveFolder(folder, 0);
    const browser = await chromium.launchPersistentContext(join(folder, 'profile'), await launchOptions());
    try {
      const page = await browser.newPage();
      await page.goto(addressOf(server));
      yield* await page.evaluate<Speed[]>('speeds');
    } finally {
      await browser.close();
      server.close().closeAllConnections();
      await rm(folder, { recursive: true });
    }
  },
};
