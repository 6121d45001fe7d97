import { baseNameOf, type FindFile } from '../file-names.ts';
import { requireDuration } from '../limits.ts';
import { cutShort, orProblem, RecordingError } from '../recording-error.ts';
import type { StoredSamples } from '../spans.ts';
import { DataFile } from './data-file.ts';
import type { SampleFormat } from './frame-store.ts';
import type { Header, SignalSpec } from './header.ts';
import { SAMPLE_FORMATS } from './sample-formats.ts';
import { labelOf, storedSignal } from './signals.ts';

interface FileSpec {
  readonly name: string;
  readonly format: SampleFormat;
  readonly specs: readonly SignalSpec[];
}

/** Opens an ordinary record, which may also be one segment of a longer one. */
export async function openSegment(recordName: string, header: Header, find: FindFile): Promise<StoredSamples> {
  const warnings: string[] = [];
  const files: DataFile[] = [];
  const problems: RecordingError[] = [];
  for (const { name, blob, format, specs } of await findAll(supportedFiles(header, warnings), find)) {
    const store = await orProblem(() => format({ name, blob }, specs));
    if (store instanceof RecordingError) {
      problems.push(store);
      warnings.push(`${store.message} ${leftOut(specs, header)}`);
    } else {
      files.push(
        new DataFile(
          name,
          store,
          specs.map((spec) => storedSignal(spec, header, recordName, warnings)),
        ),
      );
    }
  }
  if (files.length === 0) throw problems[0];
  return {
    durationS: playableFrames(header, files, warnings) / header.frameRateHz,
    channels: files.flatMap((file) => file.signals.map((signal) => signal.channel)),
    warnings,
    async fill(spans) {
      const left = [...spans];
      await Promise.all(files.map((file) => file.fill(left.splice(0, file.signals.length))));
    },
  };
}

function supportedFiles(header: Header, warnings: string[]): FileSpec[] {
  const files: FileSpec[] = [];
  const unsupported: string[] = [];
  for (const fileName of new Set(header.signals.map((spec) => spec.fileName))) {
    const specs = header.signals.filter((spec) => spec.fileName === fileName);
    if (specs.some((spec) => spec.format !== specs[0].format)) {
      throw new RecordingError(`The header gives different formats to the signals in ${fileName}.`);
    }
    const format = SAMPLE_FORMATS.get(specs[0].format);
    if (format) {
      // A header may carry folders from the machine that wrote it. Only files beside it are ever opened.
      files.push({ name: baseNameOf(fileName), format, specs });
    } else {
      const problem = `${fileName} is in format ${specs[0].format}, which is not supported`;
      unsupported.push(problem);
      warnings.push(`${problem}. ${leftOut(specs, header)}`);
    }
  }
  if (files.length > 0) return files;
  if (header.signals.every(({ fileName }) => fileName === '~')) {
    throw new RecordingError('This header names no samples. If it is a layout, open the header of the whole record.');
  }
  throw new RecordingError(`${unsupported[0]}. The supported formats are ${[...SAMPLE_FORMATS.keys()].join(', ')}.`);
}

function leftOut(specs: readonly SignalSpec[], header: Header): string {
  return `Left out: ${specs.map((spec) => labelOf(spec, header)).join(', ')}.`;
}

async function findAll(files: readonly FileSpec[], find: FindFile): Promise<(FileSpec & { blob: Blob })[]> {
  const found = [];
  const missing: string[] = [];
  for (const file of files) {
    const blob = await find(file.name);
    if (blob) found.push({ ...file, blob });
    else missing.push(file.name);
  }
  if (missing.length === 0) return found;
  const subject = missing.length === 1 ? `file ${missing[0]} is` : `files ${missing.join(', ')} are`;
  throw new RecordingError(`The data ${subject} missing. A record needs its header and its data together.`);
}

/** A record plays for as long as its header says, or until the last of its data runs out. */
function playableFrames({ frameCount, frameRateHz }: Header, files: readonly DataFile[], warnings: string[]): number {
  const longest = Math.max(...files.map((file) => file.frameCount));
  if (longest === 0) throw new RecordingError(`The data file ${files[0].name} holds no samples.`);
  const expected = frameCount ?? longest;
  requireDuration(expected / frameRateHz);
  for (const file of files.filter((each) => each.frameCount < expected)) {
    warnings.push(cutShort(file.name, file.frameCount / frameRateHz, expected / frameRateHz));
  }
  return Math.min(expected, longest);
}
