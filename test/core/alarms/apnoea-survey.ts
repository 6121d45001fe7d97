// Prints how long `apnoea` takes to come on in synthetic patients who stop breathing for 160 s.
import { monitored, simulate } from '../../support/monitored.ts';

const STOP_S = 120;
const SCRIPT = [
  { t: STOP_S, change: { breathsPerMin: 0 } },
  { t: STOP_S + 160, change: { breathsPerMin: 14 } },
];
const PLETH = ['red', 'ir', 'ambient'];
const SENSORS = { ECG: ['ecg'], pleth: PLETH, both: ['ecg', ...PLETH] };
const PATIENTS = [
  {},
  { breathsPerMin: 8, heartRatePerMin: 55 },
  { breathsPerMin: 24, heartRatePerMin: 100 },
  { rhythm: 'atrial-fibrillation' },
  { rhythm: 'premature-ventricular' },
  { sensorNoise: 10 },
];

let seed = 100;
for (const [name, roles] of Object.entries(SENSORS)) {
  for (const physiology of PATIENTS) {
    const delays = [seed++, seed++].map((seed) => {
      const alarms = monitored(simulate(340, { roles, seed, physiology, script: SCRIPT })).ofType('alarm');
      const alarm = alarms.find(({ id }) => id === 'apnoea');
      return alarm ? `${alarm.t - STOP_S} s` : 'missed';
    });
    console.log(`${name}, ${JSON.stringify(physiology)}: ${delays.join(', ')}`);
  }
}
