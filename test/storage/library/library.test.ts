import { expect } from 'chai';
import { wrap } from 'comlink';
import { deleteDB, openDB } from 'idb';
import { ECG, FACTS, MARKS, stretch, TEMP, withoutDefaults } from '../pollex/example.ts';

const [DATABASE, FOLDER] = ['pollex-library', 'pollex-library-1'];
const workers = [];

async function newTab(fault) {
  const worker = new Worker(new URL('./tab.worker.ts', import.meta.url), { type: 'module' });
  workers.push(worker);
  const tab = wrap(worker);
  if (fault) await tab.breakWith(fault);
  await tab.start();
  return tab;
}

/** Ends every tab without warning. */
async function crash() {
  for (const worker of workers.splice(0)) worker.terminate();
  for (const { name } of (await navigator.locks.query()).held) await navigator.locks.request(name, () => {});
}

const root = () => navigator.storage.getDirectory();
const folder = async () => (await root()).getDirectoryHandle(FOLDER, { create: true });
const eraseFiles = async () => (await folder(), (await root()).removeEntry(FOLDER, { recursive: true }));
const failure = (promise) => promise.then(expect.fail, (error) => error.name);
const flipped = (bytes, at) => bytes.with(at, ~bytes[at]);

async function editFile(name, edit) {
  const handle = await (await folder()).getFileHandle(name, { create: true });
  const bytes = edit(new Uint8Array(await (await handle.getFile()).arrayBuffer()));
  await new Blob([bytes]).stream().pipeTo(await handle.createWritable());
}

async function editDatabase(edit) {
  const database = await openDB(DATABASE);
  await edit(database);
  database.close();
}

/** Two sealed chunks of 600 s, and a tail. */
async function crashedRecording() {
  const tab = await newTab();
  await tab.create('r');
  await tab.record(0, 1300, 50);
  await crash();
}

async function expectWhole(tab, notice, toS = 1300) {
  expect(await tab.contents('r')).to.eql(stretch(0, toS));
  expect((await tab.notices()).join(' ')).to.match(notice);
}

describe('the library', () => {
  afterEach(async () => {
    await crash();
    await Promise.all([deleteDB(DATABASE), eraseFiles()]);
  });

  it('shows another tab what has been saved, and lets only one write', async () => {
    const [one, other] = await Promise.all([newTab(), newTab()]);
    const id = await one.create();
    await one.record(0, 5, 0.5);
    await one.addStretch(5, 6);
    expect(await other.contents(id)).to.eql(stretch(0, 5));
    const facts = { ...FACTS, id, durationS: 5, alarmCount: 1, identity: MARKS[1].identity, state: 'writing' };
    expect((await other.list())[0]).to.deep.include(facts);
    const refusals = await Promise.all([other.reopen(id), other.delete(id)].map(failure));
    expect(refusals).to.eql(['RecordingBusyError', 'RecordingBusyError']);
    await one.close();
    expect((await other.list())[0]).to.include({ state: 'closed', durationS: 6 });
    expect(await other.notices()).to.eql([]);
    await other.delete(id);
    expect([await one.list(), await Array.fromAsync((await folder()).keys())]).to.eql([[], []]);
    expect(await failure(one.contents(id))).to.equal('NoSuchRecordingError');
  });

  it('ends up as compact from small saves as from one', async () => {
    const tab = await newTab();
    for (const stepS of [0.5, 30]) {
      await tab.create();
      await tab.record(0, 30, stepS);
      await tab.close();
    }
    const [once, often] = await tab.list();
    expect(often.storedBytes).to.be.closeTo(once.storedBytes, 60);
  });

  it('cuts one large addition into chunks', async () => {
    const tab = await newTab();
    await tab.create('r');
    await tab.record(0, 1, 1);
    await tab.record(1, 2000, 2000);
    await expectWhole(tab, /^$/, 2000);
  });

  it('resumes after a gap, with other channels', async () => {
    await crashedRecording();
    const tab = await newTab();
    expect([(await tab.list())[0].state, await tab.checkpoint('r')]).to.eql(['interrupted', { t: 1250 }]);
    const faster = { ...ECG, rateHz: 100 };
    await tab.reopen('r');
    await tab.addStretch(90_000, 90_002, [TEMP, faster]);
    await tab.close();
    expect((await tab.read('r', 1290, 1300)).slice(0, 2)).to.eql(stretch(1290, 1300).blocks);
    const [ecg, temp, second] = await tab.read('r', 89_999, 90_002);
    expect(ecg.samples.every(Number.isNaN)).to.equal(true);
    expect(temp.samples).to.eql(Float32Array.of(NaN, ...stretch(90_000, 90_002).blocks[1].samples));
    expect([second.channel.id, second.samples.slice(100)]).to.eql([
      'a/II#2',
      stretch(90_000, 90_002, [faster]).blocks[0].samples,
    ]);
  });

  it('gives each note as it now stands', async () => {
    const tab = await newTab();
    const note = (id, t, text) => ({ type: 'note', id, t, text });
    await tab.create('r');
    await tab.add({ marks: [note('a', 9, 'first'), note('b', 2, 'wrong'), note('c', 5, 'kept')] });
    await tab.close();
    await tab.reopen('r');
    await tab.add({ marks: [note('a', 1, 'second'), note('b', 2, '')] });
    await tab.close();
    expect(await tab.marks('r')).to.eql([note('a', 1, 'second'), note('c', 5, 'kept')]);
  });

  it('restores each copy from the other, with two tabs opening at once', async () => {
    await crashedRecording();
    await eraseFiles();
    await expectWhole(await newTab(), /second copy of .* was restored/);
    await crash();
    await deleteDB(DATABASE);
    const tabs = await Promise.all([newTab(), newTab()]);
    for (const tab of tabs) expect(await tab.contents('r')).to.eql(stretch(0, 1300));
    expect((await Promise.all(tabs.map((tab) => tab.notices()))).join()).to.match(/restored from the second copy/);
    await expectWhole(await newTab(), /^$/);
  });

  for (const name of ['r.log', 'r.tail']) {
    it(`mends a torn ${name}`, async () => {
      await crashedRecording();
      await editFile(name, (bytes) => bytes.subarray(0, -9));
      await expectWhole(await newTab(), /second copy of .* was restored/);
      await deleteDB(DATABASE);
      await expectWhole(await newTab(), /restored from the second copy/);
    });
  }

  for (const store of ['heads', 'bodies']) {
    it(`mends damage among the ${store}, which the browser has not noticed`, async () => {
      await crashedRecording();
      await editDatabase(async (db) => db.put(store, flipped(await db.get(store, ['r', 1]), 60), ['r', 1]));
      await expectWhole(await newTab(), /restored from the second copy/);
    });
  }

  it('loses only the chunk that is damaged in both copies, and says so', async () => {
    await crashedRecording();
    await deleteDB(DATABASE);
    await editFile('r.log', (bytes) => flipped(bytes, new DataView(bytes.buffer).getUint32(12, true) + 9));
    const tab = await newTab();
    expect((await tab.warnings('r')).join()).to.match(/^1 of .* could not be restored/);
    expect(await tab.read('r', 600, 1300)).to.eql(stretch(600, 1300).blocks);
  });

  it('goes on when the database is erased under a writer', async () => {
    const tab = await newTab();
    await tab.create('r');
    await tab.record(0, 700, 100);
    await deleteDB(DATABASE);
    await tab.record(700, 1300, 100);
    await expectWhole(tab, /restored from the second copy/);
  });

  it('finishes a deletion that was cut off', async () => {
    await crashedRecording();
    expect(await failure((await newTab('no deleting')).delete('r'))).to.equal('UnknownError');
    await crash();
    expect(await (await newTab()).list()).to.eql([]);
  });

  for (const fault of ['no files', 'broken files']) {
    it(`keeps one copy with ${fault}, says so, and makes the second when it can`, async () => {
      const tab = await newTab(fault);
      await tab.create('r');
      await tab.record(0, 70, 35);
      await expectWhole(tab, /second copy/, 70);
      await crash();
      await expectWhole(await newTab(), /second copy of .* was restored/, 70);
    });
  }

  for (const fault of ['full files', 'full database']) {
    it(`rejects with ${fault}, and stores everything once when there is room`, async () => {
      const tab = await newTab();
      await tab.create('r');
      await tab.record(0, 550, 550);
      await tab.breakWith(fault);
      for (const t of [550, 650]) expect(await failure(tab.record(t, t + 100, 100))).to.equal('StorageFullError');
      await tab.mend();
      await tab.record(750, 800, 50);
      await expectWhole(tab, /.*/, 800);
    });
  }

  it('drops the oldest samples while the disk stays full, keeps their marks, and marks the gap', async () => {
    const tab = await newTab();
    const fast = [{ ...ECG, rateHz: 10_000 }];
    await tab.create('r');
    await tab.breakWith('full files');
    await failure(tab.record(0, 1, 1));
    for (let t = 1; t < 500; t += 100) await tab.addStretch(t, t + 100, fast);
    await tab.mend();
    await tab.close();
    const marks = await tab.marks('r');
    expect(marks.filter(({ type }) => type === 'interruption')).to.eql([{ type: 'interruption', t: 1, untilS: 201 }]);
    expect(marks).to.have.length(MARKS.length + 1);
    const { samples } = (await tab.read('r', 200.99, 201.01))[2];
    expect([samples[0], samples[100]].map(Number.isNaN)).to.eql([true, false]);
  });

  describe('of version 1', () => {
    const fixture = (name) => fetch(`/test/fixtures/library-v1/${name}`);
    const expectFixture = async (tab) => {
      expect((await tab.list())[0]).to.include({ ...FACTS, durationS: 70, state: 'interrupted' });
      expect(withoutDefaults(await tab.contents('r'))).to.eql(withoutDefaults(stretch(0, 70)));
      expect(await tab.checkpoint('r')).to.eql({ t: 68 });
    };

    it('opens from its files', async () => {
      for (const name of ['r.log', 'r.tail']) {
        const bytes = await (await fixture(name)).arrayBuffer();
        await editFile(name, () => bytes);
      }
      await expectFixture(await newTab());
    });

    it('opens from its database', async () => {
      const revive = (_, value) => (value?.base64 === undefined ? value : bytesOf(value.base64));
      const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const stores = Object.entries(JSON.parse(await (await fixture('database.json')).text(), revive));
      const database = await openDB(DATABASE, 1, {
        upgrade(db) {
          for (const [name, entries] of stores) {
            const store = db.createObjectStore(name);
            for (const [key, value] of entries) store.put(value, key);
          }
        },
      });
      database.close();
      await expectFixture(await newTab());
    });
  });
});
