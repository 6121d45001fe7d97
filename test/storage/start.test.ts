import { expect } from 'chai';
import { exportFiles } from '../../src/storage/exports/export.ts';
import { recordingOf } from '../../src/storage/formats/spans.ts';
import { openFiles } from './support.ts';

describe('a recording that is written and read again', () => {
  const channels = [{ id: 'II', label: 'II', role: 'ecg', unit: 'mV', rateHz: 100, clock: '' }] as const;
  const fill = async ([{ samples }]) => void samples.fill(1);
  const plain = recordingOf('r', { durationS: 2, channels, warnings: [], fill });

  for (const format of ['edf', 'wfdb'] as const) {
    it(`keeps its start and that it is synthetic, and makes up neither, in ${format}`, async () => {
      for (const facts of [
        { startMs: 1_700_000_000_250, synthetic: true },
        { startMs: undefined, synthetic: undefined },
      ]) {
        const contents = {};
        for (const { name, bytes } of await exportFiles({ ...plain, ...facts }, format, 'r', {
          patientDetails: true,
        })) {
          contents[name] = new Blob();
          for await (const part of bytes) contents[name] = new Blob([contents[name], part]);
        }
        const { startMs, synthetic } = await openFiles(contents);
        expect({ startMs, synthetic }).to.eql(facts);
      }
    });
  }
});
