import assert from 'node:assert/strict';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { addressOf, serveFolder } from '../../cli/serve.ts';
import { launchOptions } from '../support/chromium.js';
import {
  BUILD,
  button,
  choose,
  eventually,
  expectVital,
  record,
  savedForOffline,
  see,
  seek,
  startServer,
  until,
  useApp,
} from './support.ts';

const open = useApp();
const SCRIPT_BUDGET_BYTES = 150_000;

async function scratchFolder(t) {
  const folder = await mkdtemp(join(tmpdir(), 'pollex-'));
  t.after(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** Serves a copy of the build under a sub-path. `release` turns it into a newer version, with another title. */
async function serveCopy(t) {
  const root = await scratchFolder(t);
  const app = join(root, 'ward');
  await cp(BUILD, app, { recursive: true });
  await writeFile(join(root, 'index.html'), '');
  const server = await serveFolder(root, 0);
  t.after(() => server.close().closeAllConnections());

  async function release(title) {
    const page = await readFile(join(app, 'index.html'), 'utf8');
    await writeFile(join(app, 'index.html'), page.replace('<title>Pollex', `<title>${title}`));
    const worker = await readFile(join(app, 'sw.js'), 'utf8');
    await writeFile(join(app, 'sw.js'), worker.replace(/(index\.html["'`],\s*"?revision"?:\s*["'`])/, '$1new'));
  }
  return { url: `${addressOf(server)}ward/`, release };
}

test('offline, a WFDB record gives its heart rate and the demo runs', async (t) => {
  const server = await startServer();
  t.after(server.stop);
  const page = await open(t, { url: server.url });
  await savedForOffline(page);
  await page.context().setOffline(true);
  await server.stop();
  assert.ok((await page.reload()).fromServiceWorker(), 'the page did not come from the service worker');

  const { header, data } = record();
  await choose(page, header, data);
  await seek(page, 60);
  await expectVital(page, 'hr', 75);
  await button(page, 'Stop').click();
  await button(page, 'Demo').click();
  await expectVital(page, 'spo2', 97, 1);
});

test('the app is installable, under a sub-path too', async (t) => {
  const { url } = await serveCopy(t);
  const context = await chromium.launchPersistentContext('', await launchOptions());
  t.after(() => context.close());
  const page = await context.newPage();
  await page.goto(url);
  await savedForOffline(page);
  const devtools = await context.newCDPSession(page);
  assert.deepEqual((await devtools.send('Page.getInstallabilityErrors')).installabilityErrors, []);
  const { manifest } = await devtools.send('Page.getAppManifest');
  assert.equal(manifest.startUrl, url);
});

test("Install appears with the browser's offer, and takes it up", async (t) => {
  const page = await open(t);
  await button(page, 'Demo').waitFor();
  assert.equal(await button(page, 'Install').count(), 0);
  await page.evaluate(
    `dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt: () => (window.asked = true) }))`,
  );
  await button(page, 'Install').click();
  assert.equal(await page.evaluate('window.asked'), true);
});

test('an update waits until monitoring has stopped, in every tab', async (t) => {
  const { url, release } = await serveCopy(t);
  const countAttempts = `{
    const request = navigator.locks.request.bind(navigator.locks);
    window.attempts = 0;
    navigator.locks.request = (name, options, act) => ((attempts += Boolean(options.ifAvailable)), request(name, options, act));
  }`;
  const monitoring = await open(t, { url, hash: '#/demo/stable', beforeLoad: countAttempts });
  await savedForOffline(monitoring);
  const idle = await monitoring.context().newPage();
  await idle.goto(url);

  await release('Newer');
  await idle.evaluate('navigator.serviceWorker.ready.then((registration) => registration.update()).then(() => {})');
  for (const page of [idle, monitoring]) await until(page, 'attempts >= 2');
  assert.ok(
    await idle.evaluate('navigator.serviceWorker.ready.then(({ waiting }) => waiting !== null)'),
    'no update is waiting',
  );
  assert.deepEqual([await idle.title(), await monitoring.title()], ['Pollex', 'Pollex']);
  await expectVital(monitoring, 'hr', 72, 5);

  await button(monitoring, 'Stop').click();
  await eventually(async () => assert.deepEqual([await idle.title(), await monitoring.title()], ['Newer', 'Newer']));
});

test('a refused wake lock is announced, asked for again on return, and let go on Stop', async (t) => {
  const refuseOnce = `{
    const request = navigator.wakeLock.request.bind(navigator.wakeLock);
    navigator.wakeLock.request = async () => {
      navigator.wakeLock.request = async (type) => (window.sentinel = await request(type));
      throw new DOMException('', 'NotAllowedError');
    };
  }`;
  const page = await open(t, { hash: '#/demo/stable', beforeLoad: refuseOnce });
  await page.context().grantPermissions(['screen-wake-lock']);
  await see(page, 'refused to keep the screen on');
  await page.evaluate(`document.dispatchEvent(new Event('visibilitychange'))`);
  await page.getByText('refused to keep the screen on').waitFor({ state: 'detached' });
  assert.equal(await page.evaluate('sentinel.released'), false);
  await button(page, 'Stop').click();
  await until(page, 'sentinel.released');
});

test("the monitor screen's scripts, worker included, keep to their budget, and none is inline", async (t) => {
  const server = await serveFolder(BUILD, 0);
  t.after(() => server.close().closeAllConnections());
  const scripts = new Set<string>();
  server.on('request', ({ url }) => url.endsWith('.js') && scripts.add(url));
  // The service worker would fetch every other screen too, in the background.
  const beforeLoad = 'delete Navigator.prototype.serviceWorker';
  await expectVital(await open(t, { url: addressOf(server), hash: '#/demo/stable', beforeLoad }), 'hr', 72, 5);
  assert.ok(
    [...scripts].some((name) => name.includes('worker')),
    'the worker was not counted',
  );
  let bytes = 0;
  for (const name of scripts) bytes += gzipSync(await readFile(join(BUILD, name))).length;
  assert.ok(bytes > 0 && bytes < SCRIPT_BUDGET_BYTES, `${bytes} bytes`);
  assert.doesNotMatch(await readFile(join(BUILD, 'index.html'), 'utf8'), /<script(?![^>]* src=)|<style| style=/);
});
