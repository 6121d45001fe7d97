/** The screens shown while monitoring, in the order of their keys. A name is part of an address, so it never changes. */
export const SCREEN_NAMES = [
  'monitor',
  'alarms',
  'patient',
  'calibration',
  'recordings',
  'devices',
  'inspector',
  'settings',
  'demo',
] as const;
export type ScreenName = (typeof SCREEN_NAMES)[number];

/** What is being monitored, if anything, and the screen that shows it. */
export type Route =
  /** Nothing is: the start screen, or one of the pages in pages.ts. */
  | { readonly name: 'page' }
  | { readonly name: 'replay' | 'live'; readonly screen: ScreenName }
  | { readonly name: 'demo'; readonly demo: string; readonly screen: ScreenName };

export const START_HASH = '#/';
export const SETTINGS_HASH = '#/settings';
export const CONNECT_HASH = '#/connect';
export const LIVE_HASH = '#/live';
export const REPLAY_HASH = '#/replay';
export const RECORDINGS_HASH = '#/recordings';
export const STATION_HASH = '#/station';
/** A station with simulated beds. It is a page, since this screen monitors no patient of its own. */
export const WARD_DEMO = 'ward';
/** Stands where a recording's id would, for the one being replayed. Files are first imported. */
export const REPLAYED = 'replayed';

export function demoHash(name: string): string {
  return `#/demo/${name}`;
}

/** Another screen of whatever is being monitored now, or its page if nothing is. */
export function screenHash(screen: ScreenName): string {
  const route = routeOf(location.hash);
  if (route.name === 'page') return screen === 'recordings' ? RECORDINGS_HASH : `${SETTINGS_HASH}/${screen}`;
  const source = route.name === 'demo' ? demoHash(route.demo) : route.name === 'live' ? LIVE_HASH : REPLAY_HASH;
  return screen === 'monitor' ? source : `${source}/${screen}`;
}

export function inspectorHash(link: string): string {
  return `${screenHash('inspector')}/${link}`;
}

/** The link that an inspector's address names, or else nothing. */
export function inspectedLink(): string {
  return /\/inspector\/([^/]+)/i.exec(location.hash)?.[1] ?? '';
}

/** Whatever is being monitored goes on. */
export function reviewHash(id: string): string {
  return `${screenHash('recordings')}/${id}`;
}

export function shiftReportHash(id: string): string {
  return `${reviewHash(id)}/report`;
}

export function asksForShiftReport(): boolean {
  return /\/recordings\/[^/]+\/report$/i.test(location.hash);
}

export function wardSettingsHash(): string {
  return `${screenHash('settings')}/ward`;
}

export function asksForWardSettings(): boolean {
  return /\/settings\/ward$/i.test(location.hash);
}

/** The recording that the address names, or else nothing. */
export function reviewedId(): string {
  return /\/recordings\/([^/]+)/i.exec(location.hash)?.[1] ?? '';
}

/** The invitation in a `#/join/` address, in its own letter case, or else nothing. */
export function joinText(): string {
  return /^#\/join\/(.*)/i.exec(location.hash)?.[1] ?? '';
}

/** An unknown screen is the monitor. */
export function routeOf(hash: string): Route {
  const [, name, ...rest] = hash.toLowerCase().split('/');
  if (name === 'demo' && rest[0] && rest[0] !== WARD_DEMO) return { name, demo: rest[0], screen: screenOf(rest[1]) };
  if (name === 'replay' || name === 'live') return { name, screen: rest[0] === 'demo' ? 'monitor' : screenOf(rest[0]) };
  return { name: 'page' };
}

function screenOf(word: string | undefined): ScreenName {
  return SCREEN_NAMES.find((name) => name === word) ?? 'monitor';
}
