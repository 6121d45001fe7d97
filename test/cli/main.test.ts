import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { TABLE_OPTIONS } from '../../cli/table-options.ts';
import manifest from '../../package.json' with { type: 'json' };
import { runPollex } from './support.ts';

describe('pollex', () => {
  it('prints its help and its version', () => {
    assert.match(runPollex('analyze', '--help').stdout, /--calibrate T:SYS\/DIA/);
    assert.equal(runPollex('--version').stdout, `${manifest.version}\n`);
  });

  it('has an entry in its help for each option of a table', () => {
    const { stdout } = runPollex('--help');
    for (const name of Object.keys(TABLE_OPTIONS)) assert.match(stdout, new RegExp(`^ +--${name} `, 'm'));
  });

  for (const [line, cause] of [
    ['analyse a.hea', /Unknown command "analyse"/],
    ['analyze', /needs at least one file/],
    ['analyze --fast a.hea', /Unknown option '--fast'/],
    ['analyze --calibrate 120/80 a.hea', /expected T:SYS\/DIA/],
    ['analyze --calibrate 5:80/120 a.hea', /Systolic must be at least 10 mmHg above diastolic/],
    ['--port 70000', /from 0 to 65535/],
  ]) {
    it(`explains what is wrong with "${line}"`, () => {
      const { status, stdout, stderr } = runPollex(...line.split(' '));
      assert.match(stderr, cause);
      assert.deepEqual([status, stdout], [2, '']);
    });
  }
});
