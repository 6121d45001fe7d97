import type { Entry } from './messages.ts';

const KINDS = ['caregiver', 'assign', 'escalation', 'place', 'bed', 'hush', 'missed', 'seen'] as const;
export type Kind = (typeof KINDS)[number];
/** Of each kind, removed ones included. The kinds of a later release share one such allowance. */
export const MAX_ENTRIES = 1024;

/**
 * What the stations share, as named entries that merge in any order to the same result. A write is numbered one above
 * the highest that its station has seen, and the highest number wins, so no clock is involved. A removal is an entry too.
 */
export class Ledger {
  /** Rises with every change. */
  revision = 0;
  private readonly shelves = new Map<string, Map<string, Entry>>();
  private highest = 0;
  private sum = 0;

  constructor(private readonly onChange: (entry: Entry, own: boolean) => void = () => {}) {}

  get entries(): Entry[] {
    return [...this.shelves.values()].flatMap((shelf) => [...shelf.values()]);
  }

  /** Equal for equal ledgers. It only saves sending them, and guards nothing. */
  get digest(): number {
    return this.sum >>> 0;
  }

  read(kind: Kind, id: string): string | null {
    return this.shelves.get(kind)?.get(`${kind}/${id}`)?.json ?? null;
  }

  /** Each id with its JSON, in order of id. */
  list(kind: Kind): [id: string, json: string][] {
    return [...(this.shelves.get(kind)?.values() ?? [])]
      .sort((a, b) => compareText(a.key, b.key))
      .flatMap(({ key, json }) => (json === null ? [] : [[key.slice(kind.length + 1), json]]));
  }

  /** Null removes. */
  write(kind: Kind, id: string, value: unknown): void {
    const json = value === null ? null : JSON.stringify(value);
    if (json !== this.read(kind, id)) this.put({ key: `${kind}/${id}`, version: this.highest + 1, json }, true);
  }

  merge(entries: readonly Entry[]): void {
    for (const entry of entries) this.put(entry, false);
  }

  private put(entry: Entry, own: boolean): void {
    const shelf = this.shelfOf(entry.key);
    const before = shelf.get(entry.key);
    if (before && (entry.version - before.version || compareText(entry.json ?? '', before.json ?? '')) <= 0) return;
    this.highest = Math.max(this.highest, entry.version);
    if (before) this.drop(shelf, before);
    shelf.set(entry.key, entry);
    this.sum ^= hashOf(entry);
    if (shelf.size > MAX_ENTRIES) this.drop(shelf, [...shelf.values()].reduce(lesser));
    if (!shelf.has(entry.key)) return;
    this.revision++;
    this.onChange(entry, own);
  }

  private drop(shelf: Map<string, Entry>, entry: Entry): void {
    shelf.delete(entry.key);
    this.sum ^= hashOf(entry);
  }

  private shelfOf(key: string): Map<string, Entry> {
    const name = KINDS.find((kind) => key.startsWith(`${kind}/`)) ?? 'later';
    const shelf = this.shelves.get(name) ?? new Map<string, Entry>();
    this.shelves.set(name, shelf);
    return shelf;
  }
}

/** The one to forget first: a removal, and then the older. */
function lesser(a: Entry, b: Entry): Entry {
  const order = Number(a.json !== null) - Number(b.json !== null) || a.version - b.version || compareText(a.key, b.key);
  return order < 0 ? a : b;
}

/** The same in every locale. */
function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** FNV-1a. */
function hashOf({ key, version, json }: Entry): number {
  const text = `${json} ${version} ${key}`;
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}
