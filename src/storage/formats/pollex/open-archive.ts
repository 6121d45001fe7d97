import type { Recording } from '../../../core/recording.ts';
import { type NamedBlob, readBytes, viewOf } from '../bytes.ts';
import { stemOf } from '../file-names.ts';
import { requireDuration } from '../limits.ts';
import { cutShort, RecordingError } from '../recording-error.ts';
import { FOOTER_BYTES, HEADER_BYTES, manifestSchema, SIGNATURE, VERSION } from './archive-layout.ts';
import { channelsIn, decodeHead, type Head } from './chunk.ts';
import { chartOf } from './chunked-chart.ts';
import { recordingOfChunks } from './chunked-recording.ts';
import { isBodyOf, PREFIX_BYTES, prefixOf } from './frame.ts';
import { unpack } from './plain-data.ts';

/** All heads are held in memory. A month of all channels has under half of this. */
const MAX_HEADS_BYTES = 1 << 28;

/** Each head, and where its body begins. */
type Index = Map<Head, number>;

export async function openArchive(name: string, blob: Blob): Promise<Recording> {
  const file = { name, blob };
  await checkHeader(file);
  const listed = await readIndex(file);
  const index = listed ?? (await walk(file));
  const heads = [...index.keys()];
  if (heads.length === 0) throw new RecordingError(`${name} is cut short or damaged at its very start.`);
  const manifest = unpack(heads[0].facts, manifestSchema);
  requireDuration(manifest.durationS);
  const durationS = listed ? manifest.durationS : Math.min(manifest.durationS, heldS(heads));
  const warnings = listed ? [] : [whatIsMissing(name, durationS, manifest.durationS)];

  async function bodyOf(head: Head): Promise<Uint8Array> {
    const start = index.get(head) ?? 0;
    const body = await readBytes(file, start, start + head.bodyBytes);
    if (isBodyOf(head, body)) return body;
    throw new RecordingError(`${name} is damaged from ${Math.floor(head.firstS)} s to ${Math.ceil(head.lastS)} s.`);
  }

  const facts = { ...manifest, title: manifest.title || stemOf(name), durationS };
  const recording = recordingOfChunks(facts, { heads, warnings, bodyOf });
  const chart = chartOf(heads);
  if (manifest.charted) return { ...recording, chart };
  return manifest.logged ? { ...recording, reports: chart.reports } : recording;
}

async function checkHeader(file: NamedBlob): Promise<void> {
  const header = await readBytes(file, 0, HEADER_BYTES);
  const version = header[SIGNATURE.length];
  if (!version || SIGNATURE.some((byte, n) => byte !== header[n])) {
    throw new RecordingError(`${file.name} is not a Pollex archive.`);
  }
  if (version > VERSION) {
    throw new RecordingError(
      `${file.name} is an archive of version ${version}. Update Pollex, which reads ${VERSION}.`,
    );
  }
}

/** Null unless the index is there, is sound, and accounts for every byte before it. */
async function readIndex(file: NamedBlob): Promise<Index | null> {
  const end = file.blob.size - FOOTER_BYTES;
  const start = viewOf(await readBytes(file, end, file.blob.size)).getFloat64(0, true);
  if (!Number.isInteger(start) || start <= HEADER_BYTES || start >= end || end - start > MAX_HEADS_BYTES) return null;
  const bytes = await readBytes(file, start, end);
  const index: Index = new Map();
  let offset = HEADER_BYTES;
  for (let at = 0; at < bytes.length;) {
    const head = decodeHead(bytes.subarray(at, at + (prefixOf(bytes.subarray(at))?.headBytes ?? 0)));
    if (head?.number !== index.size) return null;
    index.set(head, offset + head.headBytes);
    offset += head.headBytes + head.bodyBytes;
    at += head.headBytes;
  }
  return offset === start ? index : null;
}

/** Finds the chunks one by one, as far as they are whole. */
async function walk(file: NamedBlob): Promise<Index> {
  const index: Index = new Map();
  for (let offset = HEADER_BYTES, headsBytes = 0; ;) {
    const prefix = prefixOf(await readBytes(file, offset, offset + PREFIX_BYTES));
    if (prefix?.number !== index.size) return index;
    const bodyStart = offset + prefix.headBytes;
    if (bodyStart + prefix.bodyBytes > file.blob.size) return index;
    headsBytes += prefix.headBytes;
    if (headsBytes > MAX_HEADS_BYTES) throw new RecordingError(`${file.name} holds too large a chart to open.`);
    const head = decodeHead(await readBytes(file, offset, bodyStart));
    if (!head) return index;
    index.set(head, bodyStart);
    offset = bodyStart + prefix.bodyBytes;
  }
}

/** To the end of the last sample. */
function heldS(heads: readonly Head[]): number {
  const fastestHz = Math.max(1, ...channelsIn(heads[0]).map(({ rateHz }) => rateHz));
  const lastS = heads.reduce((latestS, head) => (head.lastS > latestS ? head.lastS : latestS), -Infinity);
  return Math.max(0, (Math.round(lastS * fastestHz) + 1) / fastestHz);
}

function whatIsMissing(name: string, heldS: number, expectedS: number): string {
  return heldS < expectedS ? cutShort(name, heldS, expectedS) : `${name} has lost its index, but none of its signals.`;
}
