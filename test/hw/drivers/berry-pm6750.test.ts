import { expect } from 'chai';
import { berryBluetooth } from '../../../src/hw/drivers/berry-bluetooth.ts';
import { berryPm6750 } from '../../../src/hw/drivers/berry-pm6750.ts';
import { pm6750Frame, pm6750Waves } from '../../support/berry-frames.ts';
import { hex, itSurvivesBadInput, joined, opened } from '../../support/driver-host.ts';

const STREAM = '49535343-1e4d-4bd9-ba61-23c647249616';
const START = hex('55 AA 04 02 01 F8');
const STOP = hex('55 AA 04 02 00 F9');
const FINISHED = hex('55 AA 08 03 00 00 78 5D 50 CF');
const MEASURING = hex('55 AA 08 03 04 4B 00 00 00 A5');
const cuffState = (state, mmHg = 0) => pm6750Frame(3, state << 2, mmHg / 2, 120, 93, 80);

function monitor(...frames) {
  const { host, session } = opened(berryPm6750);
  const greeting = host.writes.splice(0).map(({ bytes }) => bytes);
  const hear = (atS, ...more) => {
    session.receive('serial', joined(more), atS);
    session.tick(atS);
  };
  hear(0, ...frames);
  const results = () => host.values.filter(({ kind }) => kind === 'cuff-result');
  return { host, session, greeting, hear, results, written: () => host.writes.map(({ bytes }) => bytes) };
}

describe('Berry PM6750', () => {
  it('stops the cuff and turns its streams on, and sends nothing else', () => {
    const enables = ['01 01 F9', '03 01 F7', '04 01 F6', 'FB 01 FF', 'FE 01 FC', 'FF 01 FB'];
    expect(monitor().greeting).to.eql([STOP, ...enables.map((text) => hex(`55 AA 04 ${text}`))]);
  });

  it('reads its own figures', () => {
    const { host } = monitor(
      pm6750Frame(2, 0x18, 72, 16, 0, 1),
      pm6750Frame(4, 0, 98, 71),
      hex('55 AA 06 05 00 25 05 CA'),
    );
    expect(['hr', 'rr', 'spo2', 'pr', 'temp'].map((name) => host.vital(name))).to.eql([72, 16, 98, 71, 37.5]);
  });

  it('withdraws figures and blanks waves when a lead or probe is off', () => {
    const off = [pm6750Frame(2, 0x1a, 72, 16, 0, 1), hex('55 AA 06 04 02 7F FF 75'), pm6750Frame(5, 1, 37, 5)];
    const { host } = monitor(...off, ...pm6750Waves(1));
    expect(host.values.map(({ value }) => value)).to.eql([null, null, null, null, null]);
    expect(['ecg', 'pleth', 'resp'].flatMap((id) => host.samplesOf(id))).to.eql([NaN, NaN, NaN]);
  });

  it('takes the gain out of the ECG', () => {
    const { host } = monitor(pm6750Frame(1, 175), pm6750Frame(2, 0x0c, 0, 0, 0, 0), pm6750Frame(1, 225));
    expect(host.samplesOf('ecg')).to.eql([1, 1]);
  });

  it('takes II, I and V from seven leads, and only II with three electrodes', () => {
    const leads = pm6750Frame(1, 150, 175, 0, 0, 0, 0, 75);
    const { host, hear } = monitor(leads);
    expect(['ecg', 'ecg-i', 'ecg-v'].flatMap((id) => host.samplesOf(id))).to.eql([1, 0.5, -1]);
    hear(1, pm6750Frame(2, 0x48, 0, 0, 0, 0), leads);
    expect(host.offered.map(({ label }) => label)).to.eql(['II', 'PLETH', 'RESP']);
  });

  it('offers no transit time', () => {
    const { offered } = monitor(...pm6750Waves(1)).host;
    expect(new Set(offered.map(({ clock }) => clock)).size).to.equal(3);
  });

  it('counts the slow waves’ rate against the ECG', () => {
    const rates = (every) => monitor(...pm6750Waves(1000, every)).host.offered.map(({ rateHz }) => rateHz);
    expect(rates(5)).to.eql([250, 50, 50]);
    expect(rates(4)).to.eql([250, 62.5, 62.5]);
  });

  it('marks a gap in every wave where bytes were damaged', () => {
    const { host } = monitor(...pm6750Waves(1), hex('01 02 03'), ...pm6750Waves(1));
    for (const id of host.channelIds) expect(host.samplesOf(id).map(Number.isNaN)).to.eql([false, true, false]);
  });

  describe('cuff', () => {
    it('gives the result of a cycle once, and never the old one that the module repeats', () => {
      const { host, session, hear, written } = monitor(FINISHED);
      session.ownCuff('start');
      hear(1, FINISHED, MEASURING);
      hear(2, FINISHED, FINISHED);
      expect(written()).to.eql([START]);
      expect(host.values).to.eql([
        { kind: 'cuff-pressure', mmHg: 150 },
        { kind: 'cuff-pressure', mmHg: null },
        { kind: 'cuff-result', sys: 120, dia: 80, map: 93 },
      ]);
    });

    it('explains each failure in its own words, with no result', () => {
      const warnings = [2, 3, 4, 5, 6, 7, 8, 9, 10].flatMap((state) => {
        const { host, results } = monitor(MEASURING, cuffState(state), FINISHED);
        expect(results()).to.eql([]);
        return host.notices;
      });
      expect(new Set(warnings).size).to.equal(9);
      expect(monitor(cuffState(4)).host.notices).to.eql([]);
    });

    it('gives no result from a cuff that never rose, or with pressures of zero', () => {
      expect(monitor(cuffState(1, 4), FINISHED).results()).to.eql([]);
      expect(monitor(MEASURING, pm6750Frame(3, 0, 0, 0, 0, 0)).results()).to.eql([]);
    });

    it('repeats a stop until it is obeyed, and takes no result from that cycle', () => {
      const { host, session, hear, results, written } = monitor(MEASURING);
      session.ownCuff('stop');
      for (const atS of [0.5, 1, 1.5]) hear(atS, MEASURING);
      hear(3, FINISHED);
      expect([written(), results(), host.notices]).to.eql([[STOP, STOP], [], []]);
    });

    it('says once, after 10 s, that a cuff ignores its stop', () => {
      const { host, session, hear } = monitor(MEASURING);
      session.ownCuff('stop');
      for (let atS = 1; atS < 30; atS++) {
        hear(atS, MEASURING);
        expect(host.notices).to.eql(atS < 10 ? [] : ['The cuff does not let down. Pull its hose off now.']);
        expect(host.values.at(-1).stuck).to.equal(atS > 10 || undefined);
      }
    });

    it('stops a cuff that starts after it was told not to', () => {
      const { session, hear, written } = monitor(FINISHED);
      session.ownCuff('start');
      session.ownCuff('stop');
      hear(0.5, FINISHED);
      hear(1, MEASURING);
      expect(written()).to.eql([START, STOP, STOP]);
    });

    it('says so when the cuff does not start, or is not ready', () => {
      const ignored = monitor(FINISHED);
      ignored.session.ownCuff('start');
      ignored.hear(6, FINISHED);
      expect([ignored.host.notices, ignored.results()]).to.eql([['No blood pressure: the cuff did not start.'], []]);
      const early = monitor(cuffState(9));
      early.session.ownCuff('start');
      expect([early.written().length, early.host.notices.length]).to.eql([0, 1]);
    });

    it('is stopped above 300 mmHg, after 180 s, and when it falls silent', () => {
      for (const [atS, ...frames] of [[1, cuffState(1, 302)], [181, MEASURING], [6]]) {
        const { host, hear, written } = monitor(MEASURING);
        hear(atS, ...frames);
        expect(written()).to.eql([STOP]);
        expect(host.notices[0]).to.contain('let down');
      }
    });

    it('is stopped on closing, even by a session that has heard nothing', () => {
      for (const transport of ['serial', 'bluetooth']) {
        const { host, session } = opened(transport === 'serial' ? berryPm6750 : berryBluetooth, transport);
        host.writes.length = 0;
        session.close();
        expect(host.writes.map(({ bytes }) => bytes)).to.eql([STOP]);
      }
    });
  });

  const figures = [pm6750Frame(2, 0x08, 72, 16, 0, 1), pm6750Frame(4, 0, 98, 71), pm6750Frame(5, 0, 37, 5), FINISHED];
  const frames = [...pm6750Waves(12), ...figures, ...pm6750Waves(12)];
  itSurvivesBadInput(berryPm6750, { frames, lengthAt: 2 });

  describe('over Bluetooth', () => {
    it('is told from an oximeter by what it sends', () => {
      const { host, session } = opened(berryBluetooth, 'bluetooth');
      session.ownCuff('start');
      expect(host.writes).to.eql([]);
      session.receive(STREAM, joined(frames), 0);
      session.ownCuff('start');
      expect([host.identified.model, host.vital('hr'), host.writes.at(-1).bytes]).to.eql(['PM6750', 72, START]);
    });

    itSurvivesBadInput(berryBluetooth, { frames, endpoint: STREAM, lengthAt: 2 });
  });
});
