import { Random } from '../../src/core/dsp/random.ts';
import { SimulatedFirmware } from '../../src/hw/simulator/firmware.ts';
import { SimulatedPatient } from '../../src/hw/simulator/simulated-patient.ts';
import { decodeChunk } from '../../src/storage/formats/pollex/chunk.ts';
import { type Contents, firstSampleOf } from '../../src/storage/formats/pollex/contents.ts';
import { firstFacts } from '../../src/storage/library/facts.ts';
import { isSealed } from '../../src/storage/library/reconcile.ts';
import { Writer } from '../../src/storage/library/writer.ts';
import { AlarmDesk } from '../../src/ui/state/alarm-desk.ts';
import { CuffDesk } from '../../src/ui/state/cuff-desk.ts';
import { Picture } from '../../src/ui/state/picture.ts';
import { liveSource } from '../../src/workers/live-source.ts';
import { Player } from '../../src/workers/player.ts';
import { Recorder } from '../../src/workers/recorder.ts';
import { RecordingTimeline } from '../../src/workers/recording-timeline.ts';
import { SERIAL } from './captured.ts';

/** An ordinary crystal's error. */
export const DRIFT_PPM = 100;
const TICK_S = 0.5;
const SAVE_S = 5;
const LONGEST_DELAY_S = 0.03;
const LEADS_OFF_S = 20;

/** What has been read back from the sealed chunks, in a memory that does not grow with their samples. */
class ReadBack {
  rows = 0;
  /** When each break in the first ECG lead began. */
  readonly breaksS: number[] = [];
  leadAlarms = 0;
  private nextSample: number | null = null;

  add({ blocks, rows, marks }: Contents): void {
    this.rows += rows.length;
    this.leadAlarms += marks.filter(({ type, id, state }) => `${type} ${id} ${state}` === 'alarm lead-off on').length;
    for (const block of blocks.filter(({ channel }) => channel.label === 'II')) {
      const first = firstSampleOf(block);
      block.samples.forEach((sample, n) => {
        if (Number.isNaN(sample)) return;
        if (first + n !== (this.nextSample ?? first + n)) this.breaksS.push(this.nextSample / block.channel.rateHz);
        this.nextSample = first + n + 1;
      });
    }
  }
}

/**
 * A synthetic patient on a live link, through the real hub, Player, recorder and page state, on a made-up clock that
 * reads `startS` at first. The transceiver's own clock wraps after 20 s. The disk is the only part left out.
 */
export function longWatch({ startS = 0, script = [] } = {}) {
  const patient = new SimulatedPatient({ seed: 1, script });
  const firmware = new SimulatedFirmware(patient, {
    driftPpm: DRIFT_PPM,
    clockUs: 2 ** 32 - 20e6,
    marksLooseLeads: true,
  });
  const random = new Random(1);
  let [elapsedS, sentS] = [0, 0];
  const nowS = () => startS + elapsedS;
  const source = liveSource(nowS, ({ bytes }) => firmware.write(bytes));
  const player = new Player(source, nowS);
  const feed = (event) => source.hub.feed({ link: 'device-1', atS: nowS(), ...event });

  const stored = new ReadBack();
  const facts = firstFacts({ title: 'Watch', origin: 'live', synthetic: true, startMs: null });
  const writer = new Writer(
    'watch',
    { facts, sealed: 0, parts: 0, tail: [] },
    {
      append: async (frames) => frames.filter(isSealed).forEach((frame) => stored.add(decodeChunk(frame))),
      release: async () => {},
    },
  );
  const recorder = new Recorder(writer, new RecordingTimeline(0, 0), nowS);
  player.tap.port = { postMessage: (stretch) => recorder.hear(stretch) };

  const picture = new Picture();
  const cuff = new CuffDesk((command) => player.obey(command));
  const alarms = new AlarmDesk({ blocked: false, follow() {} }, nowS, (mark) => recorder.mark(mark));

  async function tick() {
    elapsedS += TICK_S;
    sentS = elapsedS - random.uniform(0, LONGEST_DELAY_S);
    feed({ type: 'bytes', endpoint: 'serial', bytes: firmware.advanceTo(sentS) });
    const update = await player.step();
    player.acknowledge(nowS());
    picture.add(update);
    cuff.hear(update);
    alarms.hear(update);
    if (elapsedS % SAVE_S !== 0) return;
    await recorder.save();
    if (recorder.problem) throw new Error(recorder.problem);
  }

  async function runTo(untilS: number) {
    if (elapsedS === 0) {
      picture.add(await player.step());
      feed({ type: 'opened', ...SERIAL });
    }
    while (elapsedS < untilS) await tick();
  }

  /** Takes the leads off for a while, and gives the moment at which they came off. */
  async function pullLeads(): Promise<number> {
    const offS = startS + sentS;
    patient.steer({ leadsOn: false }, 0);
    await runTo(elapsedS + LEADS_OFF_S);
    patient.steer({ leadsOn: true }, 0);
    return offS;
  }

  return { picture, stored, runTo, pullLeads, close: () => writer.close() };
}
