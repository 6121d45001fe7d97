import { expect } from 'chai';
import { SequenceCounter, Unwrapper } from '../../../src/hw/framing/counters.ts';
import { crc16, crc32 } from '../../../src/core/dsp/crc.ts';
import { FrameScanner } from '../../../src/hw/framing/frame-scanner.ts';
import { hex, joined, RecordingHost } from '../../support/driver-host.ts';

/** AA, the whole length, anything, 55. */
const FORMAT = {
  marker: [0xaa],
  headerBytes: 2,
  maxBytes: 16,
  length: (bytes, at) => bytes[at + 1],
  isSound: (frame) => frame.at(-1) === 0x55,
  describe: (frame) => `${frame.length} bytes`,
};

function scanned(bytes) {
  const host = new RecordingHost();
  const skipped = [];
  new FrameScanner(FORMAT, host, (_, skippedBytes) => skipped.push(skippedBytes)).push(bytes);
  return { skipped, corrupt: host.corruptFrames, noise: host.noiseBytes };
}

describe('the frame scanner', () => {
  it('finds the frames that a false length covers, and does not count a corrupt frame as noise too', () => {
    expect(scanned(hex('01 02 AA 07 00 AA 03 55 AA 03 55'))).to.eql({ skipped: [5, 0], corrupt: 1, noise: 2 });
  });

  it('does not wait for a length beyond the limit', () => {
    expect(scanned(hex('AA FF AA 03 55'))).to.eql({ skipped: [2], corrupt: 1, noise: 0 });
  });

  it('takes far more at once than it can hold', () => {
    expect(scanned(joined([new Uint8Array(100_000), hex('AA 03 55')]))).to.eql({
      skipped: [1e5],
      corrupt: 0,
      noise: 1e5,
    });
  });
});

describe('checksums', () => {
  it('give the published check values', () => {
    const digits = new TextEncoder().encode('123456789');
    expect([crc16(digits, 0), crc16(digits, 0xffff), crc32(digits)]).to.eql([0x31c3, 0x29b1, 0xcbf43926]);
  });
});

describe('counters', () => {
  it('unwrap in both directions', () => {
    const clock = new Unwrapper(256);
    expect([250, 4, 255, 100].map((count) => clock.unwrap(count))).to.eql([250, 260, 255, 356]);
  });

  it('count a gap across the wrap, and no loss for a repeat or a restart', () => {
    const sequence = new SequenceCounter(256);
    expect([254, 255, 2, 2, 0, 1].map((count) => sequence.missedBefore(count))).to.eql([0, 0, 2, 0, 0, 0]);
  });
});
