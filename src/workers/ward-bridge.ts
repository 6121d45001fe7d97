export { BedLink } from './ward-bed-link.ts';
export { StationLink } from './ward-station-link.ts';
