import { expect } from 'chai';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { gunzip } from '../../src/storage/formats/archives/gzip.ts';
import { writeEdf } from '../support/write-edf.ts';
import { expectSurvivesDamage, noise, openFiles, refusal, samplesOf } from './support.ts';

const stored = noise(40_000, 16, 1);
const edf = writeEdf([{ label: 'II', stored }], { recordCount: 400 });
const [hea, dat] = [strToU8('r 1 100\nr.dat 16 1 II'), new Uint8Array(Int16Array.from(stored).buffer)];
const master = strToU8('m/1 1 100\nr 40000');
const gzip = (bytes, level = 6) => gzipSync(bytes, { level, mtime: 0 });
const zip = (files, level = 6) => zipSync(files, { level, mtime: '2020-02-02' });

/** Changes a field of the last entry in the directory. */
function withDirectoryField(bytes, offset, value) {
  const view = new DataView(bytes.buffer);
  const entry = bytes.findLastIndex((_, at) => at + 4 <= bytes.length && view.getUint32(at, true) === 0x02014b50);
  view.setUint32(entry + offset, value, true);
  return bytes;
}

describe('a packed recording', () => {
  for (const [form, files] of Object.entries({
    'EDF in gzip': { 'r.edf.GZ': gzip(edf) },
    'gzip of several members': { 'r.edf.gz': new Blob([gzip(edf.slice(0, 999)), gzip(edf.slice(999))]) },
    'a download that the browser unpacked': { 'r.edf.gz': edf },
    'WFDB with its data in gzip': { 'r.hea': hea, 'r.dat.gz': gzip(dat) },
    'WFDB all in gzip': { 'r.hea.gz': gzip(hea), 'r.dat.gz': gzip(dat) },
    'EDF stored in a zip': { 'a.zip': zip({ 'r.edf': edf, 'notes.txt': hea }, 0) },
    'a folder zipped by macOS': {
      'a.zip': zip({ 'a/r.hea': hea, 'a/R.DAT': dat, 'r.dat': hea, '__MACOSX/a/._r.hea': dat }),
    },
    'segments in gzip in a zip': { 'a.zip': zip({ 'a/r.hea': hea, 'a/m.hea': master, 'a/r.dat.gz': gzip(dat) }) },
  })) {
    it(`reads the same as ${form}`, async () => {
      const recording = await openFiles(files);
      expect([recording.warnings, recording.name.length]).to.eql([[], 1]);
      expect(await samplesOf(recording)).to.eql([stored]);
    });
  }

  for (const [name, bytes] of Object.entries({ 'r.edf.gz': gzip(edf), 'r.zip': zip({ 'r.edf': edf }) })) {
    it(`plays as far as ${name} goes, with a warning`, async () => {
      const recording = await openFiles({ [name]: bytes.slice(0, 0.6 * bytes.length) });
      expect(recording.warnings[0]).to.contain(`${name} is cut short`);
      expect(recording.durationS).to.be.within(100, 399);
      expect(await samplesOf(recording)).to.eql([stored.slice(0, 100 * recording.durationS)]);
    });
  }

  for (const [name, bytes, cause] of [
    ['r.edf.gz', gzip(edf, 0).with(5000, 1), 'r.edf.gz is damaged: what it unpacks to does not match'],
    ['a.zip', zip({ 'r.edf': edf }, 0).with(5000, 1), 'r.edf in a.zip is damaged: what it unpacks to does not match'],
    ['a.zip', withDirectoryField(zip({ 'r.edf': edf }), 24, 4e9), 'more than the limit of 500 MB'],
    ['a.zip', withDirectoryField(zip({ 'r.edf': edf }), 24, 10), 'larger than it says'],
    ['a.zip', withDirectoryField(zip({ 'r.edf': edf }), 8, 1), 'needs a password'],
    ['a.zip', withDirectoryField(zip({ 'r.edf': edf }), 8, 14 << 16), 'method 14'],
    ['a.zip', zip({ 'a/r.edf': hea, 'b/r.edf': hea }), 'These are 2 records (a/r.edf, b/r.edf)'],
    ['a.zip', zip({ 'b.zip': zip({ 'r.edf': edf }) }), 'cannot open this kind of file (b.zip)'],
    ['a.zip', 'text', 'not a zip archive'],
  ]) {
    it(`is refused with "${cause}"`, async () => expect(await refusal(openFiles({ [name]: bytes }))).to.contain(cause));
  }

  it('stops unpacking at the limit, which all its files share', async () => {
    const unpacking = { unpackedBytes: 499_950_000, warnings: [] };
    const unpack = () => gunzip({ name: 'r.gz', blob: new Blob([gzip(new Uint8Array(30_000))]) }, unpacking);
    expect((await unpack()).size).to.equal(30_000);
    expect(await refusal(unpack())).to.contain('r.gz unpacks to more than the limit of 500 MB');
    expect(unpacking.unpackedBytes).to.be.at.most(500_000_000);
  });

  it('spills a large file in parts, and says so if it cannot', async () => {
    const plain = new Uint8Array(20_000_000).map((_, n) => n % 251);
    const file = { name: 'r.gz', blob: new Blob([gzip(plain, 0)]) };
    const spilled = [];
    const spill = async (pieces) => spilled[spilled.push(new Blob(pieces)) - 1];
    const blob = await gunzip(file, { unpackedBytes: 0, warnings: [], spill });
    expect([spilled.length, new Blob(spilled).size]).to.eql([3, plain.length]);
    expect(new Uint8Array(await blob.arrayBuffer()).every((byte, n) => byte === plain[n])).to.equal(true);
    const full = () => Promise.reject(new Error('ENOSPC'));
    expect(await refusal(gunzip(file, { unpackedBytes: 0, warnings: [], spill: full }))).to.contain('no room');
  });

  const small = dat.slice(0, 200);
  it('survives any damage to gzip', () => expectSurvivesDamage({ 'r.hea': hea, 'r.dat.gz': gzip(small) }, 'r.dat.gz'));
  it('survives any damage to zip', () =>
    expectSurvivesDamage({ 'a.zip': zip({ 'r.hea': hea, 'r.dat': small }) }, 'a.zip'));
});
