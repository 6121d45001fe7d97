import type { Recording } from '../../../core/recording.ts';
import { baseNameOf, type FindFile, stemOf } from '../file-names.ts';
import { orProblem, RecordingError } from '../recording-error.ts';
import { recordingOf } from '../spans.ts';
import { readHeader } from './header.ts';
import { openSegment } from './segment.ts';

/** Opens the record that a header describes. No samples are read until they are asked for. */
export async function openWfdb(headerName: string, headerBlob: Blob, find: FindFile): Promise<Recording> {
  const header = await readHeader(headerName, headerBlob);
  const name = stemOf(headerName);
  const open = header.segments.length > 0 ? (await import('./multi-segment.ts')).openMultiSegment : openSegment;
  return {
    ...recordingOf(name, await open(name, header, find)),
    ...(header.startMs !== undefined && { startMs: header.startMs }),
    ...(header.isSynthetic && { synthetic: true }),
    annotations: async () => (await import('./annotations.ts')).readAnnotations(name, header, find),
  };
}

/** Leaves out the headers that are only part of another record: its segments, and the trends that MIMIC keeps beside it. */
export async function wholeRecords(headerNames: readonly string[], find: FindFile): Promise<readonly string[]> {
  if (headerNames.length < 2) return headerNames;
  const keyOf = (path: string): string => stemOf(baseNameOf(path)).toLowerCase();
  const parts = new Set<string>();
  for (const name of headerNames) {
    const blob = await find(name);
    const header = blob && (await orProblem(() => readHeader(name, blob)));
    if (!header || header instanceof RecordingError || header.segments.length === 0) continue;
    for (const segment of header.segments) parts.add(baseNameOf(segment.name).toLowerCase());
    parts.add(`${keyOf(name)}n`);
  }
  const wholes = headerNames.filter((name) => !parts.has(keyOf(name)));
  return wholes.length > 0 ? wholes : headerNames;
}
