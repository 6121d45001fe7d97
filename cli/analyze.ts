import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { analyseRecording } from '../src/core/analyse-recording.ts';
import type { ReferenceReading } from '../src/core/pressure/reference-reading.ts';
import type { Recording } from '../src/core/recording.ts';
import type { Driver } from '../src/hw/driver.ts';
import { DRIVERS } from '../src/hw/drivers/index.ts';
import { driverNamed } from '../src/hw/hub/hub.ts';
import type { TableMapping } from '../src/storage/tables/mapping.ts';
import { messageOf, UsageError } from './errors.ts';
import { eventsJson, recordJson } from './event-json.ts';
import { openAnyFile } from './open-file.ts';
import { printJsonLines, printMessage } from './output.ts';
import { parseReading, warningsOfLate } from './reading-option.ts';
import { runCapture } from './run-monitor.ts';
import { TABLE_OPTIONS, tableMappingOf } from './table-options.ts';

/** A third of a batch's time goes on compiling. With a third of V8's usual budget, the whole is about a tenth quicker. */
const LESS_INLINING = '--max-inlined-bytecode-size-cumulative=300';

interface Options {
  readonly driver: Driver | null;
  readonly readings: readonly ReferenceReading[];
  readonly withAnnotations: boolean;
  readonly table: TableMapping;
}

/** A file that fails costs one line and the exit status; the others still run. */
export async function analyze(args: string[]): Promise<void> {
  const options = {
    calibrate: { type: 'string', multiple: true },
    device: { type: 'string' },
    annotations: { type: 'boolean' },
    ...TABLE_OPTIONS,
  } as const;
  const { values, positionals: files } = parseArgs({ args, options, allowPositionals: true });
  const readings = (values.calibrate ?? []).map(parseReading).sort((a, b) => a.t - b.t);
  const driver = values.device === undefined ? null : parseDevice(values.device);
  const table = tableMappingOf(values);
  if (files.length === 0) throw new UsageError('analyze needs at least one file, such as record.hea.');
  setFlagsFromString(LESS_INLINING);
  for (const file of files) {
    try {
      await analyzeFile(file, { driver, readings, table, withAnnotations: values.annotations ?? false });
    } catch (error) {
      printMessage(`${file}: ${messageOf(error)}`);
      process.exitCode = 1;
    }
  }
}

async function analyzeFile(file: string, { driver, readings, table, withAnnotations }: Options): Promise<void> {
  const recording = await openAnyFile(file, driver, { table });
  const unused = warningsOfLate(readings, recording.durationS);
  for (const warning of [...recording.warnings, ...unused]) printMessage(`${file}: warning: ${warning}`);
  await printJsonLines([recordJson(file, recording)]);
  if (withAnnotations && 'read' in recording) await printAnnotations(recording);
  if ('play' in recording)
    for (const events of runCapture(recording, readings)) await printJsonLines(eventsJson(events));
  else
    for await (const { events } of analyseRecording(recording, { readings })) await printJsonLines(eventsJson(events));
}

async function printAnnotations(recording: Recording): Promise<void> {
  for (const { timeS, ...rest } of (await recording.annotations?.()) ?? []) {
    await printJsonLines([{ type: 'annotation', t: Number(timeS.toFixed(3)), ...rest }]);
  }
}

function parseDevice(name: string): Driver {
  try {
    return driverNamed(name.trim(), DRIVERS);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}
