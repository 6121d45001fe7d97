import { readdir, readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { baseNameOf, closestName, endingOf, withoutGzip } from '../src/storage/formats/file-names.ts';
import { orProblem, RecordingError } from '../src/storage/formats/recording-error.ts';
import { type Header, readHeader } from '../src/storage/formats/wfdb/header.ts';

/** The files that a recording is read from: its own, and those that a WFDB header names, with its segments' too. */
export async function inputPathsOf(path: string): Promise<string[]> {
  if (endingOf(withoutGzip(path)) !== '.hea') return [path];
  const folder = dirname(path);
  const present = await readdir(folder);
  const found = (name: string): string => closestName(name, present) ?? closestName(`${name}.gz`, present) ?? name;
  const names = new Set([found(basename(path))]);
  // The loop also visits the names that it adds.
  for (const name of names) {
    const isHeader = present.includes(name) && endingOf(withoutGzip(name)) === '.hea';
    const header = isHeader ? await headerAt(join(folder, name)) : null;
    for (const { fileName } of header?.signals ?? []) names.add(found(fileName)).add(found(baseNameOf(fileName)));
    for (const segment of header?.segments ?? []) names.add(found(`${baseNameOf(segment.name)}.hea`));
  }
  return [...names].map((name) => join(folder, name));
}

async function headerAt(path: string): Promise<Header | null> {
  const bytes = await readFile(path);
  const isPacked = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const header = await orProblem(() => readHeader(path, new Blob([isPacked ? gunzipSync(bytes) : bytes])));
  return header instanceof RecordingError ? null : header;
}
