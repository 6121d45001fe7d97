import { join } from 'node:path';
import { openFile } from '../../cli/open-file.ts';
import { saveFiles } from '../../cli/save-files.ts';
import { analyseRecording } from '../../src/core/analyse-recording.ts';
import { SimulatedPatient } from '../../src/hw/simulator/simulated-patient.ts';
import { exportFiles, type ExportFormat } from '../../src/storage/exports/export.ts';
import { madeRecording } from '../support/made-recording.ts';

// One job of the `files` benchmark: `export FOLDER FORMAT HOURS` or `import FILE`.

/** The simulator's samples are repeated after this, so that they take little of the memory that is measured. */
const LOOP_S = 300;

async function exportDay(folder: string, format: ExportFormat, hours: number): Promise<void> {
  const signals = new SimulatedPatient({ seed: 1 })
    .advanceTo(LOOP_S)
    .map(({ channel, samples }) => ({ ...channel, at: (n: number) => samples[n % samples.length] }));
  const recording = madeRecording(signals, 3600 * hours, { synthetic: true, startMs: Date.UTC(2025, 0, 1) });
  const files = await exportFiles(recording, format, 'day', { patientDetails: true });
  await saveFiles(files.map(({ name, bytes }) => ({ path: join(folder, name), bytes })));
}

async function importDay(path: string): Promise<void> {
  let beatCount = 0;
  for await (const { events } of analyseRecording(await openFile(path))) {
    beatCount += events.filter(({ type }) => type === 'beat').length;
  }
  if (beatCount === 0) throw new Error(`${path} came back with no beats.`);
}

const [job, path, format, hours] = process.argv.slice(2);
await (job === 'export' ? exportDay(path, format as ExportFormat, Number(hours)) : importDay(path));
