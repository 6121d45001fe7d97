import { openDB, type IDBPDatabase } from 'idb';
import * as v from 'valibot';
import type { Race } from '../gpu/race-result.ts';

const DATABASE = 'pollex-compute';
const STORE = 'races';
/** Raise it when a kernel, a twin or the race changes, and every adapter is timed again. */
const RACE_VERSION = 1;

const HEAT = v.object({ cpuMs: v.number(), gpuMs: v.number(), difference: v.number() });
const STORED_RACE = v.object({ version: v.literal(RACE_VERSION), spectra: HEAT, match: HEAT });

/** Null if this adapter has not been timed by this version. */
export async function recallRace(adapter: string): Promise<Race | null> {
  const stored = v.safeParse(STORED_RACE, await withDatabase((database) => database.get(STORE, adapter)));
  return stored.success ? { spectra: stored.output.spectra, match: stored.output.match } : null;
}

/** Workers take turns, so that only the first pays for the race. */
export function raceOnce(adapter: string, run: () => Promise<Race>): Promise<Race> {
  return inTurn(async () => (await recallRace(adapter)) ?? keep(adapter, await run()));
}

export function raceAgain(adapter: string, run: () => Promise<Race>): Promise<Race> {
  return inTurn(async () => keep(adapter, await run()));
}

async function inTurn(work: () => Promise<Race>): Promise<Race> {
  return navigator.locks.request(DATABASE, work);
}

async function keep(adapter: string, race: Race): Promise<Race> {
  await withDatabase((database) => database.put(STORE, { version: RACE_VERSION, ...race }, adapter));
  return race;
}

/** Storage that is full or forbidden costs only another race. */
async function withDatabase(work: (database: IDBPDatabase) => Promise<unknown>): Promise<unknown> {
  try {
    const database = await openDB(DATABASE, 1, { upgrade: (created) => void created.createObjectStore(STORE) });
    return await work(database).finally(() => database.close());
  } catch {
    return undefined;
  }
}
