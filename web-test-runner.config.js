import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { buildSync } from 'esbuild';
import { launchOptions, SOFTWARE_GPU } from './test/support/chromium.js';

/** Vite turns CommonJS packages into modules by itself; the test server has to be told. */
const commonJs = {
  name: 'common-js',
  serve: ({ path }) =>
    /node_modules\/fft\.js\/.*\.js$/.test(path)
      ? buildSync({ entryPoints: [`.${path}`], bundle: true, format: 'esm', write: false }).outputFiles[0].text
      : undefined,
};

export default {
  files: 'test/{core,hw,gpu,storage,ward,workers,ui}/**/*.test.ts',
  nodeResolve: { browser: true },
  hostname: '127.0.0.1',
  concurrency: 2,
  browsers: [chromeLauncher({ launchOptions: await launchOptions(SOFTWARE_GPU) })],
  plugins: [commonJs, esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' })],
  // Generous, because a slow machine is no failure: speed is measured in test/bench.
  testFramework: { config: { timeout: 120_000 } },
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
};
