import assert from 'node:assert/strict';
import { cp, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { test } from 'node:test';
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

async function cachedFiles(page) {
  const requests = `caches.keys().then(([name]) => caches.open(name)).then((cache) => cache.keys())`;
  const urls = await page.evaluate(`${requests}.then((all) => all.map(({ url }) => url))`);
  return urls.map((url) => new URL(url).pathname.slice(1)).sort();
}

/** The whole build, but for the service worker, which the browser keeps itself. */
async function filesToCache() {
  const files = (await readdir(BUILD, { recursive: true, withFileTypes: true })).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => relative(BUILD, join(parentPath, name)));
  return paths.filter((path) => path !== 'sw.js').sort();
}

test('every file is saved, and offline, a WFDB record gives its heart rate and the demo runs', async (t) => {
  const server = await startServer();
  t.after(server.stop);
  const page = await open(t, { url: server.url });
  await savedForOffline(page);
  assert.deepEqual(await cachedFiles(page), await filesToCache());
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
