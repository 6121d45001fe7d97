import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { messageOf } from '../../cli/errors.ts';
import { exitWhenOutputFails } from '../../cli/output.ts';
import type { Benchmark } from './benchmark.ts';
import { BENCHMARKS } from './benchmarks/index.ts';

const QUICK = BENCHMARKS.filter(({ long }) => !long);
const namesOf = (benchmarks: readonly Benchmark[]): string => benchmarks.map(({ name }) => name).join(', ');

const USAGE = `Usage: npm run bench -- [NAME...] [--records FOLDER]

Measures speed on synthetic input, and on the WFDB records in FOLDER if it is given.
With no NAME it runs ${namesOf(QUICK)}.
These take minutes, and run only when named: ${namesOf(BENCHMARKS.filter(({ long }) => long))}.`;

function benchmarkNamed(name: string): Benchmark {
  const benchmark = BENCHMARKS.find((each) => each.name === name);
  if (!benchmark) throw new Error(`There is no benchmark called ${name}.\n\n${USAGE}`);
  return benchmark;
}

async function main(): Promise<void> {
  const options = { records: { type: 'string' }, help: { type: 'boolean', short: 'h' } } as const;
  const { values, positionals: names } = parseArgs({ options, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  const chosen = names.length === 0 ? QUICK : names.map(benchmarkNamed);
  console.log(`${cpus().at(0)?.model ?? 'Unknown CPU'}, Node ${process.version}; speeds are per second of CPU time`);
  for (const benchmark of chosen) {
    console.log(benchmark.name);
    for await (const result of benchmark.run(values.records)) {
      if ('json' in result) {
        console.log(JSON.stringify(result.json));
        continue;
      }
      const { label, value, unit, target, limit } = result;
      const wanted =
        target === undefined ? (limit === undefined ? '' : ` (at most ${limit})`) : ` (at least ${target})`;
      const verdict = wanted && (value >= (target ?? -Infinity) && value <= (limit ?? Infinity) ? 'ok' : 'SHORT');
      console.log(`  ${verdict.padEnd(6)}${label}: ${Number(value.toPrecision(3))} ${unit}${wanted}`);
      if (verdict === 'SHORT') process.exitCode = 1;
    }
  }
}

exitWhenOutputFails();
await main().catch((error) => {
  console.error(messageOf(error));
  process.exitCode = 2;
});
