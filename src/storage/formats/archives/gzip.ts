import { Gunzip, gzipSync } from 'fflate';
import { type NamedBlob, readBytes, viewOf } from '../bytes.ts';
import { endsEarly, failedChecksum, feed, Unpacked, type Unpacking } from './unpacked.ts';

/** A gzip file is one or more members, each ending in its checksum and size. */
const TRAILER_BYTES = 8;

export async function gunzip(file: NamedBlob, unpacking: Unpacking): Promise<Blob> {
  // Browsers may unpack a download and keep its name.
  const [first, second] = await readBytes(file, 0, 2);
  if (first !== 0x1f || second !== 0x8b) return file.blob;

  const unpacked = new Unpacked(file.name, unpacking);
  const members: { endByte: number; checksum: number }[] = [];
  const stream = new Gunzip((bytes) => unpacked.add(bytes));
  stream.onmember = (endByte) => members.push({ endByte, checksum: unpacked.takeChecksum() });
  const isWhole = await feed(file, unpacking, (piece) => {
    stream.push(piece);
    return unpacked.makeRoom();
  });
  if (!isWhole) return unpacked.toBlob();
  endLastMember(stream);

  for (const { endByte, checksum } of members.filter((member) => member.endByte <= file.blob.size)) {
    const trailer = viewOf(await readBytes(file, endByte - TRAILER_BYTES, endByte));
    if (trailer.getUint32(0, true) !== checksum) throw failedChecksum(file.name);
  }
  if (members.at(-1)?.endByte !== file.blob.size) unpacking.warnings.push(endsEarly(file.name));
  return unpacked.toBlob();
}

/** fflate reports the end of a member only when another begins, so it is given an empty one. */
function endLastMember(stream: Gunzip): void {
  stream.ondata = () => {};
  try {
    stream.push(gzipSync(new Uint8Array(0)));
  } catch {
    // The file was cut short, and no end is reported.
  }
}
