import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../../../src/core/dsp/random.ts';
import { quantile } from '../../../src/core/dsp/statistics.ts';
import { newKeyPair } from '../../../src/ward/handover.ts';
import { newKey } from '../../../src/ward/invitation.ts';
import { lineTo } from '../../../src/ward/open-line.ts';
import { noBroker, startBroker } from '../../support/broker.ts';
import { wardBed, wardStation } from '../../support/ward-members.ts';
import type { Benchmark } from '../benchmark.ts';

const BEDS = 64;
/** As in the ward's worker. An alarm counts as arrived only once a tick has put it in the station's view. */
const TICK_MS = 200;
const HURRY_MS = 30;
const SCATTERED_ALARMS = 8;
const PATIENCE_MS = 30_000;
const P99_LIMIT_MS = 1000;

/** Beds and a station in this one process, each with its own encrypted connection to the broker. */
async function openWard(broker) {
  const invitation = { wardName: 'Benchmark', key: newKey(), broker };
  const clockS = () => performance.now() / 1000;
  const footing = async (id) => ({
    id,
    clockS,
    openLine: lineTo(invitation),
    publicKey: (await newKeyPair()).publicKey,
  });
  const station = wardStation(await footing('Station'));
  const beds = await Promise.all(
    Array.from({ length: BEDS }, async (_, at) => wardBed(await footing(`Bed ${at + 1}`))),
  );
  const shownMs = new Map();
  let hurried;
  station.hurry = () => (hurried ??= setTimeout(watch, HURRY_MS));
  const watch = () => {
    hurried = undefined;
    station.tick();
    for (const { key } of [...station.view.alarms, ...station.view.missed])
      if (!shownMs.has(key)) shownMs.set(key, performance.now());
  };
  const tickers = [watch, ...beds.map((bed) => bed.tick)].map((tick) => setInterval(tick, TICK_MS));
  const close = () => {
    tickers.forEach(clearInterval);
    for (const { end } of [station, ...beds]) end.close();
  };
  return { station, beds, shownMs, close };
}

/** False if it never came true. */
async function waitFor(condition) {
  const giveUpMs = performance.now() + PATIENCE_MS;
  while (!condition() && performance.now() < giveUpMs) await sleep(50);
  return condition();
}

/** Every bed alarms at one moment, and then each again and again at random. Returns when each was raised. */
async function raiseAlarms(beds) {
  const raisedMs = new Map();
  await Promise.all(
    beds.map(async (bed, seed) => {
      const random = new Random(seed);
      for (let count = 0; count <= SCATTERED_ALARMS; count++) {
        const nowMs = performance.now();
        raisedMs.set(bed.set('spo2-low', 'high'), nowMs);
        await sleep(random.uniform(1200, 1800));
        bed.set('spo2-low', null);
        await sleep(random.uniform(0, 600));
      }
    }),
  );
  return raisedMs;
}

/** With the broker dead, each bed has one alarm that comes and goes and one that stays. Returns their keys. */
async function crashBroker(broker, beds) {
  await broker.kill();
  const keys = beds.flatMap((bed) => [bed.set('hr-high', 'medium'), bed.set('asystole', 'high')]);
  await sleep(1000);
  for (const bed of beds) bed.set('hr-high', null);
  await broker.restart();
  return keys;
}

async function measure(broker, { station, beds, shownMs }) {
  if (!(await waitFor(() => station.view.beds.filter(({ link }) => link === 'live').length === BEDS)))
    throw new Error('Not every bed reached the station.');
  const raisedMs = await raiseAlarms(beds);
  const keys = [...raisedMs.keys(), ...(await crashBroker(broker, beds))];
  await waitFor(() => keys.every((key) => shownMs.has(key)));
  const delaysMs = [...raisedMs].map(([key, atMs]) => (shownMs.get(key) ?? performance.now()) - atMs);
  return { delaysMs, raised: keys.length, lostAlarms: keys.filter((key) => !shownMs.has(key)).length };
}

export const ward: Benchmark = {
  name: 'ward',
  async *run() {
    if (noBroker) throw new Error(`The ward benchmark needs a broker, and ${noBroker}.`);
    const broker = await startBroker();
    const members = await openWard(broker.account);
    const { delaysMs, raised, lostAlarms } = await measure(broker, members).finally(() => {
      members.close();
      return broker.stop();
    });
    const alarmP99Ms = Math.ceil(quantile(delaysMs, 0.99));
    const timed = `of ${delaysMs.length} synthetic alarms from bed to station, by the clock`;
    yield { label: `median ${timed}`, value: quantile(delaysMs, 0.5), unit: 'ms' };
    yield { label: `99th percentile ${timed}`, value: alarmP99Ms, unit: 'ms', limit: P99_LIMIT_MS };
    yield { label: `lost, of ${raised} with those in a broker crash`, value: lostAlarms, unit: 'alarms', limit: 0 };
    yield { json: { beds: BEDS, alarmP99Ms, lostAlarms } };
  },
};
