import { longWatch } from '../support/long-watch.ts';
import { DAY_S, eventfulDay } from '../support/ward-day.ts';

// The `endurance` benchmark's process, which needs --expose-gc. Its argument is the number of hours.

const HOUR_S = 3600;
/** No emergency of the day falls at this time of the hour. */
const PULL_S = 58 * 60;

function keptMb(): number {
  // Array buffers are counted off only by the collection after the one that finds them dead.
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

const hourCount = Number(process.argv[2]);
const days = Array.from({ length: Math.ceil(hourCount / 24) }, (_, day) => day * DAY_S);
const script = days.flatMap((fromS) => eventfulDay(1).script.map((step) => ({ ...step, t: fromS + step.t })));
const watch = longWatch({ script });
const hours = [];
for (let hour = 0; hour < hourCount; hour++) {
  const before = process.cpuUsage();
  await watch.runTo(hour * HOUR_S + PULL_S);
  const offS = await watch.pullLeads();
  await watch.runTo((hour + 1) * HOUR_S);
  hours.push({ offS, cpuS: process.cpuUsage(before).user / 1e6, keptMb: keptMb() });
}
await watch.close();
console.log(JSON.stringify({ hours, ...watch.stored }));
