import type { Progress } from '../core/progress.ts';
import type { Recording } from '../core/recording.ts';
import type { Spill, Unpacking } from './formats/archives/unpacked.ts';
import type { NamedBlob } from './formats/bytes.ts';
import { baseNameOf, closestName, endingOf, type FindFile, stemOf, withoutGzip } from './formats/file-names.ts';
import { listed, RecordingError } from './formats/recording-error.ts';
import { openWfdb, wholeRecords } from './formats/wfdb/open-wfdb.ts';
import type { TableMapping } from './tables/mapping.ts';

export interface OpenOptions {
  /** What the user has said of a table. Other kinds of file ignore it. */
  readonly table?: TableMapping;
  /** Runs from 0 to 1 for each file that is unpacked, and again while a table is indexed. */
  readonly progress?: Progress;
  /** Keeps what gzip and zip unpack to out of memory. */
  readonly spill?: Spill;
}

/** Files by their paths. Those in an archive cost time and room, so none is fetched until it is needed. */
type Files = ReadonlyMap<string, () => Promise<Blob>>;

interface Kind {
  /** Of the file that stands for the recording. */
  readonly endings: readonly string[];
  /** Null for an archive of other files. */
  readonly open: ((file: NamedBlob, find: FindFile, options: OpenOptions) => Promise<Recording>) | null;
}

/** The file that stands for a recording, and the way to it and to any others that it names. */
interface Main {
  readonly kind: Kind;
  readonly name: string;
  readonly find: FindFile;
}

const WFDB: Kind = { endings: ['.hea'], open: ({ name, blob }, find) => openWfdb(name, blob, find) };
const EDF: Kind = {
  endings: ['.edf', '.bdf', '.rec'],
  open: async ({ name, blob }) => (await import('./formats/edf/open-edf.ts')).openEdf(name, blob),
};
const POLLEX: Kind = {
  endings: ['.pollex'],
  open: async ({ name, blob }) => (await import('./formats/pollex/open-archive.ts')).openArchive(name, blob),
};
const TABLE: Kind = {
  endings: ['.csv', '.tsv'],
  open: async (file, _, { table, progress }) =>
    (await import('./tables/open-table.ts')).openTable(file, table, progress),
};
/** A text file beside anything else is more likely its notes. */
const TEXT: Kind = { ...TABLE, endings: ['.txt', '.tab', '.log'] };
const ZIP: Kind = { endings: ['.zip'], open: null };
/** Among files of several kinds, the first kind counts. */
const KINDS = [WFDB, EDF, POLLEX, TABLE, ZIP, TEXT];
const WFDB_DATA_ENDINGS = ['.dat', '.mat'];

/** Opens the recording whose main file is called `name`. `find` gives that file, and any others that it names. */
export async function openRecording(name: string, find: FindFile, options: OpenOptions = {}): Promise<Recording> {
  const unpacking: Unpacking = { unpackedBytes: 0, warnings: [], progress: options.progress, spill: options.spill };
  if (!(await find(name))) throw new RecordingError(`There is no file called ${name}.`);
  const kind = KINDS.find((each) => isOfKind(name, each));
  if (!kind) throw cannotOpen([name]);
  return openMain({ kind, name, find: throughGzip(find, unpacking) }, unpacking, options);
}

/** Opens the one recording among the files that a user picked or dropped. Files that it does not need are ignored. */
export async function openRecordingFromFiles(files: readonly File[], options: OpenOptions = {}): Promise<Recording> {
  const unpacking: Unpacking = { unpackedBytes: 0, warnings: [], progress: options.progress, spill: options.spill };
  return openMain(await mainAmong(byName(files), KINDS, unpacking), unpacking, options);
}

/** The table that these files would open as, or null. Of a packed one, little more than `enoughBytes` is unpacked. */
export async function startOfTableAmong(files: readonly File[], enoughBytes: number): Promise<NamedBlob | null> {
  const unpacking: Unpacking = { unpackedBytes: 0, warnings: [], enoughBytes };
  const main = await outOfZip(await mainAmong(byName(files), KINDS, unpacking), unpacking);
  return main.kind.open === TABLE.open ? fileOf(main) : null;
}

function byName(files: readonly File[]): Files {
  return new Map(files.map((file) => [file.name, async () => file]));
}

async function openMain(outer: Main, unpacking: Unpacking, options: OpenOptions): Promise<Recording> {
  const main = await outOfZip(outer, unpacking);
  if (!main.kind.open) throw cannotOpen([main.name]);
  const recording = await main.kind.open(await fileOf(main), main.find, options);
  return { ...recording, warnings: [...unpacking.warnings, ...recording.warnings] };
}

async function outOfZip(main: Main, unpacking: Unpacking): Promise<Main> {
  if (main.kind !== ZIP) return main;
  const files = await (await import('./formats/archives/zip.ts')).openZip(await fileOf(main), unpacking);
  const kinds = KINDS.filter((kind) => kind !== ZIP);
  return mainAmong(files, kinds, unpacking);
}

async function mainAmong(files: Files, kinds: readonly Kind[], unpacking: Unpacking): Promise<Main> {
  // macOS leaves a "._" twin beside each file that it copies to a memory stick or an archive.
  const paths = [...files.keys()].filter((path) => !baseNameOf(path).startsWith('._'));
  const kind = kinds.find((each) => paths.some((path) => isOfKind(path, each)));
  if (!kind) throw cannotOpen(paths);
  const find = throughGzip(async (wanted) => files.get(closestName(wanted, paths) ?? wanted)?.() ?? null, unpacking);
  const candidates = [...new Set(paths.filter((path) => isOfKind(path, kind)).map(withoutGzip))];
  const mains = kind === WFDB ? await wholeRecords(candidates, find) : candidates;
  if (mains.length > 1) {
    throw new RecordingError(`These are ${mains.length} records (${listed(mains)}). Open one at a time.`);
  }
  const name = baseNameOf(mains[0]);
  const folder = mains[0].slice(0, -name.length);
  return { kind, name, find: (wanted) => find(folder + wanted) };
}

async function fileOf({ name, find }: Main): Promise<NamedBlob> {
  const blob = await find(name);
  if (!blob) throw new RecordingError(`There is no file called ${name}.`);
  return { name: withoutGzip(name), blob };
}

/** A file that is not there may be there with .gz after its name. Each is unpacked once. */
function throughGzip(find: FindFile, unpacking: Unpacking): FindFile {
  const unpacked = new Map<string, Promise<Blob | null>>();
  async function unpack(name: string): Promise<Blob | null> {
    const blob = await find(name);
    return blob && (await import('./formats/archives/gzip.ts')).gunzip({ name, blob }, unpacking);
  }
  return async (wanted) => {
    const isPacked = wanted !== withoutGzip(wanted);
    const plain = isPacked ? null : await find(wanted);
    if (plain) return plain;
    const name = isPacked ? wanted : `${wanted}.gz`;
    const blob = unpacked.get(name) ?? unpack(name);
    unpacked.set(name, blob);
    return blob;
  };
}

function isOfKind(name: string, { endings }: Kind): boolean {
  return endings.includes(endingOf(withoutGzip(name)));
}

function cannotOpen(names: readonly string[]): RecordingError {
  const data = names.map(withoutGzip).find((name) => WFDB_DATA_ENDINGS.includes(endingOf(name)));
  if (data) return new RecordingError(`${data} holds only samples. Open its header, ${stemOf(data)}.hea, with it.`);
  const problem = names.length === 0 ? 'No file was chosen' : `Pollex cannot open this kind of file (${listed(names)})`;
  const kinds =
    'a WFDB record (a .hea file with its .dat or .mat file), an EDF or BDF file, a .pollex file or a CSV table';
  return new RecordingError(`${problem}. Choose ${kinds}, plain or in gzip or one zip.`);
}
