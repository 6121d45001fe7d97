#!/usr/bin/env node
import manifest from '../package.json' with { type: 'json' };
import { analyze } from './analyze.ts';
import { convert } from './convert.ts';
import { codeOf, CommandError, messageOf, UsageError } from './errors.ts';
import { exitWhenOutputFails, printMessage } from './output.ts';
import { DEFAULT_PORT, serve } from './serve.ts';

const HELP = `Pollex, a vital-signs monitor that is only a web page. Not a medical device.

Usage: pollex [COMMAND] [OPTIONS]

  serve                     Serve the built app on this machine and print its address (the default).
    --port N                ${DEFAULT_PORT} unless given; 0 picks a free port.

  analyze FILE...           Run each recording or capture through a fresh monitor; print JSON lines.
                            A recording is WFDB (.hea), EDF, BDF, a table or .pollex, plain or in gzip or zip.
    --calibrate T:SYS/DIA   Enter a reference pressure at T seconds, such as 60:120/80. May be repeated.
    --device NAME           The files are raw bytes from this device, such as healthypi5. A wrong name lists them all.
    --annotations           Also print the annotations that came with each recording.

  convert IN OUT            Rewrite a recording. OUT's ending picks the format: .edf (EDF+), .hea (WFDB),
                            .csv (waves), .json (FHIR vital signs) or .pollex (exact).
    --vitals                Write a .csv of vital signs, a row a second, in place of waves.
    --no-patient-details    Leave out the patient's name, number and details, and all free text.
    --calibrate T:SYS/DIA   As for analyze, in the formats that hold vital signs.
    --start TIME            When the recording began, such as 2025-03-01T08:00:00Z.

  For a table, with analyze or convert:
    --rate HZ               The sampling rate, if it has no time column.
    --column COLUMN=MEANING What a column holds, such as 2=ecg or 3=cuff,scale=1000. May be repeated.
                            A wrong meaning lists them all.
    --decimal point|comma   The decimal mark, if the numbers do not show it.

  -h, --help                Print this text.
  --version                 Print the version.`;

const COMMANDS = new Map([
  ['serve', serve],
  ['analyze', analyze],
  ['convert', convert],
]);

async function run(args: string[]): Promise<void> {
  if (args[0] === 'help' || args.includes('--help') || args.includes('-h')) return console.log(HELP);
  if (args.includes('--version')) return console.log(manifest.version);
  const [name, ...rest] = args.length === 0 || args[0].startsWith('-') ? ['serve', ...args] : args;
  const command = COMMANDS.get(name);
  if (command) return command(rest);
  throw new UsageError(`Unknown command "${name}". The commands are ${[...COMMANDS.keys()].join(', ')}.`);
}

exitWhenOutputFails();
try {
  await run(process.argv.slice(2));
} catch (error) {
  const isUsage = error instanceof UsageError || codeOf(error)?.startsWith('ERR_PARSE_ARGS');
  if (!isUsage && !(error instanceof CommandError)) throw error;
  printMessage(`pollex: ${messageOf(error).replaceAll('\n', ' ')}`);
  if (isUsage) printMessage('Run "pollex --help" for the commands and their options.');
  process.exitCode = isUsage ? 2 : 1;
}
