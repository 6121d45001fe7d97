import { Zip, ZipDeflate } from 'fflate';
import type { Progress } from '../core/progress.ts';
import type { ChartedRecording } from '../core/recording.ts';
import { exportFiles, type ExportedFile, type ExportFormat } from '../storage/exports/export.ts';
import { downloadsFolder, sweepDownloads } from './library-downloads.ts';
import type { Exported, ExportRequest } from './library-protocol.ts';
import { openStored } from './library-recordings.ts';

/** It has no title and no date either, since those can tell who it was. */
const ANONYMOUS_STEM = 'recording';
const MAX_STEM_LENGTH = 40;
/** A zip's sizes have 32 bits, and fflate writes no longer ones. */
const MAX_ZIP_BYTES = 2 ** 32 - 2 ** 20;
/** The name is wanted before any work is done, for the browser's save dialog. */
const ENDINGS: Readonly<Record<ExportFormat, string>> = {
  edf: '.edf',
  wfdb: '.zip',
  'waves-csv': '-waves.csv',
  'vitals-csv': '-vitals.csv',
  fhir: '.json',
  pollex: '.pollex',
};

export async function exportName({ id, format, patientDetails }: ExportRequest): Promise<string> {
  return (patientDetails ? await namedStem(await openStored(id)) : ANONYMOUS_STEM) + ENDINGS[format];
}

/** Streams to `target`, or else to a temporary file. If it fails or is cancelled, no part of a file is left. */
export async function exportTo(
  target: FileSystemFileHandle | null,
  { id, format, patientDetails }: ExportRequest,
  progress: Progress,
): Promise<Exported> {
  const recording = await openStored(id);
  const stem = patientDetails ? await namedStem(recording) : ANONYMOUS_STEM;
  const warnings = new Set<string>();
  const warn = (warning: string): void => void warnings.add(warning);
  const files = await exportFiles(recording, format, stem, { patientDetails, progress, warn });
  const bytes = files.length === 1 ? files[0].bytes : zipped(files);
  const file = await (target ? writeChosen(target, bytes) : writeTemporary(bytes));
  const name = target?.name ?? stem + ENDINGS[format];
  return { download: target ? null : file, name, sizeBytes: file.size, warnings: [...warnings] };
}

/** Plain letters and digits, which every file system and WFDB accept. */
async function namedStem({ name, chart }: ChartedRecording): Promise<string> {
  const { identity } = (await chart.marks()).findLast((mark) => mark.type === 'patient') ?? {};
  const plain = (text: string): string[] | null =>
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[a-z\d]+/gi);
  const words = plain(`${identity?.name ?? ''} ${identity?.id ?? ''}`) ?? plain(name);
  return words?.join('_').slice(0, MAX_STEM_LENGTH) ?? ANONYMOUS_STEM;
}

async function* zipped(files: readonly ExportedFile[]): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  let totalBytes = 0;
  for (const { name, bytes } of files) {
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    for await (const chunk of bytes) {
      totalBytes += chunk.length;
      if (totalBytes > MAX_ZIP_BYTES) throw new Error('It is over 4 GB, too much for a zip. Choose another format.');
      entry.push(chunk);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}

async function writeChosen(target: FileSystemFileHandle, bytes: AsyncIterable<Uint8Array>): Promise<File> {
  const stream = await target.createWritable();
  try {
    for await (const chunk of bytes) await stream.write(chunk as Uint8Array<ArrayBuffer>);
    await stream.close();
  } catch (error) {
    await stream.abort();
    throw error;
  }
  return target.getFile();
}

/** Through an access handle, since not every browser that lacks a picker has writable streams. */
async function writeTemporary(bytes: AsyncIterable<Uint8Array>): Promise<File> {
  await sweepDownloads();
  const folder = await downloadsFolder();
  const handle = await folder.getFileHandle(crypto.randomUUID(), { create: true });
  const access = await handle.createSyncAccessHandle();
  try {
    for await (const chunk of bytes) {
      if (access.write(chunk) !== chunk.length) throw new Error('There is no room left for the file.');
    }
    access.close();
  } catch (error) {
    access.close();
    await folder.removeEntry(handle.name);
    throw error;
  }
  return handle.getFile();
}
