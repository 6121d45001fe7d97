import { expect } from 'chai';
import fc from 'fast-check';
import { RecordingError } from '../../src/storage/formats/recording-error.ts';
import { openRecordingFromFiles } from '../../src/storage/open-recording.ts';

export const words = (...values) => new Int16Array(values);
/** Values that fill the range of `bits`, all but the lowest. */
export const noise = (length, bits, seed) =>
  Array.from({ length }, (_, n) => ((n * 7919 * seed) % (2 ** bits - 1)) - 2 ** (bits - 1) + 1);

/** Opens files given as their contents by name. */
export function openFiles(contents) {
  return openRecordingFromFiles(Object.entries(contents).map(([name, bytes]) => new File([bytes], name)));
}

export async function samplesOf(opening) {
  const blocks = await (await opening).read(0, Infinity);
  return blocks.map(({ samples }) => Array.from(samples, (value) => Number(value.toPrecision(6))));
}

export async function refusal(opening) {
  const error = await opening.catch((thrown) => thrown);
  expect(error).to.be.instanceOf(RecordingError);
  return error.message;
}

/** Reads spans in any order, and expects each to hold its part of every channel's samples. */
export async function expectAnySpan(recording, expected) {
  const timeS = fc.nat(10_000).map((n) => (n / 10_000) * recording.durationS);
  const check = async (edgesS) => {
    const [fromS, toS] = edgesS.sort((a, b) => a - b);
    (await recording.read(fromS, toS)).forEach(({ channel, startS, samples }, k) => {
      const [first, end] = [fromS, toS].map((edgeS) => Math.max(0, Math.ceil(edgeS * channel.rateHz - 1e-6)));
      expect([startS, samples.length]).to.eql([first / channel.rateHz, end - first]);
      expect(samples.findIndex((value, n) => !Object.is(value + 0, expected[k][first + n]))).to.equal(-1);
    });
  };
  await fc.assert(fc.asyncProperty(fc.tuple(timeS, timeS), check), { seed: 1, numRuns: 25 });
  await check([0, recording.durationS]);
}

/** Changes bytes of one of the files, and may cut it short. It must then read, or be refused in one clear line. */
export async function expectSurvivesDamage(contents, name) {
  const whole = new Uint8Array(await new Blob([contents[name]]).arrayBuffer());
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...new TextEncoder().encode('0199 -.e\n')));
  const edits = fc.array(fc.tuple(fc.nat(whole.length - 1), byte), { maxLength: 4 });
  let opened = 0;
  const property = fc.asyncProperty(edits, fc.option(fc.nat(whole.length), { freq: 2 }), async (changes, cutAt) => {
    const damaged = Object.assign(whole.slice(), Object.fromEntries(changes)).subarray(0, cutAt ?? whole.length);
    try {
      const recording = await openFiles({ ...contents, [name]: damaged });
      for (const fromS of [recording.durationS / 2, 0]) {
        for (const { samples } of await recording.read(fromS, fromS + 5)) {
          expect(samples.some((value) => Math.abs(value) === Infinity)).to.equal(false);
        }
      }
      for (const { timeS } of (await recording.annotations?.()) ?? []) expect(Number.isFinite(timeS)).to.equal(true);
      opened++;
    } catch (error) {
      if (!(error instanceof RecordingError)) throw error;
      expect(error.message).to.match(/^.{10,300}$/);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
  expect(opened).to.be.above(5);
}
