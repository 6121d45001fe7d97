import { parseArgs } from 'node:util';
import { median } from '../../src/core/dsp/statistics.ts';
import { drill, isTooMuch, MAX_LOSS_S } from './drill.ts';

const { values } = parseArgs({ options: { kills: { type: 'string', default: '50' } } });
const kills = Number(values.kills);
if (!Number.isInteger(kills) || kills < 1) throw new RangeError(`--kills must be a count, and not "${values.kills}".`);

// Chromium is in a process group of its own, so an exit at Ctrl-C would leave it running.
const interrupted = new AbortController();
process.once('SIGINT', () => interrupted.abort());
const onKill = (number) => console.error(`Killed ${number} of ${kills}`);
const { losses, corruptedAfter } = await drill(kills, onKill, interrupted.signal);
for (const [index, { wavesS, rows }] of losses.entries()) {
  const corrupted = index + 1 === corruptedAfter ? ', with IndexedDB then corrupted' : '';
  console.log(`Kill ${index + 1}: lost ${wavesS.toFixed(2)} s of waves and ${rows} s of numbers${corrupted}`);
}
const lostS = losses.map(({ wavesS }) => wavesS);
const failures = losses.filter(isTooMuch).length;
console.log(`Waves lost: median ${median(lostS).toFixed(2)} s, most ${Math.max(...lostS).toFixed(2)} s.`);
console.log(`${failures} of ${losses.length} kills lost more than ${MAX_LOSS_S} s.`);
process.exitCode = failures > 0 ? 1 : 0;
