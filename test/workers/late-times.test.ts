import { expect } from 'chai';
import { VITAL_NAMES } from '../../src/core/readings.ts';
import { longWatch } from '../support/long-watch.ts';

/** Long enough for the cuff to calibrate. */
const PULL_S = 130;
const END_S = 190;
/** Some estimates are renewed only every few seconds, so each watch begins at the same point of their round. */
const ROUND_S = 64;

/** All that a user would see or keep, with times counted from the start. */
async function watchFrom(startS) {
  const { picture, stored, runTo, pullLeads, close } = longWatch({ startS });
  await runTo(PULL_S);
  const offS = await pullLeads();
  await runTo(END_S);
  await close();
  const { vitals } = picture.history.at(-1);
  const ecg = picture.waves.get('ecg');
  return {
    ...Object.fromEntries(VITAL_NAMES.map((name) => [name, vitals[name].value])),
    lastBeatS: picture.lastBeatS - startS,
    drawnMv: ecg.at((startS + END_S - 1) * ecg.channel.rateHz),
    rows: stored.rows,
    breaks: stored.breaksS.length,
    breakErrorS: stored.breaksS[0] - offS,
    leadAlarms: stored.leadAlarms,
  };
}

describe('a live watch that has run for months', () => {
  let early;
  before(async function () {
    this.timeout(60_000);
    early = await watchFrom(0);
    expect(early).to.include({ breaks: 1, leadAlarms: 1 });
    expect(early.breakErrorS).to.be.closeTo(0, 0.05);
  });

  for (const [when, startS] of [
    ["as the ECG's sample count passes 2^31", ROUND_S * (Math.floor(2 ** 31 / 250 / ROUND_S) - 1)],
    ['when every sample count has passed 2^32', 2 ** 32 / 8],
  ]) {
    it(`shows and records the same as on its first day, ${when}`, async () => {
      const late = await watchFrom(startS);
      for (const [name, value] of Object.entries(early)) expect(late[name], name).to.be.closeTo(value, 0.01);
    }).timeout(60_000);
  }
});
