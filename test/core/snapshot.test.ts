import { expect } from 'chai';
import { Monitor } from '../../src/core/monitor.ts';
import { results, simulate } from '../support/monitored.ts';

const HOUR_S = 3600;
const blocks = simulate(40, { roles: ['ecg', 'red', 'ir', 'ambient', 'chest-x', 'chest-y', 'chest-z'] });

/** As live: the Monitor begins with no channels, and the device comes later. */
function watch({ startS = 0, snapshot, device = 'Board', link = 'a', reading }) {
  const monitor = new Monitor([], { startS, snapshot });
  const heard = blocks.map(({ channel, samples }) => {
    return { channel: { ...channel, id: link + channel.id, clock: link, device }, startS, samples };
  });
  monitor.setChannels(heard.map(({ channel }) => channel));
  if (reading) monitor.enterReading(reading);
  const found = results(heard.flatMap((block) => monitor.push(block)));
  return { monitor, sys: found.at(startS + 39).sys, calibration: found.calibrationAt(startS + 39) };
}

describe('a snapshot', () => {
  const first = watch({ reading: { t: 25, sys: 150, dia: 90 } });
  const snapshot = JSON.parse(JSON.stringify(first.monitor.snapshot()));

  it('gives the same pressure from the same sensors, on whatever link', () => {
    const { sys, calibration, monitor } = watch({ startS: 100, snapshot, link: 'b' });
    expect(sys.value).closeTo(first.sys.value, 1);
    expect(calibration).include({ t: 25, due: false });
    expect(monitor.refusedCalibration).equal(false);
  });

  it('falls due and expires by the age of its reading', () => {
    expect(watch({ startS: 4 * HOUR_S, snapshot }).calibration.dueReason).equal('age');
    expect(watch({ startS: 8 * HOUR_S, snapshot }).sys.reason).equal('calibration-expired');
  });

  it('is refused by other sensors', () => {
    const { sys, monitor } = watch({ startS: 100, snapshot, device: 'Another' });
    expect([sys.reason, monitor.refusedCalibration]).eql(['not-calibrated', true]);
  });

  it('is refused if pulses are now paired with another beat', () => {
    const shifted = structuredClone(snapshot);
    for (const anchor of shifted.calibration.learned.anchors) anchor.pttMs += 1000 * anchor.intervalS;
    const { sys, monitor } = watch({ startS: 100, snapshot: shifted });
    expect([sys.reason, monitor.refusedCalibration]).eql(['not-calibrated', true]);
  });

  it('outlasts a Monitor that never met a sensor', () => {
    expect(new Monitor([], { startS: 100, snapshot }).snapshot()).eql(snapshot);
  });

  it('gives a learned mounting to the same chest sensor only', () => {
    const sensors = blocks
      .filter(({ channel }) => channel.role.startsWith('chest'))
      .map(({ channel: { label, role, rateHz } }) => `Board/${label}/${role}/${rateHz}`)
      .join(' + ');
    const mounting = { sensors, learned: { headward: { x: 1, y: 0, z: 0 }, forward: { x: 0, y: 1, z: 0 } } };
    const kept = (device) => watch({ snapshot: { ...snapshot, mounting }, device }).monitor.snapshot().mounting;
    expect([kept('Board'), kept('Another')]).eql([mounting, null]);
  });
});
