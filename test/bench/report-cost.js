import { existsSync, readFileSync, writeSync } from 'node:fs';
import process from 'node:process';

const STATUS = '/proc/self/status';

process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  // On Linux, maxRSS is never less than the parent's memory at the fork.
  const peakKib = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : maxRSS;
  writeSync(3, JSON.stringify({ peakMb: (peakKib * 1024) / 1e6, cpuS: (userCPUTime + systemCPUTime) / 1e6 }));
});
