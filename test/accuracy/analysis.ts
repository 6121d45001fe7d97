import { join } from 'node:path';
import { messageOf } from '../../cli/errors.ts';
import { type CuffJson, eventsJson, type VitalsJson } from '../../cli/event-json.ts';
import { openFile } from '../../cli/open-file.ts';
import type { AlarmEvent } from '../../src/core/alarms/catalogue.ts';
import { analyseRecording } from '../../src/core/analyse-recording.ts';
import type { ReferenceReading } from '../../src/core/pressure/reference-reading.ts';

/** What `pollex analyze` prints for a record, rounded as it is there. */
export interface Analysis {
  readonly durationS: number;
  readonly beatsS: readonly number[];
  readonly alarms: readonly AlarmEvent[];
  readonly cuffs: readonly CuffJson[];
  readonly vitalsBySecond: ReadonlyMap<number, VitalsJson>;
}

export async function analyse(folder: string, record: string, readings: ReferenceReading[] = []): Promise<Analysis> {
  const path = join(folder, `${record}.hea`);
  const recording = await openFile(path).catch((cause) => {
    throw new Error(`${path}: ${messageOf(cause)}`, { cause });
  });
  for (const warning of recording.warnings) console.error(`${path}: warning: ${warning}`);
  const beatsS: number[] = [];
  const alarms: AlarmEvent[] = [];
  const cuffs: CuffJson[] = [];
  const vitalsBySecond = new Map<number, VitalsJson>();
  for await (const { events } of analyseRecording(recording, { readings })) {
    for (const event of eventsJson(events)) {
      if (event.type === 'beat') beatsS.push(event.t);
      if (event.type === 'alarm') alarms.push(event);
      if (event.type === 'cuff') cuffs.push(event);
      if (event.type === 'vitals') vitalsBySecond.set(event.t, event);
    }
  }
  return { durationS: recording.durationS, beatsS, alarms, cuffs, vitalsBySecond };
}
