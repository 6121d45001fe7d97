import { expect } from 'chai';
import fc from 'fast-check';
import {
  atFreeSpot,
  collides,
  COLUMNS,
  fits,
  inReadingOrder,
  MAX_ROWS,
  moved,
  resized,
  settled,
  stepped,
  withContents,
} from '../../../src/ui/station/setup/map-layout.ts';
import { whereabouts } from '../../../src/ui/station/setup/whereabouts.ts';
import { MAX_BEDS } from '../../../src/ward/ward-plan.ts';

const place = (kind, name, x, y, width = 3, height = 2) => ({ id: `${kind} ${name}`, kind, name, x, y, width, height });
const corner = ({ x, y }) => [x, y];

const bay = place('room', 'Bay 1', 0, 0, 6, 5);
const bed = place('bed', 'a', 0, 1);
const neighbour = place('bed', 'b', 3, 1);
const bayBase = place('base-station', 'Bay 1', 0, 3);
const dayRoom = place('room', 'Day room', 6, 0, 6, 5);
const dayBase = place('base-station', 'Day room', 6, 1);
const ward = [bay, bed, neighbour, bayBase, dayRoom, dayBase];

describe('the layout of the ward map', () => {
  it('draws any places on the grid and clear of each other, alike in whatever order they came', () => {
    const anywhere = fc.double({ min: -20, max: 200, noNaN: true });
    const size = fc.double({ min: 0, max: 7, noNaN: true });
    const boxes = fc.array(fc.tuple(fc.constantFrom('bed', 'base-station'), anywhere, anywhere, size, size));
    const drawsAll = (given) => {
      const places = [bay, ...given.map(([kind, ...box], n) => place(kind, n, ...box))];
      const drawn = settled(places);
      expect(drawn).to.have.length(places.length);
      expect(settled(places.toReversed())).to.deep.equal(drawn);
      for (const each of drawn) {
        const { x, y, width, height } = each;
        expect([x, y, width, height].every(Number.isInteger)).to.equal(true);
        expect(x >= 0 && y >= 0 && x + width <= COLUMNS && y + height <= MAX_ROWS).to.equal(true);
        expect(collides(each, drawn)).to.equal(false);
      }
    };
    fc.assert(fc.property(boxes, drawsAll), { seed: 1, numRuns: 60 });
  });

  it('leaves a sound layout as it is', () => {
    expect(settled(ward)).to.have.deep.members(ward);
  });

  it('keeps a bed in its room when two stations filled one spot', () => {
    expect(settled([bay, bed, place('bed', 'b', 0, 1)])).to.deep.include(neighbour);
  });

  it('adds to the chosen room below its name, and to no room once that is full', () => {
    const added = place('bed', 'c', 0, 0);
    expect(corner(atFreeSpot(added, [bay], bay))).to.deep.equal([0, 1]);
    expect(corner(atFreeSpot(added, ward, bay))).to.deep.equal([3, 3]);
    expect(corner(atFreeSpot(added, [...ward, place('bed', 'd', 3, 3)], bay))).to.deep.equal([12, 0]);
  });

  it('has space for the largest ward, and says when it has none', () => {
    const beds = [];
    for (let n = 0; n < MAX_BEDS; n++) beds.push(atFreeSpot(place('bed', n, 0, 0), beds));
    expect(beds).not.to.include(null);
    expect(atFreeSpot(bay, [place('room', 'All', 0, 0, COLUMNS, MAX_ROWS)])).to.equal(null);
  });

  it('moves a room with what stands in it, as far as the edge', () => {
    const group = moved(withContents(dayRoom, ward), { dx: 100, dy: -3 });
    expect(group.map(corner)).to.deep.equal([
      [18, 0],
      [18, 1],
    ]);
    expect(fits(group, ward)).to.equal(true);
    expect(fits(moved([dayRoom], { dx: -1, dy: 0 }), ward)).to.equal(false);
  });

  it('steps over what is in the way, and not off the map', () => {
    expect(corner(stepped([bed], { dx: 1, dy: 0 }, ward)[0])).to.deep.equal([9, 1]);
    expect(stepped([bed], { dx: -1, dy: 0 }, ward)).to.equal(null);
    expect(stepped([neighbour], { dx: -1, dy: 0 }, ward)).to.equal(null);
  });

  it('resizes between a readable size and the edge', () => {
    expect(resized(dayRoom, { dx: 100, dy: -100 })).to.include({ x: 6, width: 18, height: 2 });
  });

  it('is read room by room', () => {
    expect(inReadingOrder(ward.toReversed())).to.deep.equal(ward);
  });
});

describe('where a patient is shown', () => {
  const heard = (baseStation, id = 'a') => ({ id, facts: { baseStation }, lastKnown: null });
  const shown = (patient, places = ward) => {
    const { place, near } = whereabouts(patient, places);
    return [place, near];
  };

  it('is by their bed when the sensor names no base station, or one in the bed’s room', () => {
    expect(shown(heard(null))).to.deep.equal([bed, null]);
    expect(shown(heard('Bay 1'))).to.deep.equal([bed, null]);
  });

  it('is at a base station in another room, whatever the letter case and spacing', () => {
    expect(shown(heard(' DAY  room'))).to.deep.equal([dayBase, 'Day room']);
    expect(shown(heard('Day room'), [bed, dayRoom, dayBase])).to.deep.equal([dayBase, 'Day room']);
  });

  it('takes the nearest base station outside every room for a bed’s own, if its room has none', () => {
    const [near, far] = [place('base-station', 'West', 0, 6), place('base-station', 'East', 20, 6)];
    expect(shown(heard('West'), [bay, bed, near, far])).to.deep.equal([bed, null]);
    expect(shown(heard('East'), [bay, bed, near, far])).to.deep.equal([far, 'East']);
    expect(shown(heard('West'), [...ward, near])).to.deep.equal([near, 'West']);
  });

  it('names a base station that is not on the map', () => {
    expect(shown(heard('X-ray'))).to.deep.equal([bed, 'X-ray']);
    expect(shown(heard('X-ray', 'z'))).to.deep.equal([null, 'X-ray']);
  });

  it('is at the base station when their bed is not on the map', () => {
    expect(shown(heard('Bay 1', 'z'))).to.deep.equal([bayBase, 'Bay 1']);
  });

  it('is where they were last heard when the bed is silent', () => {
    expect(shown({ id: 'a', facts: null, lastKnown: { baseStation: 'Day room' } })).to.deep.equal([
      dayBase,
      'Day room',
    ]);
  });
});
