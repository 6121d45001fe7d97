import { expect } from 'chai';
import { SMOOTHING_S, SweepClock } from '../../src/ui/waves/sweep-clock.ts';
import { SWEEP_PX_PER_S, SweepPainter } from '../../src/ui/waves/sweep-painter.ts';
import { WaveBuffer } from '../../src/ui/waves/wave-buffer.ts';

const FRAME_S = 1 / 60;
const playing = (t) => ({ state: 'playing', speed: 1, paused: false, t });

describe('SweepClock', () => {
  it('moves evenly although samples come in bursts', () => {
    const clock = new SweepClock();
    const tips = Array.from({ length: 600 }, (_, frame) => {
      const nowS = 1 + frame * FRAME_S;
      return clock.tipAt(nowS, playing(Math.floor(nowS / 0.2) * 0.2));
    });
    for (let n = 1; n < tips.length; n++) expect((tips[n] - tips[n - 1]) / FRAME_S).to.be.closeTo(1, 0.1);
  });

  it('learns to ride out uneven bursts that come up to a second apart', () => {
    const clock = new SweepClock();
    const arrivalsS = Array.from({ length: 40 }, (_, n) => n + (n % 3 === 0 ? 0.1 : 0));
    const tips = Array.from({ length: 1800 }, (_, frame) => {
      const nowS = 1 + frame * FRAME_S;
      return clock.tipAt(nowS, playing(Math.floor(arrivalsS.findLast((atS) => atS <= nowS))));
    });
    for (let n = 480; n < tips.length; n++) expect((tips[n] - tips[n - 1]) / FRAME_S).to.be.closeTo(1, 0.1);
    expect(31 - tips.at(-1)).to.be.below(1.5);
  });

  it('is back at its usual delay soon after a single stall', () => {
    const clock = new SweepClock();
    const delaysS = Array.from({ length: 1200 }, (_, frame) => {
      const nowS = 1 + frame * FRAME_S;
      return nowS - clock.tipAt(nowS, playing(nowS > 5 && nowS < 6.3 ? 5 : nowS));
    });
    expect(delaysS.at(-1)).to.be.closeTo(SMOOTHING_S, 0.03);
  });

  it('never passes the newest sample', () => {
    const clock = new SweepClock();
    for (let frame = 1; frame < 200; frame++) expect(clock.tipAt(frame * FRAME_S, playing(10))).to.be.at.most(10);
  });

  it('goes straight to the present after a hidden tab or a seek', () => {
    const clock = new SweepClock();
    clock.tipAt(1, playing(10));
    expect(clock.tipAt(301, playing(310))).to.equal(310 - SMOOTHING_S);
    expect(clock.tipAt(302, playing(20))).to.equal(20 - SMOOTHING_S);
  });
});

describe('SweepPainter', () => {
  const surface = { width: 1000, height: 100, pixelRatio: 2, colour: '#fff' };
  const columnAt = (timeS) => Math.floor(timeS * SWEEP_PX_PER_S * surface.pixelRatio) % surface.width;

  function run(fromS, toS, range = { min: -2, max: 2 }) {
    const samples = Float32Array.from({ length: (toS - fromS) * 100 }, (_, n) => Math.sin(5 * (fromS + n / 100)));
    return { lane: 'ecg', channel: { id: 'II', rateHz: 100 }, startS: fromS, samples, range };
  }

  function bufferOf(...runs) {
    const wave = new WaveBuffer(runs[0]);
    for (const each of runs) wave.add(each);
    return wave;
  }

  /** How many pixels of each column are lit, after `draw` has used a new painter. */
  function inkAfter(draw) {
    const canvas = document.createElement('canvas');
    draw(new SweepPainter(canvas, surface));
    const { data } = canvas.getContext('2d').getImageData(0, 0, surface.width, surface.height);
    const ink = new Array(surface.width).fill(0);
    for (let pixel = 0; pixel < data.length / 4; pixel++) ink[pixel % surface.width] += data[4 * pixel + 3] / 255;
    return ink;
  }

  function expectSamePicture(actual, expected) {
    actual.forEach((ink, column) => expect(ink, `column ${column}`).to.be.closeTo(expected[column], 1));
  }

  it('paints frame by frame what it would paint at once, with no seams', () => {
    const wave = bufferOf(run(0, 13));
    const stepwise = inkAfter((painter) => {
      for (let frame = 0; frame <= 720; frame++) painter.paint(wave, frame / 60);
    });
    const atOnce = inkAfter((painter) => painter.paint(wave, 12));
    expectSamePicture(stepwise, atOnce);
  });

  it('leaves an erase bar ahead of the tip, and a gap where samples never came', () => {
    const ink = inkAfter((painter) => painter.paint(bufferOf(run(0, 49), run(50, 53)), 52));
    expect([52.1, 49.1, 49.9].map((timeS) => ink[columnAt(timeS)])).to.eql([0, 0, 0]);
    for (const timeS of [48.9, 50.1, 51.9]) expect(ink[columnAt(timeS)]).to.be.above(3);
  });

  it('fills in samples that come after the tip has passed', () => {
    const wave = bufferOf(run(0, 7));
    const late = inkAfter((painter) => {
      painter.paint(wave, 10);
      wave.add(run(7, 11));
      painter.paint(wave, 10);
    });
    const atOnce = inkAfter((painter) => painter.paint(wave, 10));
    expectSamePicture(late, atOnce);
  });

  it('redraws the whole lane when the scale changes', () => {
    const wave = bufferOf(run(0, 10));
    const rescaled = inkAfter((painter) => {
      painter.paint(wave, 9);
      wave.add(run(10, 11, { min: -20, max: 20 }));
      painter.paint(wave, 10);
    });
    const atOnce = inkAfter((painter) => painter.paint(wave, 10));
    expectSamePicture(rescaled, atOnce);
  });
});
