import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SimulatedPatient } from '../../src/hw/simulator/simulated-patient.ts';
import { scratchFolder } from '../cli/support.ts';
import { writeWfdb } from '../support/write-wfdb.ts';

const LOOP_S = 300;

/** A WFDB record of all the simulated patient's channels: five minutes, repeated. Gives its header and its data file. */
export function longRecord(hours: number, seed = 1): [header: string, data: string] {
  const signals = new SimulatedPatient({ seed })
    .advanceTo(LOOP_S)
    .map(({ channel, samples }) => ({ ...channel, samples }));
  const { header, data } = writeWfdb('long', signals);
  const loops = Math.ceil((3600 * hours) / LOOP_S);
  const folder = scratchFolder();
  const [headerPath, dataPath] = [join(folder, 'long.hea'), join(folder, 'long.dat')];
  // The first line ends with the number of frames.
  writeFileSync(
    headerPath,
    header.replace(/\d+\n/, (frames) => `${loops * Number(frames)}\n`),
  );
  for (let loop = 0; loop < loops; loop++) appendFileSync(dataPath, data);
  return [headerPath, dataPath];
}
