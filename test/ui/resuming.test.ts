import { expect } from 'chai';
import { readCheckpoint } from '../../src/storage/checkpoint-format.ts';
import { resumptionOf } from '../../src/ui/recording/resuming.ts';
import { gapSince } from '../../src/workers/recording-gap.ts';

const stored = await (await fetch('/test/fixtures/checkpoint-v1.json')).json();
const HELD_S = 500;

function resumeAfter(breakS) {
  const checkpoint = readCheckpoint(stored);
  const gap = gapSince(checkpoint, HELD_S, checkpoint.clock.wallMs + 1000 * (HELD_S + breakS));
  return resumptionOf({ facts: { id: 'a' }, checkpoint, ...gap }, [
    { type: 'log', t: 7, text: 'Line', priority: null },
  ]);
}

describe('resuming', () => {
  it('reads a checkpoint of version 1', () => {
    const { details, identity, news2, monitor } = stored;
    expect(readCheckpoint(stored)).deep.include({ details, identity, news2, monitor });
  });

  it('refuses a checkpoint that is newer, missing or damaged', () => {
    const damaged = structuredClone(stored);
    damaged.monitor.calibration.learned.anchors[0].pttMs = null;
    expect([{ ...stored, version: 2 }, undefined, damaged].map(readCheckpoint)).eql([null, null, null]);
  });

  it('lets time run on through a short break, so that a calibration keeps its age', () => {
    const { nowS, checkpoint, log } = resumeAfter(90);
    expect([nowS, checkpoint.monitor]).eql([690, stored.monitor]);
    expect(log).eql([{ text: 'Line', priority: null, t: 107, timeMs: stored.clock.wallMs + 7000 }]);
  });

  it('drops the calibration after a long break, and says why', () => {
    const { checkpoint, notices } = resumeAfter(601);
    expect([checkpoint.monitor.calibration, checkpoint.news2]).eql([null, stored.news2]);
    expect(notices.join()).include('over 10 minutes');
  });

  it('drops whatever has an age if the clock has gone back, and never writes over the past', () => {
    const { nowS, checkpoint, notices } = resumeAfter(-60);
    expect([nowS, checkpoint.monitor.calibration, checkpoint.news2.entries]).eql([600, null, {}]);
    expect(notices.join()).include('set back');
  });
});
