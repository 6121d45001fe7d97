import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { addressOf, serveFolder } from '../../cli/serve.ts';
import { transceiver } from './fakes/boards.ts';
import { connectByCable } from './fakes/serial.ts';
import { BUILD, button, expectVital, useApp } from './support.ts';

const open = useApp();
const DEMO_BUDGET_BYTES = 150_000;
/** The aim is the demo's budget. Until it is met, this keeps the drivers, the hub and the recorder from growing. */
const LIVE_CEILING_BYTES = 200_000;
/** It would fetch every other screen too, in the background. */
const NO_SERVICE_WORKER = 'delete Navigator.prototype.serviceWorker';

async function serve(t, onRequest) {
  const server = await serveFolder(BUILD, 0);
  t.after(() => server.close().closeAllConnections());
  server.prependListener('request', onRequest);
  return addressOf(server);
}

/** Every script that the server is asked for, by any thread, from an empty cache until `monitor` ends. */
async function expectScriptsUnder(t, limitBytes, hash, monitor) {
  const scripts = new Set<string>();
  const url = await serve(t, (request) => request.url.endsWith('.js') && scripts.add(request.url));
  await monitor(await open(t, { url, hash, beforeLoad: NO_SERVICE_WORKER }));
  const bytes = [...scripts].reduce((sum, path) => sum + gzipSync(readFileSync(join(BUILD, path))).length, 0);
  t.diagnostic(`${bytes} bytes of gzipped script in ${scripts.size} files`);
  assert.ok(bytes < limitBytes, `${bytes} bytes in ${[...scripts].join(' ')}`);
  return [...scripts].join();
}

test('what the app loads', { concurrency: true }, async (suite) => {
  const stories = {
    async "a demo's scripts, worker included, keep to their budget"(t) {
      const monitor = (page) => expectVital(page, 'hr', 72, 5);
      assert.match(await expectScriptsUnder(t, DEMO_BUDGET_BYTES, '#/demo/stable', monitor), /monitor\.worker/);
    },

    async "a serial device's scripts, from the start screen to recording, stay under their ceiling"(t) {
      const scripts = await expectScriptsUnder(t, LIVE_CEILING_BYTES, '', async (page) => {
        await button(page, 'Connect').click();
        await connectByCable(page, transceiver());
        await expectVital(page, 'hr', 76, 5);
        await page
          .locator('pollex-status-bar')
          .getByText(/^Recording/)
          .waitFor();
      });
      assert.match(scripts, /recorder\.worker/);
    },

    async 'outside a ward, no screen or worker asks anything of another origin'(t) {
      // Breaking this second policy fails the test as well. Unlike a list of requests, it sees a worker's sockets.
      const ownOriginOnly = "default-src 'self' 'wasm-unsafe-eval'";
      const url = await serve(t, (_, response) =>
        response.setHeader('Content-Security-Policy-Report-Only', ownOriginOnly),
      );
      const page = await open(t, { url: 'about:blank' });
      const origins = new Set();
      page.context().on('request', (request) => origins.add(new URL(request.url()).origin));
      await page.goto(`${url}#/demo/stable`);
      await expectVital(page, 'hr', 72, 5);
      for (const screen of ['alarms', 'patient', 'calibration', 'devices', 'settings', 'recordings']) {
        await page.goto(`${url}#/demo/stable/${screen}`);
        await page.locator(`pollex-${screen}-screen:defined`).waitFor();
      }
      await page.goto('about:blank');
      await page.goto(`${url}#/demo/ward`);
      await page.locator('pollex-bed-tile').first().waitFor();
      assert.deepEqual([...origins], [new URL(url).origin]);
    },

    async 'the policy stops inline script in the page and eval in a worker, and these tests hear of both'(t) {
      const page = await open(t, { hash: '#/demo/stable', expectedError: /violated: script-src/ });
      await expectVital(page, 'hr', 72, 5);
      const refused = (what) =>
        page.context().waitForEvent('console', (message) => message.text().includes(`violated: ${what}`));
      const inline = `document.head.append(Object.assign(document.createElement('script'), { text: 'ran = true' }))`;
      await Promise.all([refused('script-src-elem inline'), page.evaluate(inline)]);
      const evaluating = `void setTimeout(() => { try { eval('self.ran = true'); } catch {} })`;
      await Promise.all([refused('script-src eval'), page.workers()[0].evaluate(evaluating)]);
      for (const thread of [page, page.workers()[0]]) assert.equal(await thread.evaluate('self.ran'), undefined);
    },
  };
  await Promise.all(Object.entries(stories).map(([name, story]) => suite.test(name, story)));
});

test('the page carries its policy ahead of all that it loads, for hosts that send no headers', () => {
  const page = readFileSync(join(BUILD, 'index.html'), 'utf8');
  assert.match(page.slice(0, page.search(/<link|<script/)), /"Content-Security-Policy" content="default-src 'none';/);
});
