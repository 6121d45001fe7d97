import { pollex } from '../hw/drivers/pollex.ts';
import { Hub } from '../hw/hub/hub.ts';
import { DEMOS, type Demo } from '../hw/simulator/demos.ts';
import { SimulatedFirmware } from '../hw/simulator/firmware.ts';
import { SimulatedPatient } from '../hw/simulator/simulated-patient.ts';
import { CuffLoop } from './cuff-loop.ts';
import type { Source } from './source.ts';

const DRIVER = { ...pollex, title: 'Simulator' };
const KIND = { transport: 'serial', baudRate: 115_200 } as const;
/** A device describes itself with its first samples. */
const FIRST_BYTES_S = 1e-4;

/** From a `startS` the patient's story begins again, with none of the past that the demo would give them. */
export function demoSource(name: string, startS?: number): Source {
  const demo = DEMOS.find((candidate) => candidate.name === name);
  if (!demo) throw new Error(`There is no demo called "${name}". Try ${DEMOS.map((known) => known.name).join(', ')}.`);
  const played = startS === undefined ? demo : { ...demo, warmUpS: 0, readings: [], fastForward: undefined };
  return simulatedSource(played, new SimulatedPatient(demo), startS);
}

/** The patient wears a transceiver, which is read and commanded in bytes like a real one. */
export function simulatedSource(demo: Demo, patient: SimulatedPatient, startS = 0): Source {
  const firmware = new SimulatedFirmware(patient);
  const hub = new Hub([DRIVER], { timing: 'device', write: ({ bytes }) => firmware.write(bytes) });
  const [link, endpoint] = ['simulator', 'serial'];
  hub.feed({ type: 'opened', link, atS: startS, kind: KIND, driver: DRIVER.name, endpoints: [endpoint] });

  function carryTo(atS: number): void {
    const bytes = firmware.advanceTo(atS - startS);
    if (bytes.length > 0) hub.feed({ type: 'bytes', link, atS, endpoint, bytes });
  }

  carryTo(startS + FIRST_BYTES_S);
  const cuff = new CuffLoop(hub, 'simulated');
  cuff.observe([], startS);
  const { title, details, warmUpS, readings, fastForward } = demo;
  const channels = hub.devices.flatMap((device) => device.channels.list);
  return {
    info: { kind: 'demo', title, channels, durationS: null, warnings: [], patient: details },
    startS,
    warmUpS,
    readings,
    hub,
    cuff,
    simulation: patient,
    firmware,
    fastForward,
    begin: () => hub.restate(),
    async read(_fromS, toS) {
      carryTo(toS);
      return hub.take(toS);
    },
  };
}
