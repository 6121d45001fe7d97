import { openAsBlob } from 'node:fs';
import { access, constants, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Recording } from '../src/core/recording.ts';
import { openCapture, openCaptureOf, type OpenCapture } from '../src/hw/capture/open-capture.ts';
import type { Driver } from '../src/hw/driver.ts';
import { closestName } from '../src/storage/formats/file-names.ts';
import { RecordingError } from '../src/storage/formats/recording-error.ts';
import { type OpenOptions, openRecording } from '../src/storage/open-recording.ts';
import { TableQuestion } from '../src/storage/tables/table-question.ts';
import { spill } from './spill.ts';

const ANSWERS = {
  rate: '--rate HZ',
  column: '--column COLUMN=MEANING',
  sensor: '--column COLUMN=only,value=VALUE',
  decimal: '--decimal point or comma',
  file: '',
};

/** Opens a recording on disk, with the files beside it in any letter case. */
export async function openFile(path: string, options?: OpenOptions): Promise<Recording> {
  try {
    return await openRecording(basename(path), (fileName) => findIn(dirname(path), fileName), { spill, ...options });
  } catch (cause) {
    if (!(cause instanceof TableQuestion)) throw cause;
    const answers = [...new Set(cause.questions.map(({ about }) => ANSWERS[about]))].filter(Boolean);
    throw answers.length > 0 ? new RecordingError(`${cause.message} Use ${answers.join(' and ')}.`, { cause }) : cause;
  }
}

/** Opens a recording, or else a capture or a device's raw bytes. With a `driver`, the file is known to be of those. */
export async function openAnyFile(
  path: string,
  driver: Driver | null,
  options?: OpenOptions,
): Promise<Recording | OpenCapture> {
  const find = (): Promise<Blob | null> => findIn(dirname(path), basename(path));
  if (driver) {
    const blob = await find();
    if (!blob) throw new RecordingError(`There is no file called ${basename(path)}.`);
    return openCaptureOf(blob, driver);
  }
  try {
    return await openFile(path, options);
  } catch (notARecording) {
    const blob = await find();
    const capture = blob && (await openCapture(blob));
    if (!capture) throw notARecording;
    return capture;
  }
}

async function findIn(folder: string, fileName: string): Promise<Blob | null> {
  const exact = await blobAt(join(folder, fileName));
  if (exact) return exact;
  const closest = closestName(fileName, await readdir(folder).catch(() => []));
  return closest === undefined ? null : blobAt(join(folder, closest));
}

async function blobAt(path: string): Promise<Blob | null> {
  const entry = await stat(path).catch(() => null);
  if (!entry) return null;
  const name = basename(path);
  if (!entry.isFile()) throw new RecordingError(`${name} is ${entry.isDirectory() ? 'a folder, not' : 'not'} a file.`);
  await access(path, constants.R_OK).catch(() => {
    throw new RecordingError(`There is no permission to read ${name}.`);
  });
  const blob = await openAsBlob(path);
  // Some versions of Node keep the size in 32 bits, and would silently give only part of the file.
  if (blob.size < entry.size) throw new RecordingError(`${name} has ${entry.size} bytes; the limit is 4 GiB.`);
  return blob;
}
