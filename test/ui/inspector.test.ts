import { expect } from 'chai';
import { CountHistory, HISTORY_S } from '../../src/ui/inspector/count-history.ts';
import { driftText } from '../../src/ui/inspector/figures.ts';
import { EMPTY_LOG, findFrames, hexText, KEPT_FRAMES, withFrames } from '../../src/ui/inspector/frame-log.ts';
import { likelyCauses } from '../../src/ui/inspector/link-diagnosis.ts';
import '../../src/ui/inspector/pollex-inspector-screen.ts';
import { RawTrace, TRACE_S } from '../../src/ui/inspector/raw-trace.ts';

const entry = (kind, bytes, text = '') => ({ t: 1, kind, text, bytes: Uint8Array.from(bytes), length: bytes.length });

describe('a raw trace', () => {
  function traceOf(...runs) {
    const trace = new RawTrace(10);
    for (const [deviceS, ...samples] of runs) trace.add({ deviceS, samples: Float32Array.from(samples) });
    return [...trace.seen];
  }

  it('leaves a gap of the right length, and a break where the clock runs backwards', () => {
    expect(traceOf([5, 1, 2], [5.2, 3], [5.5, 4], [0, 5])).to.eql([1, 2, 3, NaN, NaN, 4, NaN, 5]);
  });

  it('stays the same size through a wild leap and a flood', () => {
    expect(traceOf([0, 1], [1e12, 2]).slice(-2)).to.eql([NaN, 2]);
    expect(traceOf([0, ...Array(5000).keys()]))
      .to.have.length(10 * TRACE_S)
      .and.include(4999);
  });

  it('gives its drift in parts per million', () => {
    expect([500.05, 500, 499].map((hz) => driftText(hz, 500))).to.eql(['+100 ppm', '0 ppm', '−2,000 ppm']);
  });
});

describe("a link's history", () => {
  function lossesAfter(...notes) {
    const history = new CountHistory();
    for (const [t, lostFrames] of notes) history.note(t, { goodFrames: 10 * t, lostFrames });
    return history.perSecond('lostFrames');
  }

  it('puts each loss in its second, and leaves out those from before it began', () => {
    expect(lossesAfter([7.1, 40], [7.6, 41], [8.2, 41], [10.1, 41], [10.9, 45])).to.eql([1, 0, 0, 4]);
  });

  it('shows a steady rate as steady, whenever the totals are told', () => {
    const notes = Array.from({ length: 15 }, (_, n) => [0.3 * n, 30 * n]);
    expect(lossesAfter(...notes).slice(0, -1)).to.eql([100, 100, 100, 100]);
  });

  it('is bounded, and starts again when a replay goes back', () => {
    expect(lossesAfter([0, 0], [1e9, 3])).to.have.length(HISTORY_S);
    expect(lossesAfter([50, 9], [51, 12], [20, 2], [20.5, 3])).to.eql([1]);
  });
});

describe('the frame log', () => {
  it('is bounded, and keeps a damaged frame through a flood of good ones', () => {
    const corrupt = entry('corrupt', [1]);
    const log = withFrames(withFrames(EMPTY_LOG, [corrupt]), Array(5000).fill(entry('frame', [2])));
    expect([log.all.length, log.damaged]).to.eql([KEPT_FRAMES, [corrupt]]);
  });

  it('finds frames by their meaning, their hex or the text in noise, newest first', () => {
    const entries = [
      entry('frame', [0xa5, 10], 'ECG 1'),
      entry('noise', [66, 111, 111, 116, 0]),
      entry('frame', [3], 'ECG 2'),
    ];
    const found = (sought) => findFrames(entries, sought, 9).map((each) => entries.indexOf(each));
    expect(['ecg', 'A5 0A', 'boot', 'cuff'].map(found)).to.eql([[2, 0], [0], [1], []]);
    expect(hexText({ ...entries[0], length: 900 })).to.equal('a5 0a and 898 more');
  });
});

describe('the inspector', () => {
  const MARKUP = '<img src=x>';
  const device = (link, name) => ({
    ...{ link, name, driver: 'pollex', kind: { transport: 'bluetooth', name }, state: 'up', bytesPerS: 0 },
    ...{ identity: { model: name }, named: [], warnings: [name], channels: [], counts: { goodFrames: 0 } },
  });

  async function opened(devices) {
    const asked = [];
    const inspect = (link) => asked.push(link) && (() => asked.push(null));
    const monitoring = Object.assign(new EventTarget(), { devices, inspect, playback: { t: 0 } });
    const screen = Object.assign(document.createElement('pollex-inspector-screen'), { monitoring });
    await document.body.appendChild(screen).updateComplete;
    return { screen, asked };
  }

  it('asks for the chosen device alone, and for nothing once closed', async () => {
    const { screen, asked } = await opened([device('a', 'Strap'), device('b', 'Clip')]);
    screen.shadowRoot.querySelectorAll('button')[1].click();
    await screen.updateComplete;
    screen.remove();
    expect(asked).to.eql(['a', null, 'b', null]);
  });

  it("shows a device's text as text", async () => {
    const { screen } = await opened([device('a', MARKUP)]);
    const card = screen.shadowRoot.querySelector('pollex-device-card');
    await card.updateComplete;
    screen.remove();
    expect(card.shadowRoot.querySelector('h2').textContent).to.equal(MARKUP);
    expect(card.shadowRoot.querySelector('img')).to.equal(null);
  });
});

describe("a link's likely fault", () => {
  const CLEAN = { goodFrames: 1000, lostFrames: 0, corruptFrames: 0, noiseBytes: 40, overruns: 0, clockJumps: 0 };
  const [CABLE, RADIO] = [{ transport: 'serial', baudRate: 115_200 }, { transport: 'bluetooth' }];
  const cases = [
    ['noise alone', CABLE, 4000, {}, []],
    ['loss on a full line', CABLE, 11_000, { lostFrames: 30 }, [/raise the baud rate/]],
    ['loss on a line with room', CABLE, 4000, { lostFrames: 30 }, [/before they are sent/]],
    ['loss by radio', RADIO, 4000, { lostFrames: 30 }, [/range/]],
    ['loss that damage explains', CABLE, 4000, { lostFrames: 11, corruptFrames: 10 }, [/cable/]],
    ['more loss than damage explains', CABLE, 4000, { lostFrames: 30, corruptFrames: 5 }, [/cable/, /before they/]],
    ['loss that overruns explain', CABLE, 4000, { lostFrames: 30, overruns: 1 }, [/computer/]],
    ['a clock jump', CABLE, 4000, { clockJumps: 1 }, [/restarted/]],
  ];
  for (const [name, kind, bytesPerS, faults, expected] of cases) {
    it(`is told from ${name}`, () => {
      const causes = likelyCauses({ kind, bytesPerS, counts: { ...CLEAN, ...faults } });
      expect(causes).to.have.length(expected.length);
      expected.forEach((pattern, index) => expect(causes[index]).to.match(pattern));
    });
  }
});
