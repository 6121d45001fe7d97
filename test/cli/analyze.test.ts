import assert from 'node:assert/strict';
import { once } from 'node:events';
import { renameSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { eventsJson } from '../../cli/event-json.ts';
import { VITAL_NAMES } from '../../src/core/readings.ts';
import { steadyBeats, syntheticEcg } from '../support/synthetic-ecg.ts';
import { analyze, saveRecord, scratchFolder, startPollex } from './support.ts';

const [rateHz, durationS] = [250, 100];
const beatsS = steadyBeats(75, 0.5, durationS - 0.5);
const ecg = { label: 'II', rateHz, samples: syntheticEcg({ rateHz, durationS, beatsS }) };
const pulseAt = (t) => Math.exp(-0.5 * ((((t + 0.4) % 0.8) - 0.3) / 0.09) ** 2);
const pleth = { label: 'PLETH', unit: 'NU', rateHz, samples: ecg.samples.map((_, n) => pulseAt(n / rateHz)) };
const folder = scratchFolder();
const good = saveRecord(folder, 'good', [ecg, pleth]);

describe('pollex analyze', () => {
  const whole = analyze(good);

  it('describes the record first', () => {
    const channels = [
      { label: 'II', role: 'ecg', unit: 'mV', rateHz },
      { label: 'PLETH', role: 'pleth', unit: 'NU', rateHz },
    ];
    assert.deepEqual(whole.events[0], { type: 'record', file: good, durationS, channels, warnings: [] });
    assert.deepEqual([whole.status, whole.stderr], [0, '']);
  });

  it('gives each beat at its R peak', () => {
    assert.equal(whole.of('beat').length, beatsS.length);
    whole.of('beat').forEach(({ t }, n) => assert.ok(Math.abs(t - beatsS[n]) < 0.02, `${t} for ${beatsS[n]}`));
  });

  it('gives every vital sign each second, as a number or with the reason for none', () => {
    assert.equal(whole.of('vitals').length, durationS);
    whole.of('vitals').forEach((line, n) => {
      assert.equal(line.t, n + 1);
      for (const name of VITAL_NAMES) assert.equal(typeof line[name] === 'number', !(name in line.withheld));
    });
    assert.equal(whole.of('vitals')[30].hr, 75);
  });

  it('shows pressure from an entered reading on, and changes nothing before it', () => {
    const { of } = analyze('--calibrate', '60:131/83', good);
    const [vitals, [{ enteredS, sys, dia, used }]] = [of('vitals'), of('reading')];
    assert.deepEqual([enteredS, sys, dia, used], [60, 131, 83, true]);
    assert.deepEqual(vitals.slice(0, 59), whole.of('vitals').slice(0, 59));
    assert.deepEqual([vitals[58].sys, vitals[90].sys, vitals[90].dia], [null, 131, 83]);
  });

  it('plays a file cut short as far as it goes, with a warning and the same events', () => {
    const cut = saveRecord(folder, 'cut', [ecg, pleth]);
    truncateSync(join(folder, 'cut.dat'), 40 * rateHz * 4 + 1);
    const { status, stderr, of } = analyze(cut);
    assert.equal(stderr, `${cut}: warning: cut.dat is cut short: it holds 40 s of 100 s.\n`);
    assert.deepEqual(of('vitals').slice(0, 38), whole.of('vitals').slice(0, 38));
    assert.equal(status, 0);
  });

  it('finds a data file in any letter case', () => {
    const upper = saveRecord(folder, 'upper', [ecg, pleth]);
    renameSync(join(folder, 'upper.dat'), join(folder, 'UPPER.DAT'));
    assert.deepEqual(analyze(upper).events.slice(1), whole.events.slice(1));
  });

  it('gives each unreadable file one line, runs the others, and exits with 1', () => {
    const lonely = saveRecord(folder, 'lonely', [ecg]);
    rmSync(join(folder, 'lonely.dat'));
    const causes = [
      [lonely, 'The data file lonely.dat is missing'],
      [join(folder, 'absent.hea'), 'There is no file called absent.hea'],
      [join(folder, 'good.dat'), 'Open its header, good.hea'],
      [folder, 'is a folder'],
    ];
    const { status, stderr, events } = analyze(...causes.map(([file]) => file), good);
    const lines = stderr.trimEnd().split('\n');
    assert.equal(lines.length, causes.length);
    causes.forEach(([file, cause], n) => assert.ok(lines[n].startsWith(file) && lines[n].includes(cause), lines[n]));
    assert.deepEqual(events, whole.events);
    assert.equal(status, 1);
  });

  it('stops quietly when its reader goes away', async () => {
    const child = startPollex('analyze', ...Array(200).fill(good));
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual([status, stderr], [0, '']);
  });

  it('rounds times to the millisecond, and vital signs as the screen does', () => {
    assert.deepEqual(eventsJson([{ type: 'beat', t: 12.34567 }])[0], { type: 'beat', t: 12.346 });
    const vitals = Object.fromEntries(VITAL_NAMES.map((name) => [name, { value: 71.678 }]));
    const own = [{ device: 'Strap', name: 'hr', value: 70.6 }];
    const [{ hr, pttMs, perfusion, reported }] = eventsJson([{ type: 'vitals', t: 1, vitals, reported: own }]);
    assert.deepEqual([hr, pttMs, perfusion, reported[0].value], [72, 71.7, 71.68, 71]);
  });
});
