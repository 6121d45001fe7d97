import { expect } from 'chai';
import fc from 'fast-check';
import { trendOf } from '../../../src/core/trend.ts';
import { exportFiles } from '../../../src/storage/exports/export.ts';
import { SIGNATURE } from '../../../src/storage/formats/pollex/archive-layout.ts';
import { encodeChunk } from '../../../src/storage/formats/pollex/chunk.ts';
import { NOTHING } from '../../../src/storage/formats/pollex/contents.ts';
import { frameOf, PREFIX_BYTES } from '../../../src/storage/formats/pollex/frame.ts';
import { RecordingError } from '../../../src/storage/formats/recording-error.ts';
import { expectAnySpan, expectSurvivesDamage, openFiles, refusal } from '../support.ts';
import { contentsOf, ECG, exampleRecording, FACTS, MARKS, stretch, withoutDefaults } from './example.ts';

const FIRST = { number: 0, part: 0 };
const MANIFEST = { title: 't', durationS: 70, startMs: null, synthetic: false, charted: true };

async function archiveOf(recording, patientDetails = true) {
  const [{ bytes }] = await exportFiles(recording, 'pollex', 'bed', { patientDetails });
  return new Blob(await Array.fromAsync(bytes));
}

const open = (blob) => openFiles({ 'bed.POLLEX': blob });
const openChunk = ({ head, body }, version = 1) => open(new Blob([SIGNATURE, Uint8Array.of(version), head, body]));

describe('the .pollex archive', () => {
  it('gives back all that went in, over several chunks', async () => {
    const recording = await open(await archiveOf(exampleRecording(1300)));
    const whole = stretch(0, 1300);
    expect(await contentsOf(recording)).to.eql(whole);
    expect(recording).to.deep.include({ name: FACTS.title, startMs: FACTS.startMs, synthetic: true, warnings: [] });
    expect(await recording.chart.trend(10, 1250, 40)).to.eql(trendOf(whole.rows, 10, 1250, 40));
    await expectAnySpan(
      recording,
      whole.blocks.map(({ samples }) => samples),
    );
  });

  it('opens version 1', async () => {
    const recording = await open(await (await fetch('/test/fixtures/archive-v1.pollex')).blob());
    expect(withoutDefaults(await contentsOf(recording))).to.eql(withoutDefaults(stretch(0, 70)));
  });

  it('gives no chart to a recording that had none', async () => {
    expect((await open(await archiveOf({ ...exampleRecording(5), chart: undefined }))).chart).to.equal(undefined);
  });

  it('can leave out whatever names the patient', async () => {
    const recording = await open(await archiveOf(exampleRecording(70), false));
    const contents = await contentsOf(recording);
    expect(JSON.stringify([recording.name, contents])).not.to.match(/Ann|ageYears/);
    expect(contents.marks.map(({ type }) => type)).to.include.members(['alarm', 'cuff', 'settings']);
    expect(contents.blocks[0].samples).to.eql(stretch(0, 70).blocks[0].samples);
  });

  it('loads what there is of a file that is cut short', async () => {
    const whole = await archiveOf(exampleRecording(1800));
    const half = await open(whole.slice(0, whole.size / 2));
    expect(half.warnings).to.eql(['bed.POLLEX is cut short: it holds 600 s of 1800 s.']);
    expect(await contentsOf(half)).to.eql(stretch(0, 600));
    const almost = await open(whole.slice(0, -3));
    expect([almost.durationS, almost.warnings.length]).to.eql([1800, 1]);
  });

  it('names the span whose samples are damaged, and reads the rest', async () => {
    const bytes = new Uint8Array(await (await archiveOf(exampleRecording(1800))).arrayBuffer());
    bytes[bytes.length >> 1] ^= 1;
    const recording = await open(bytes);
    expect(await refusal(recording.read(700, 701))).to.match(/damaged from 600 s to 1200 s/);
    expect(await recording.read(1200, 1201)).to.eql(stretch(1200, 1201).blocks);
  });

  it('refuses another kind of file, a higher version and absurd sizes', async () => {
    expect(await refusal(open('time,II'))).to.match(/not a Pollex archive/);
    expect(await refusal(openChunk(encodeChunk(FIRST, NOTHING, MANIFEST), 2))).to.match(/version 2/);
    expect(await refusal(openChunk(encodeChunk(FIRST, NOTHING, { ...MANIFEST, durationS: 1e12 })))).to.match(/days/);
    const many = Array.from({ length: 300 }, (_, n) => ({ ...ECG, id: `${n}` }));
    expect(await refusal(openChunk(encodeChunk(FIRST, { ...NOTHING, channels: many }, MANIFEST)))).to.match(/300/);
    await refusal(openChunk(encodeChunk(FIRST, { ...NOTHING, channels: [{ ...ECG, rateHz: 1e12 }] }, MANIFEST)));
  });

  it('passes over unknown marks, and fills in missing fields', async () => {
    const marks = [{ type: 'x-ray', t: 1 }, { type: 'settings', t: 2, settings: {} }, { ...MARKS[2], more: 1 }, 7];
    const { chart } = await openChunk(encodeChunk(FIRST, { ...NOTHING, marks }, MANIFEST));
    const [{ settings }, ...rest] = await chart.marks();
    expect([settings.alarms.limits.hrLow, rest]).to.eql([45, [MARKS[2]]]);
  });

  it('survives damage', async () => {
    await expectSurvivesDamage({ 'a.pollex': await archiveOf(exampleRecording(70)) }, 'a.pollex');
  });

  it('survives damage that has the right CRCs', async () => {
    const { head, body } = encodeChunk(FIRST, stretch(0, 70), MANIFEST);
    const edits = ({ length }) => fc.array(fc.tuple(fc.nat(length - 1), fc.nat(255)), { maxLength: 2 });
    const edited = (bytes, changes) => Object.assign(bytes.slice(), Object.fromEntries(changes));
    const outcomes = new Set();
    const property = fc.asyncProperty(edits(head), edits(body), async (inHead, inBody) => {
      try {
        const frame = frameOf(FIRST, edited(head, inHead).subarray(PREFIX_BYTES), edited(body, inBody));
        const recording = await openChunk(frame);
        await Promise.all([contentsOf(recording), recording.chart.trend(0, 70, 10)]);
        outcomes.add('read');
      } catch (error) {
        if (!(error instanceof RecordingError)) throw error;
        outcomes.add('refused');
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 400 });
    expect(outcomes.size).to.equal(2);
  });
});
