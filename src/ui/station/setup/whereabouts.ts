import type { WardBed } from '../../../ward/station-view.ts';
import type { Place } from '../../../ward/ward-plan.ts';
import { middleOf, roomOf } from './map-layout.ts';

export interface Whereabouts {
  readonly bed: WardBed;
  /** Where the patient is drawn: at their bed or at a base station. Null if neither is on the map. */
  readonly place: Place | null;
  /** The base station that the sensor last named, unless it is the bed's own. It need not be on the map. */
  readonly near: string | null;
}

/** Names are typed by hand, so neither letter case nor spacing counts. */
export const sameName = (a: string, b: string): boolean => plain(a) === plain(b);
const plain = (name: string): string => name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();

export const baseStationOf = (bed: WardBed): string | null => (bed.facts ?? bed.lastKnown)?.baseStation ?? null;

export const placeOfBed = (bedId: string, places: readonly Place[]): Place | undefined =>
  places.find(({ kind, name }) => kind === 'bed' && name === bedId);

export const placeOfBaseStation = (reported: string, places: readonly Place[]): Place | undefined =>
  places.find(({ kind, name }) => kind === 'base-station' && sameName(name, reported));

export function whereabouts(bed: WardBed, places: readonly Place[]): Whereabouts {
  const bedPlace = placeOfBed(bed.id, places) ?? null;
  const near = baseStationOf(bed);
  const station = near === null ? undefined : placeOfBaseStation(near, places);
  if (!station) return { bed, place: bedPlace, near };
  if (bedPlace && serves(station, bedPlace, places)) return { bed, place: bedPlace, near: null };
  return { bed, place: station, near: station.name };
}

/** A bed's own base stations are those in its room, or else the nearest that stands in no room. */
function serves(station: Place, bed: Place, places: readonly Place[]): boolean {
  const stationsIn = (room: Place | undefined): Place[] =>
    places.filter((each) => each.kind === 'base-station' && roomOf(each, places) === room);
  const room = roomOf(bed, places);
  const inRoom = room ? stationsIn(room) : [];
  if (inRoom.length > 0) return inRoom.includes(station);
  const inTheOpen = stationsIn(undefined);
  return inTheOpen.includes(station) && inTheOpen.every((other) => distance(other, bed) >= distance(station, bed));
}

function distance(a: Place, b: Place): number {
  const [[ax, ay], [bx, by]] = [middleOf(a), middleOf(b)];
  return Math.hypot(ax - bx, ay - by);
}
