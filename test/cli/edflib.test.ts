import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { exported } from '../support/exported.ts';
import { madeChart, madeRecording } from '../support/made-recording.ts';
import { scratchFolder } from './support.ts';

const READER = String.raw`
#include <edflib.h>
#include <stdio.h>
static struct edf_hdr_struct h;
int main(int argc, char **argv) {
  if (edfopen_file_readonly(argv[1], &h, EDFLIB_READ_ALL_ANNOTATIONS)) return printf("error %d\n", h.filetype), 1;
  printf("file|%d|%s|%s|%d-%d-%d %d:%d:%d+%lld\n", h.filetype, h.patientcode, h.patient_name, h.startdate_year,
    h.startdate_month, h.startdate_day, h.starttime_hour, h.starttime_minute, h.starttime_second, h.starttime_subsecond);
  for (int k = 0; k < h.edfsignals; k++) {
    double samples[3];
    edfread_physical_samples(h.handle, k, 3, samples);
    printf("signal|%.9g|%.9g\n", 1e7 * h.signalparam[k].smp_in_datarecord / h.datarecord_duration, samples[2]);
  }
  struct edf_annotation_struct a;
  for (int n = 0; n < h.annotations_in_file; n++) {
    edf_get_annotation(h.handle, n, &a);
    printf("annotation|%g|%s|%s\n", a.onset / 1e7, a.duration, a.annotation);
  }
}`;

const folder = scratchFolder();
const compile = (source, program) =>
  spawnSync('gcc', ['-x', 'c', '-', '-o', join(folder, program), '-ledf'], { input: source, encoding: 'utf8' });
const skip =
  compile('#include <edflib.h>\nint main() {}', 'probe').status !== 0 && 'gcc or libedf-dev is not installed';
if (!skip) assert.equal(compile(READER, 'reader').status, 0);

async function readByEdflib(recording) {
  const path = join(folder, 'out.edf');
  writeFileSync(path, Buffer.from(await (await exported(recording, 'edf')).files[0].arrayBuffer()));
  const { status, stdout } = spawnSync(join(folder, 'reader'), [path], { encoding: 'utf8' });
  assert.equal(status, 0, stdout);
  const lines = stdout.split('\n').map((line) => line.split('|'));
  return (kind) => lines.filter(([first]) => first === kind).map((line) => line.slice(1));
}

const signalOf = (rateHz, size) => ({ label: 'Ünï 波形', unit: 'µV', rateHz, at: (n) => size * Math.sin(n) });

describe('EDFlib', { skip }, () => {
  it('reads our EDF+, with its patient, start and annotations', async () => {
    const marks = [
      { type: 'patient', t: 0, identity: { name: 'Test Ünïcode', id: 'A 12' }, details: { sex: 'male' } },
      { type: 'alarm', t: 1, id: 'vt', state: 'on', priority: 'high' },
      { type: 'note', t: 2.25, id: 'a', text: '左を向く' },
    ];
    const startMs = new Date(2024, 1, 29, 23, 5, 7, 125).getTime();
    const signals = [signalOf(250, 1), { ...signalOf(62.5, 1), label: 'EDF Annotations', at: () => NaN }];
    const of = await readByEdflib(madeRecording(signals, 4, { startMs, synthetic: true, chart: madeChart({ marks }) }));
    assert.deepEqual(of('file'), [['1', 'A 12', 'Test Unicode', '2024-2-29 23:5:7+1250000']]);
    assert.deepEqual(of('annotation'), [
      ['0', '', 'Synthetic data: not from a person'],
      ['0', '4', 'Missing samples: EDF_Annotations'],
      ['1', '3', 'Alarm: vt (high)'],
      ['2.25', '', 'Note: 左を向く'],
    ]);
  });

  it('reads any rates and sizes, with no start', async () => {
    for (const ratesHz of [[360], [62.4725, 249.89], [0.1, 500], [100.003217, 250], [20_000, 20_000], [200 / 3]]) {
      for (const size of [3e-9, 1.5, 4e9]) {
        const of = await readByEdflib(
          madeRecording(
            ratesHz.map((rateHz) => signalOf(rateHz, size)),
            30.3 / ratesHz[0] ** 0.5,
          ),
        );
        assert.equal(of('file')[0][3], '1985-1-1 0:0:0+0');
        assert.equal(of('signal').length, ratesHz.length);
        for (const [k, [rateHz, third]] of of('signal').entries()) {
          assert.ok(Math.abs(rateHz / ratesHz[k] - 1) < 1e-4, `${rateHz} Hz for ${ratesHz[k]}`);
          assert.ok(Math.abs(third / size - Math.sin(2)) < 1e-4, `${third} of ${size}`);
        }
      }
    }
  });
});
