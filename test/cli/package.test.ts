import assert from 'node:assert/strict';
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { before, describe, it } from 'node:test';
import { promisify } from 'node:util';
import manifest from '../../package.json' with { type: 'json' };
import { steadyBeats, syntheticEcg } from '../support/synthetic-ecg.ts';
import { writeFlac } from '../support/write-flac.ts';
import { scratchFolder } from './support.ts';

const home = scratchFolder();
const POLLEX = join(home, 'node_modules/.bin/pollex');
const run = (program, ...args) => execFileSync(program, args, { cwd: home, encoding: 'utf8' });

/** FLAC, since its decoder is the part of the bundle that asks most of its surroundings. */
function saveFlacRecord() {
  const [rateHz, durationS] = [250, 30];
  const ecg = syntheticEcg({ rateHz, durationS, beatsS: steadyBeats(75, 0.4, durationS), noiseMv: 0.01 });
  writeFileSync(join(home, 'bed.dat'), writeFlac([Array.from(ecg, (mv) => Math.round(1000 * mv))], 16));
  writeFileSync(join(home, 'bed.hea'), `bed 1 ${rateHz} ${ecg.length}\nbed.dat 516 1000/mV 16 0 0 0 0 II\n`);
}

// It packs what `npm run build` last made.
describe('the packed package, installed elsewhere with no registry', () => {
  before(() => {
    const source = scratchFolder();
    for (const name of manifest.files) cpSync(name, join(source, name), { recursive: true });
    // Some versions of npm run `prepare` on packing whatever they are told, which would build again under other tests.
    writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    writeFileSync(join(home, 'package.json'), '{}');
    const alone = ['--offline', '--silent', '--cache', join(home, 'cache')];
    run('npm', 'install', '--no-audit', ...alone, `./${run('npm', 'pack', ...alone, source).trim()}`);
  });

  it('converts and analyses a recording', () => {
    saveFlacRecord();
    run(POLLEX, 'convert', 'bed.hea', 'bed.edf');
    assert.match(run(POLLEX, 'analyze', 'bed.edf'), /"type":"vitals","t":25,"hr":75,/);
  });

  it('serves the app', async (t) => {
    const server = spawn(POLLEX, ['--port', '0'], { cwd: home, stdio: ['ignore', 'pipe', 'inherit'] });
    t.after(() => server.kill());
    const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), once(server, 'exit')]);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    assert.equal((await fetch(new URL(script, url))).status, 200);
  });

  it('carries the licences of what is bundled', () => {
    const notice = (folder) => readFileSync(join(home, 'node_modules/pollex', folder, 'licences.txt'), 'utf8');
    for (const name of ['lit', 'mqtt', 'uplot', '@fontsource/barlow', 'workbox-core', 'zxing-wasm', 'fflate']) {
      assert.match(notice('dist'), new RegExp(`^${name} \\d.*\\n\\n[^=]`, 'm'));
    }
    assert.match(notice('bin'), /^@wasm-audio-decoders\/flac [^]*^sirv /m);
    for (const folder of ['bin', 'dist']) assert.doesNotMatch(notice(folder), /^codec-parser |GNU LESSER/m);
  });
});

it('runs from a checkout several times at once, and leaves no file behind', async () => {
  const TMPDIR = scratchFolder();
  const version = () =>
    promisify(execFile)(process.execPath, ['scripts/pollex.js', '--version'], { env: { ...process.env, TMPDIR } });
  for (const { stdout } of await Promise.all([version(), version()])) assert.equal(stdout, `${manifest.version}\n`);
  assert.deepEqual(readdirSync(TMPDIR), []);
});
