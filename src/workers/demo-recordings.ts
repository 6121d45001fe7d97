import { DEFAULT_SETTINGS } from '../core/settings.ts';
import type { SampleBlock } from '../core/signals.ts';
import { SimulatedPatient } from '../hw/simulator/simulated-patient.ts';
import type { Addition, Library } from '../storage/library/library.ts';
import type { DemoRecording } from './demo-catalogue.ts';
import { simulatedSource } from './demo-source.ts';
import { played } from './library-additions.ts';
import { fill } from './library-fill.ts';

export async function makeDemoRecording(library: Library, recording: DemoRecording): Promise<void> {
  const { id, demo } = recording;
  await fill(
    library,
    { id, title: demo.title, origin: 'demo', synthetic: true, startMs: null },
    demoAdditions(recording),
  );
}

/** The same every time: it has the default limits, whatever the user's are. */
export async function* demoAdditions({ demo, durationS, arterialLine }: DemoRecording): AsyncGenerator<Addition> {
  const patient = new SimulatedPatient(demo);
  // The line goes straight into the recording, so the monitor cannot read the truth from it.
  const arterial: SampleBlock[] = [];
  const line = arterialLine ? [patient.insertArterialLine((block) => arterial.push(block))] : [];
  for await (const addition of played(simulatedSource(demo, patient), durationS, DEFAULT_SETTINGS)) {
    const { channels, blocks = [] } = addition;
    yield { ...addition, channels: channels && [...channels, ...line], blocks: [...blocks, ...arterial.splice(0)] };
  }
}
