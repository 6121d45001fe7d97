import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { saveFiles } from '../../cli/save-files.ts';
import { SimulatedPatient } from '../../src/hw/simulator/simulated-patient.ts';
import { analyze, runPollex, saveRecord, scratchFolder, startPollex } from './support.ts';

const signals = new SimulatedPatient({ seed: 1 })
  .advanceTo(60)
  .map(({ channel, samples }) => ({ ...channel, samples }));
const convert = (...args) => runPollex('convert', ...args);

function withRecord() {
  const folder = scratchFolder();
  return { folder, input: saveRecord(folder, 'in', signals), at: (name) => join(folder, name) };
}

describe('pollex convert', () => {
  it('writes each format of waves, by an ending in any case, to be analysed as before', () => {
    const { input, at } = withRecord();
    const outputs = ['out.POLLEX', 'bed 7.hea', 'out.Edf', 'out.csv'].map(at);
    for (const output of outputs) {
      const { status, stdout, stderr } = convert(input, output);
      assert.deepEqual([status, stdout], [0, ''], stderr);
    }
    const { events, of } = analyze(input, ...outputs);
    const starts = of('record').map((record) => events.indexOf(record));
    const [before, archive, ...others] = starts.map((start, k) => events.slice(start + 1, starts[k + 1]));
    assert.deepEqual(archive, before);
    const numbersOf = (run) =>
      run.filter(({ type }) => type === 'vitals').map(({ hr, pr, spo2, rr }) => [hr, pr, spo2, rr]);
    assert.ok(numbersOf(before).at(-1).every(Number.isFinite), 'every number is shown at the end');
    assert.deepEqual(others.map(numbersOf), Array(3).fill(numbersOf(before)));
  });

  it('works out vital signs, with a reading and a start', () => {
    const { input, at } = withRecord();
    const options = ['--vitals', '--calibrate', '30:150/90', '--start', '2025-03-01T08:00+01:00'];
    assert.equal(convert(...options, input, at('v.csv')).status, 0);
    const [headings, ...rows] = readFileSync(at('v.csv'), 'utf8').trim().split('\r\n');
    const last = (name) => rows[59].split(',')[headings.split(',').indexOf(name)];
    assert.ok(Math.abs(last('sys (mmHg)') - 150) < 8, rows[59]);
    assert.equal(last('time_utc'), '2025-03-01T07:01:00.000Z');
  });

  it("refuses to write over its input's files, or over a stranger's", () => {
    const { folder, input, at } = withRecord();
    renameSync(input, at('other.hea'));
    writeFileSync(at('in.hea'), 'an older record');
    writeFileSync(at('new.dat'), 'not ours');
    const contents = () => readdirSync(folder).map((name) => readFileSync(at(name)));
    const before = contents();
    for (const [output, cause] of [
      ['in.hea', /input's own/],
      ['OTHER.hea', /input's own/],
      ['new.hea', /not part of/],
    ]) {
      const { status, stderr } = convert(at('other.hea'), at(output));
      assert.equal(status, 1);
      assert.match(stderr, cause);
    }
    assert.deepEqual(contents(), before);
  });

  it('names a wrong ending, a missing input and a missing folder', () => {
    const { input, at } = withRecord();
    for (const [args, expected, cause] of [
      [[input, at('out.xls')], 2, /must end in one of/],
      [[at('none.edf'), at('out.csv')], 1, /none\.edf: There is no file/],
      [[input, at('none/out.csv')], 1, /folder does not exist/],
    ]) {
      const { status, stderr } = convert(...args);
      assert.equal(status, expected);
      assert.match(stderr, cause);
    }
  });

  it('leaves everything as it was after a failure', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'a'), 'old');
    async function* bytes(fails) {
      yield Uint8Array.of(1);
      if (fails) throw new Error('unreadable');
    }
    const files = ['a', 'b'].map((name) => ({ path: join(folder, name), bytes: bytes(name === 'b') }));
    await assert.rejects(saveFiles(files), /unreadable/);
    assert.deepEqual([readdirSync(folder), readFileSync(files[0].path, 'utf8')], [['a'], 'old']);
  });

  it('leaves everything as it was after Ctrl-C', async () => {
    const folder = scratchFolder();
    const [header, data, output] = ['long.hea', 'long.dat', 'out.csv'].map((name) => join(folder, name));
    writeFileSync(header, 'long 1 500\nlong.dat 16 200 16 0 0 0 0 II\n');
    writeFileSync(data, '');
    truncateSync(data, 1e9);
    writeFileSync(output, 'old');
    const child = startPollex('convert', header, output);
    const exited = once(child, 'exit');
    while (readdirSync(folder).length === 3 && child.exitCode === null) await setTimeout(20);
    child.kill('SIGINT');
    assert.deepEqual(await exited, [130, null]);
    assert.deepEqual([readdirSync(folder).length, readFileSync(output, 'utf8')], [3, 'old']);
  });
});
