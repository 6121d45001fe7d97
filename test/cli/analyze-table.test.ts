import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { openFile } from '../../cli/open-file.ts';
import { tableMappingOf } from '../../cli/table-options.ts';
import { scratchFolder } from './support.ts';

test('a table names the options that it needs, and opens with them', async () => {
  const path = join(scratchFolder(), 'bench.txt');
  writeFileSync(path, '7 0.5\n3 0.75\n5 0.625\n');
  await assert.rejects(openFile(path), /Use --rate HZ and --column COLUMN=MEANING\.$/);
  const table = tableMappingOf({ rate: '50', column: ['2=Cuff,scale=1000,offset=-500'] });
  const [, { channel, samples }] = await (await openFile(path, { table })).read(0, 1);
  assert.deepEqual([channel.role, channel.rateHz, [...samples]], ['cuff', 50, [0, 250, 125]]);
});

test('a mistyped table option is refused with its cause', () => {
  assert.throws(() => tableMappingOf({ rate: 'fast' }), /not a number/);
  assert.throws(() => tableMappingOf({ column: ['2=heart'] }), /the meanings are/);
  assert.throws(() => tableMappingOf({ column: ['2=ecg,gain=2'] }), /in place of "gain=2"/);
});
