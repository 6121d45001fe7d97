import { expose } from 'comlink';
import { openLibrary } from '../../../src/storage/library/open-library.ts';
import { contentsOf, FACTS, stretch } from '../pollex/example.ts';

let library;
let writer;
const fail = (name) => () => {
  throw new DOMException('Made to fail', name);
};
const FAULTS = {
  'full files': [FileSystemSyncAccessHandle.prototype, 'write', fail('QuotaExceededError')],
  'full database': [IDBObjectStore.prototype, 'put', fail('QuotaExceededError')],
  'broken files': [FileSystemSyncAccessHandle.prototype, 'write', fail('InvalidStateError')],
  'no files': [navigator.storage, 'getDirectory', async () => fail('SecurityError')()],
  'no deleting': [IDBObjectStore.prototype, 'delete', fail('UnknownError')],
};
let mend;

/** The library, as one tab sees it. */
expose({
  breakWith(fault) {
    const [owner, name, broken] = FAULTS[fault];
    const sound = owner[name];
    owner[name] = broken;
    mend = () => (owner[name] = sound);
  },
  mend: () => void mend(),
  start: async () => void (library = await openLibrary()),
  notices: () => library.notices,
  list: () => library.list(),
  delete: (id) => library.delete(id),
  checkpoint: (id) => library.checkpoint(id),
  contents: async (id) => contentsOf(await library.open(id)),
  warnings: async (id) => (await library.open(id)).warnings,
  read: async (id, fromS, toS) => (await library.open(id)).read(fromS, toS),
  marks: async (id) => (await library.open(id)).chart.marks(),
  create: async (id) => (writer = await library.create({ ...FACTS, id })).id,
  reopen: async (id) => void (writer = await library.reopen(id)),
  add: (addition) => writer.add(addition),
  addStretch: (...span) => writer.add(stretch(...span)),
  save: () => writer.save(),
  close: () => writer.close(),
  async record(fromS, toS, stepS) {
    for (let t = fromS; t < toS; t += stepS) {
      writer.add({ ...stretch(t, Math.min(t + stepS, toS)), checkpoint: { t } });
      await writer.save();
    }
  },
});
