import type { Place } from '../../../ward/ward-plan.ts';

/** The map's size in cells. Eight beds fit across a tablet held upright, and the rows hold the largest ward. */
export const COLUMNS = 24;
export const MAX_ROWS = 96;

type Box = Pick<Place, 'x' | 'y' | 'width' | 'height'>;
type Size = Pick<Place, 'width' | 'height'>;

/** In cells, to the right and down. */
export interface Step {
  readonly dx: number;
  readonly dy: number;
}

/** Room for a label, a name and an alarm, and for a finger. */
const LEAST_SIZE: Size = { width: 3, height: 2 };
/** A room starts with a row for its name, and space for two beds and a base station. */
export const FIRST_SIZE: Readonly<Record<Place['kind'], Size>> = {
  room: { width: 6, height: 5 },
  bed: LEAST_SIZE,
  'base-station': LEAST_SIZE,
};

const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, Math.round(value)));

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Beds and base stations stand in rooms. Any other overlap would hide something. */
export function collides(place: Place, others: readonly Place[]): boolean {
  return others.some(
    (other) => other.id !== place.id && (other.kind === 'room') === (place.kind === 'room') && overlap(place, other),
  );
}

export const middleOf = ({ x, y, width, height }: Box): readonly [x: number, y: number] => [
  x + width / 2,
  y + height / 2,
];

/** The room that holds the middle of a bed or base station. */
export function roomOf(place: Place, places: readonly Place[]): Place | undefined {
  const [x, y] = middleOf(place);
  return places.find(
    (room) => room.kind === 'room' && x >= room.x && x < room.x + room.width && y >= room.y && y < room.y + room.height,
  );
}

/** A place, and whatever stands in it. */
export function withContents(place: Place, places: readonly Place[]): Place[] {
  return [place, ...places.filter((each) => each.kind !== 'room' && roomOf(each, places)?.id === place.id)];
}

/** The columns and rows in use. */
export function extentOf(places: readonly Place[]): Size {
  return {
    width: Math.max(0, ...places.map(({ x, width }) => x + width)),
    height: Math.max(0, ...places.map(({ y, height }) => y + height)),
  };
}

/** At the first free spot in reading order, inside `within` if there is space. Null if the map is full. */
export function atFreeSpot(place: Place, others: readonly Place[], within?: Place): Place | null {
  // A room's top row holds its name.
  const area = within ? { ...within, y: within.y + 1, height: within.height - 1 } : null;
  const { x: left, y: top, width, height } = area ?? { x: 0, y: 0, width: COLUMNS, height: MAX_ROWS };
  // A room that a place strayed into, or a place that a new room swallowed, would say something untrue.
  const obstacles = others.filter(({ id }) => id !== within?.id);
  for (let y = top; y + place.height <= top + height; y++) {
    for (let x = left; x + place.width <= left + width; x++) {
      const box = { ...place, x, y };
      if (!obstacles.some((other) => overlap(box, other))) return box;
    }
  }
  return within ? atFreeSpot(place, others) : null;
}

/**
 * The places as they are drawn: on the grid, and clear of each other. Two stations can fill one spot at once, so the
 * later id gives way, alike at every station. What finds no spot is left out.
 */
export function settled(places: readonly Place[]): Place[] {
  const kept: Place[] = [];
  const displaced: Place[] = [];
  for (const place of places.map(onGrid).sort((a, b) => (a.id < b.id ? -1 : 1))) {
    (collides(place, kept) ? displaced : kept).push(place);
  }
  for (const place of displaced) {
    const free = atFreeSpot(place, kept, place.kind === 'room' ? undefined : roomOf(place, kept));
    if (free) kept.push(free);
  }
  return kept;
}

function onGrid(place: Place): Place {
  const width = clamp(place.width, LEAST_SIZE.width, COLUMNS);
  const height = clamp(place.height, LEAST_SIZE.height, MAX_ROWS);
  return { ...place, width, height, x: clamp(place.x, 0, COLUMNS - width), y: clamp(place.y, 0, MAX_ROWS - height) };
}

/** All move together, as far as the map's edge allows. */
export function moved(group: readonly Place[], { dx, dy }: Step): Place[] {
  const extent = extentOf(group);
  const across = clamp(dx, -Math.min(...group.map(({ x }) => x)), COLUMNS - extent.width);
  const down = clamp(dy, -Math.min(...group.map(({ y }) => y)), MAX_ROWS - extent.height);
  return group.map((place) => ({ ...place, x: place.x + across, y: place.y + down }));
}

/** The top left corner stays. */
export function resized(place: Place, { dx, dy }: Step): Place {
  return {
    ...place,
    width: clamp(place.width + dx, LEAST_SIZE.width, COLUMNS - place.x),
    height: clamp(place.height + dy, LEAST_SIZE.height, MAX_ROWS - place.y),
  };
}

export function fits(changed: readonly Place[], places: readonly Place[]): boolean {
  const others = places.filter(({ id }) => !changed.some((place) => place.id === id));
  return !changed.some((place) => collides(place, others));
}

/** One step, or as many as it takes to jump what is in the way. Null if there is no space that way. */
export function stepped(group: readonly Place[], { dx, dy }: Step, places: readonly Place[]): Place[] | null {
  for (let steps = 1; steps < MAX_ROWS; steps++) {
    const next = moved(group, { dx: dx * steps, dy: dy * steps });
    if (fits(next, places)) return next[0].x === group[0].x && next[0].y === group[0].y ? null : next;
  }
  return null;
}

/** Room by room, each with what stands in it, and then whatever stands in no room. */
export function inReadingOrder(places: readonly Place[]): Place[] {
  const sorted = places.toSorted((a, b) => a.y - b.y || a.x - b.x);
  const housed = sorted.filter(({ kind }) => kind === 'room').flatMap((room) => withContents(room, sorted));
  return [...new Set([...housed, ...sorted])];
}
