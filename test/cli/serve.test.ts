import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { addressOf, serveFolder } from '../../cli/serve.ts';
import { scratchFolder } from './support.ts';

const folder = scratchFolder();
for (const name of ['index.html', 'sw.js', 'manifest.webmanifest']) writeFileSync(join(folder, name), name);
const server = await serveFolder(folder, 0);
const get = (path) => fetch(addressOf(server) + path, { headers: { connection: 'close' } });

describe('pollex serve', () => {
  after(() => server.close());

  it('serves the app to this machine only', async () => {
    assert.equal(server.address().address, '127.0.0.1');
    assert.equal(await (await get('')).text(), 'index.html');
    assert.equal((await get('absent.js')).status, 404);
  });

  it('lets no browser keep a stale page or service worker', async () => {
    for (const [path, type] of [
      ['', /^text\/html/],
      ['sw.js', /^text\/javascript/],
      ['manifest.webmanifest', /manifest\+json/],
    ]) {
      const { headers } = await get(path);
      assert.equal(headers.get('cache-control'), 'no-cache');
      assert.match(headers.get('content-type'), type);
    }
  });

  it('sends a strict Content-Security-Policy with pages and scripts alike', async () => {
    for (const path of ['', 'sw.js']) {
      const policy = (await get(path)).headers.get('content-security-policy');
      assert.match(policy, /^default-src 'none'; script-src 'self' .*frame-ancestors 'none'/);
      assert.doesNotMatch(policy, /'unsafe-|data:|blob:|\*/);
    }
  });

  it('sends the headers that the manual gives for other hosts', async () => {
    const [, lines] = /```http\n([^`]+)\n```/.exec(readFileSync('docs/tablet.md', 'utf8'));
    const { headers } = await get('');
    for (const [name, value] of lines.split('\n').map((line) => line.split(/: (.*)/)))
      assert.equal(headers.get(name), value);
  });

  it('serves a new build without a restart', async () => {
    writeFileSync(join(folder, 'sw.js'), 'a newer and longer worker');
    assert.equal(await (await get('sw.js')).text(), 'a newer and longer worker');
  });

  it('says that a port is busy', async () => {
    await assert.rejects(serveFolder(folder, server.address().port), /Port \d+ is in use.*--port/);
  });

  it('says how to make a missing build', async () => {
    await assert.rejects(serveFolder(scratchFolder(), 0), /npm run build/);
  });
});
