import type { Mark } from '../../src/core/chart.ts';
import { Monitor } from '../../src/core/monitor.ts';
import { DEFAULT_SETTINGS } from '../../src/core/settings.ts';
import { STEP_S } from '../../src/core/step.ts';
import { vitalsRowOf } from '../../src/core/vitals-row.ts';
import { SimulatedPatient } from '../../src/hw/simulator/simulated-patient.ts';
import type { Addition, Library } from '../../src/storage/library/library.ts';
import { simulatedSource } from '../../src/workers/demo-source.ts';

export const STORED_DAY_S = 86_400;
/** The simulated stretch that is repeated. No chunk is coded with help from another, so repeating saves no room. */
const LOOP_S = 300;
const ALARM = { everyS: 1800, afterS: 100, forS: 40 };

/** A synthetic resting patient, through the simulated transceiver and a monitor: every channel, row and beat. */
export async function simulatedStretch(durationS: number): Promise<Addition> {
  const demo = { name: '', title: '', description: '', details: null, warmUpS: 0, readings: [], seed: 1, script: [] };
  const source = simulatedSource({ ...demo, physiology: {} }, new SimulatedPatient({ seed: 1 }));
  const { channels } = source.info;
  const monitor = new Monitor(channels);
  monitor.enterReading({ t: 30, sys: 120, dia: 80 });
  const blocks = [];
  // One second more, since the transceiver sends samples only once it has a frame of them.
  for (let t = 0; t < durationS + 1; t += STEP_S) blocks.push(...(await source.read(t, t + STEP_S)).blocks);
  const events = blocks.flatMap((block) => monitor.push(block)).filter(({ t }) => t <= durationS);
  const rows = events.filter((event) => event.type === 'vitals').map(vitalsRowOf);
  if (rows.length < durationS) throw new Error(`Only ${rows.length} of ${durationS} seconds were analysed.`);
  return {
    channels,
    blocks: channels.map((channel) => {
      const samples = new Float32Array((durationS + 2) * channel.rateHz).fill(NaN);
      for (const block of blocks.filter((each) => each.channel.id === channel.id)) {
        samples.set(block.samples, Math.round(block.startS * channel.rateHz));
      }
      return { channel, startS: 0, samples: samples.slice(0, durationS * channel.rateHz) };
    }),
    rows,
    beatsS: events.filter((event) => event.type === 'beat').map(({ t }) => t),
  };
}

/**
 * Fills a library, in a dedicated worker, with a synthetic day of all channels: five simulated minutes repeated, and an
 * alarm planted in each half hour. `durationS` is a multiple of 300. Resolves to its id.
 */
export async function storeDay(library: Library, durationS = STORED_DAY_S): Promise<string> {
  const { channels, blocks, rows, beatsS } = await simulatedStretch(LOOP_S);
  const startMs = Date.UTC(2026, 0, 1);
  const writer = await library.create({ title: 'A synthetic day', origin: 'demo', synthetic: true, startMs });
  writer.add({ channels, marks: [{ type: 'settings', t: 0, settings: DEFAULT_SETTINGS }] });
  for (let fromS = 0; fromS < durationS; fromS += LOOP_S) {
    writer.add({
      blocks: blocks.map((block) => ({ ...block, startS: fromS })),
      rows: rows.map((row) => ({ ...row, t: row.t + fromS })),
      beatsS: beatsS.map((beatS) => beatS + fromS),
      marks: fromS % ALARM.everyS === 0 ? alarmAt(fromS + ALARM.afterS) : [],
    });
    await writer.save();
  }
  await writer.close();
  return writer.id;
}

function alarmAt(t: number): Mark[] {
  const alarm = { type: 'alarm', id: 'spo2-low', priority: 'medium' } as const;
  return [
    { ...alarm, t, state: 'on' },
    { ...alarm, t: t + ALARM.forS, state: 'off' },
  ];
}
