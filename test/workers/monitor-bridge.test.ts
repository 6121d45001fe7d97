import { expect } from 'chai';
import { MonitorBridge } from '../../src/workers/monitor-bridge.ts';
import { rawBytesOf, SERIAL, simulatedEvents } from '../support/captured.ts';

describe('the bridge to a real worker', () => {
  it('keeps the cuff inflating while the page answers, and vents it when the page hangs', async () => {
    const bridge = new MonitorBridge();
    let hear = () => {};
    try {
      await bridge.open({ kind: 'demo', name: 'calibration' });
      const failure = bridge.run([], (update) => hear(update));
      const cuffWhen = (test) =>
        Promise.race([failure, new Promise((resolve) => (hear = ({ cuff }) => test(cuff) && resolve(cuff)))]);

      expect(await cuffWhen(({ pressureMmHg }) => pressureMmHg > 30)).to.include({ phase: 'inflating' });
      for (const endMs = performance.now() + 4000; performance.now() < endMs;);
      expect((await cuffWhen(({ phase }) => phase !== 'inflating')).fault.code).to.equal('page-stalled');
    } finally {
      bridge.close();
    }
  });

  it('carries a live link both ways, even if its events come before the worker has loaded', async () => {
    const bridge = new MonitorBridge();
    try {
      const opening = bridge.open({ kind: 'live', originS: performance.now() / 1000 });
      for (const event of simulatedEvents(0.2)) bridge.feed(event);
      await opening;
      const write = await new Promise((resolve, reject) => bridge.run([], () => {}, resolve).catch(reject));
      expect(write).to.include({ link: 'a', endpoint: SERIAL.endpoints[0] });
      expect((await bridge.capture('a')).size).to.be.above(1000);
      expect(await bridge.capture('b')).to.equal(null);
    } finally {
      bridge.close();
    }
  });

  it("recognises a device's raw bytes under any name, and still refuses other files", async () => {
    const open = (bytes) => {
      const bridge = new MonitorBridge();
      return bridge.open({ kind: 'replay', files: [new File([bytes], 'log.dat')] }).finally(() => bridge.close());
    };
    expect((await open(rawBytesOf(simulatedEvents(5)))).durationS).to.be.closeTo(5, 0.01);
    expect((await open('some text').catch((error) => error)).message).to.contain('log.dat holds only samples');
  });
});
