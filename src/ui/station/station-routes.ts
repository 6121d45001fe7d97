import { demoHash, STATION_HASH, WARD_DEMO } from '../app/routes.ts';

/** In the order of their keys. A name is part of an address, so it never changes. */
export const TAB_NAMES = ['beds', 'map', 'staff', 'invite'] as const;
export type TabName = (typeof TAB_NAMES)[number];

export interface StationRoute {
  readonly tab: TabName;
  /** The bed that is opened. */
  readonly bedId: string | null;
}

export const homeHash = (isDemo: boolean): string => (isDemo ? demoHash(WARD_DEMO) : STATION_HASH);
export const tabHash = (isDemo: boolean, tab: TabName): string => `${homeHash(isDemo)}/${tab}`;
export const bedHash = (isDemo: boolean, bedId: string): string =>
  `${tabHash(isDemo, 'beds')}/${encodeURIComponent(bedId)}`;

/** Null for an address outside this station. An unknown tab is the beds. */
export function stationRouteOf(isDemo: boolean, hash: string): StationRoute | null {
  const home = `${homeHash(isDemo)}/`;
  if (!`${hash}/`.toLowerCase().startsWith(home)) return null;
  const [word, bed] = hash.slice(home.length).split('/');
  const tab = TAB_NAMES.find((name) => name === word.toLowerCase()) ?? 'beds';
  return { tab, bedId: tab === 'beds' && bed ? decoded(bed) : null };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
