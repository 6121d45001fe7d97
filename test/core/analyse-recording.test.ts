import { expect } from 'chai';
import { analyseRecording } from '../../src/core/analyse-recording.ts';
import { DEFAULT_SETTINGS } from '../../src/core/settings.ts';
import { SimulatedPatient } from '../../src/hw/simulator/simulated-patient.ts';
import { madeChart, madeRecording } from '../support/made-recording.ts';

const DURATION_S = 70;
const signals = new SimulatedPatient({ seed: 1 })
  .advanceTo(DURATION_S)
  .map(({ channel, samples }) => ({ ...channel, at: (n) => samples[n] }));

async function vitalsOf(chart, options, used = signals) {
  const seconds = [];
  for await (const { events } of analyseRecording(
    madeRecording(used, DURATION_S, { chart: madeChart(chart) }),
    options,
  )) {
    for (const event of events) if (event.type === 'vitals') seconds[event.t] = event.vitals;
  }
  return seconds;
}

describe('analyseRecording', () => {
  it("enters a chart's reading at the time that it was taken", async () => {
    const seconds = await vitalsOf({
      marks: [{ type: 'reading', t: 55, reading: { t: 40, sys: 150, dia: 90 }, used: true }],
    });
    expect(seconds[39].sys.reason).to.equal('not-calibrated');
    expect(seconds[DURATION_S].sys.value).to.be.closeTo(150, 8);
  });

  it("changes settings when a chart's user did, unless it is given its own", async () => {
    const marks = [{ type: 'settings', t: 40.1, settings: { ...DEFAULT_SETTINGS, swapColours: true } }];
    const [charted, own] = [await vitalsOf({ marks }), await vitalsOf({ marks }, { settings: DEFAULT_SETTINGS })];
    expect(charted[40]).to.eql(own[40]);
    expect(own[DURATION_S].spo2.value).to.be.above(90);
    expect(charted[DURATION_S].spo2).not.to.eql(own[DURATION_S].spo2);
  });

  it('hears reports on time, with no channel at all', async () => {
    const reports = [29, 30, 31].map((t) => ({ t, device: 'Strap', kind: 'vital', name: 'hr', value: 2 * t }));
    const seconds = await vitalsOf({ reports }, {}, []);
    expect([28, 29, 30, 31].map((t) => seconds[t].hr.value)).to.eql([null, 58, 60, 62]);
  });
});
