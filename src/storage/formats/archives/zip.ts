import { Inflate } from 'fflate';
import type { NamedBlob } from '../bytes.ts';
import { RecordingError } from '../recording-error.ts';
import { endsEarly, failedChecksum, feed, requireRoom, Unpacked, type Unpacking } from './unpacked.ts';
import { dataByteOf, type Entry, readEntries } from './zip-entries.ts';

const METHOD = { stored: 0, deflated: 8 };

/** The files of a zip archive, by their paths. Each is unpacked when it is first asked for, and never to its own path. */
export async function openZip(archive: NamedBlob, unpacking: Unpacking): Promise<Map<string, () => Promise<Blob>>> {
  const files = (await readEntries(archive)).filter(({ path }) => !/[/\\]$/.test(path));
  return new Map(
    files.map((entry) => {
      let blob: Promise<Blob> | undefined;
      return [entry.path, () => (blob ??= unpack(archive, entry, unpacking))];
    }),
  );
}

async function unpack(archive: NamedBlob, entry: Entry, unpacking: Unpacking): Promise<Blob> {
  const name = `${entry.path} in ${archive.name}`;
  if (entry.isEncrypted) throw new RecordingError(`${name} needs a password. Unpack it first.`);
  if (!Object.values(METHOD).includes(entry.method)) {
    throw new RecordingError(`${name} is packed by method ${entry.method}, which is not supported. Unpack it first.`);
  }
  requireRoom(unpacking, name, Math.min(entry.size, unpacking.enoughBytes ?? Infinity));
  const start = await dataByteOf(archive, entry.headerByte);
  if (start === null) throw new RecordingError(`${name} is damaged: it is not where the archive says.`);
  const packed = archive.blob.slice(start, Math.min(start + entry.packedBytes, archive.blob.size));

  const unpacked = new Unpacked(name, unpacking);
  const add = (bytes: Uint8Array): void => {
    if (unpacked.size + bytes.length > entry.size)
      throw new RecordingError(`${name} is damaged: it is larger than it says.`);
    unpacked.add(bytes);
  };
  const stream = entry.method === METHOD.deflated ? new Inflate(add) : { push: add };
  const isWhole = await feed({ name, blob: packed }, unpacking, (piece) => {
    if (unpacked.size < entry.size) stream.push(piece);
    return unpacked.makeRoom();
  });
  if (packed.size < entry.packedBytes) unpacking.warnings.push(endsEarly(name));
  else if (isWhole && unpacked.takeChecksum() !== entry.checksum) throw failedChecksum(name);
  return unpacked.toBlob();
}
