import { buildSync } from 'esbuild';
import { cpSync } from 'node:fs';
import { type BrowserContext, chromium, type Page } from 'playwright-core';
import { build } from 'vite';
import { addressOf, serveFolder } from '../../cli/serve.ts';
import { scratchFolder } from '../cli/support.ts';
import { launchOptions } from '../support/chromium.js';
import type { Speed } from './benchmark.ts';

const TABLET = { width: 1280, height: 800 };
const TRACED = ['disabled-by-default-devtools.timeline', 'disabled-by-default-devtools.timeline.frame'];

let built: Promise<string> | undefined;

async function buildApp(): Promise<string> {
  const outDir = scratchFolder();
  if (process.env.POLLEX_BUILD) cpSync(process.env.POLLEX_BUILD, outDir, { recursive: true });
  else await build({ logLevel: 'error', build: { outDir, emptyOutDir: true } });
  buildSync({ entryPoints: ['test/bench/*.worker.ts'], bundle: true, format: 'esm', outdir: outDir });
  return outDir;
}

/** Serves the built app, with each `NAME.worker.js` of this folder beside it, to a browser with a profile on the disk. */
export async function* inChromium(
  speeds: (page: Page, url: string) => AsyncIterable<Speed>,
  viewport = TABLET,
): AsyncIterable<Speed> {
  const server = await serveFolder(await (built ??= buildApp()), 0);
  let browser: BrowserContext | undefined;
  try {
    const options = { ...(await launchOptions()), viewport, serviceWorkers: 'block' } as const;
    browser = await chromium.launchPersistentContext(scratchFolder(), options);
    yield* speeds(await browser.newPage(), addressOf(server));
  } finally {
    await browser?.close();
    server.close().closeAllConnections();
  }
}

/** The first message of one of this folder's workers. */
export function answerOf<Answer>(page: Page, worker: string): Promise<Answer> {
  return page.evaluate(`new Promise((resolve, reject) => Object.assign(new Worker('${worker}', { type: 'module' }), {
    onmessage: ({ data }) => resolve(data),
    onerror: ({ message }) => reject(new Error(message)),
  }))`);
}

export interface Task {
  readonly cpuMs: number;
  /** It drew a frame. */
  readonly isFrame: boolean;
}

/** The tasks of the page's main thread while `work` runs, in order. */
export async function tasksDuring(page: Page, work: () => Promise<unknown>): Promise<Task[]> {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: TRACED });
  await work();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const [events = []] = traceEvents
    .filter(({ name, args }) => name === 'thread_name' && args.name === 'CrRendererMain')
    .map((main) => traceEvents.filter(({ pid, tid }) => pid === main.pid && tid === main.tid))
    .sort((a, b) => b.length - a.length);
  const tasks = [];
  for (const { name, tdur = 0 } of events.sort((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0))) {
    if (name === 'RunTask') tasks.push({ cpuMs: tdur / 1000, isFrame: false });
    if (name === 'BeginMainThreadFrame' && tasks.length > 0) tasks.at(-1).isFrame = true;
  }
  if (tasks.length === 0) throw new Error('The trace holds no task of the page.');
  return tasks;
}
