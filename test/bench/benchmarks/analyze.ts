import { eventsJson } from '../../../cli/event-json.ts';
import { openFile } from '../../../cli/open-file.ts';
import { analyseRecording } from '../../../src/core/analyse-recording.ts';
import type { Recording } from '../../../src/core/recording.ts';
import { SimulatedPatient } from '../../../src/hw/simulator/simulated-patient.ts';
import { sum } from '../../accuracy/scoring.ts';
import { saveRecord, scratchFolder } from '../../cli/support.ts';
import { type Benchmark, cpuSeconds, recordingsIn, type Speed } from '../benchmark.ts';

const DURATION_S = 900;

/** All that `pollex analyze` does between a file on disk and its JSON text. */
export const analyze: Benchmark = {
  name: 'analyze',
  async *run(folder) {
    const blocks = new SimulatedPatient({ seed: 1 }).advanceTo(DURATION_S);
    const signals = blocks.map(({ channel, samples }) => ({ ...channel, samples }));
    const recording = await openFile(saveRecord(scratchFolder(), 'simulated', signals));
    yield measure(`a record of the simulated patient, ${signals.length} channels`, [recording]);
    if (folder) yield measure(`the records in ${folder}`, await recordingsIn(folder));
  },
};

async function measure(label: string, recordings: readonly Recording[]): Promise<Speed> {
  const costS = await cpuSeconds(async () => {
    for (const recording of recordings) {
      for await (const { events } of analyseRecording(recording))
        for (const json of eventsJson(events)) JSON.stringify(json);
    }
  });
  return { label, value: sum(recordings.map((each) => each.durationS)) / costS, unit: 'times real time' };
}
